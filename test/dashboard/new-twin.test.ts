import { expect } from 'vitest';
import { press, region, seriousFindings, test, textOf } from './support.js';

const csv = (name, ...rows) => ({
  name: `${name}.csv`,
  mimeType: 'text/csv',
  buffer: Buffer.from(rows.join('\n')),
});

test('the form makes a real twin that loads first, and says how its files were understood', async ({
  page,
  api,
}) => {
  await page.goto('/#/new');
  await page
    .getByLabel(/^Network/)
    .setInputFiles([
      csv('settings', 'setting,value', 'vehicles,1', 'capacity,20', 'costPerKm,0.1'),
      csv('sites', 'id,role,x,y', 'W,warehouse,0,0', 'A,depot,30,0'),
      csv('parts', 'id,price', 'PAD,100'),
      csv('items', 'site,part,batch,stock', 'W,PAD,L1,20', 'W,PAD,L2,10', 'A,PAD,L1,4'),
    ]);
  const sales = [
    'day,depot,part,qty,UOM,Status',
    '1,A,PAD,2,pcs,Done',
    '2,A,PAD,1,Box,Done',
    '2,A,PAD,40,pcs,Cancelled',
  ];
  await page.getByLabel('Demand history').setInputFiles(csv('sales', ...sales));
  await page
    .getByLabel('When shelves were empty')
    .setInputFiles(csv('empty', 'day,depot,part,in stock', '2,A,PAD,no'));
  await page.getByLabel('Twin id').fill('understood');
  await page.getByText('Reading options').click();
  await page.getByLabel('Units').fill('Box=10');
  await page.getByLabel('Keep one-off orders').check();
  await press(page, 'Create twin');

  await textOf(region(page, 'How the files were understood')).toMatch(
    /34 units in stock.*Empty shelves, by empty.csv: 1 day.*cancelled: row 4.*Total: 12 units/,
  );
  expect(await seriousFindings(page)).toEqual([]);
  const { twin } = await api.ask('{ twin(id: "understood") { kind network { timing } } }');
  expect(twin).toEqual({ kind: 'REAL', network: { timing: 'LOADS_FIRST' } });
});
