import { describe, expect, it } from 'vitest';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { readTables, refusal } from './fixtures.js';

const messageOf = async (changes) => (await refusal(() => readTables(changes))).message;
const stockIn = ({ spec }) =>
  Object.fromEntries(
    spec.items.filter(({ stock }) => stock).map(({ site, part, stock }) => [`${site}/${part}`, stock]),
  );
const NO_CALENDAR = 'setting,value\nvehicles,1\nvehicleCapacity,100\ncostPerKm,1\n';

describe('a stock report', () => {
  it.each([
    ['by batch', 'site,part,batch,stock,demand\nWH,PAD,L1,60,\nWH,PAD,L2,40,\nA,PAD,L1,2,2\nA,PAD,L2,3,2\n'],
    [
      'by bin and batch',
      'Werk;Material;Lagerort;Charge;Frei verwendbar;Bedarf\nWH;PAD;1;L1;60;\nWH;PAD;2;L1;40;\nA;PAD;1;;5;2\n',
    ],
    [
      "by Odoo's locations",
      'Location,Product,Quantity,demand\nWH/Stock,[PAD] Brake pads,60,\nWH/Stock/Shelf 1,[PAD] Brake pads,40,\nA/Stock,[PAD] Brake pads,5,2\n',
    ],
    [
      'in outline',
      'Dépôt;Article;Lot;Stock;Demande\nWH;PAD;L1;60;\n;;L2;40;\n;Total PAD;;100;\nTotal WH;;;100;\nA;PAD;L1;5;2\nTotal général;;;105;\n',
    ],
    [
      'with a total above its batches',
      'site,part,lot,stock,demand\nWH,PAD,,100,\n,,L1,60,\n,,L2,40,\nA,PAD,,5,2\n',
    ],
    ['under headings', 'Almacén,Artículo,Existencias,Demanda\nWH,,,\n,PAD,100,\nA,,,\n,PAD,5,2\n'],
    [
      'in packs',
      'site,part,lot,qty,UOM,Conversion Factor,demand\nWH,PAD,L1,6,Box,10,\nWH,PAD,L2,40,Nos,1,\nA,PAD,L1,5,Nos,1,2\n',
    ],
  ])('adds up %s', async (_, items) => {
    expect(stockIn(await readTables({ items }))).toEqual({ 'WH/PAD': 100, 'A/PAD': 5 });
  });

  it.each([
    ['site,part,batch,stock\nWH,PAD,L1,60\nWH,PAD,L1,60\n', /row 3: repeats/],
    ['site,part,month,stock\nWH,PAD,Jan,60\nWH,PAD,Feb,40\n', /row 3: repeats/],
    ['site,part,batch,stock,demand\nA,PAD,L1,6,2\nA,PAD,L2,4,3\n', /row 3, column E \(demand\): differs/],
    ['site,part,stock,unit,demand\nWH,PAD,6,Box,\nA,PAD,4,pcs,1\n', /row 3, column C.*"Box" and "pcs"/],
    ['site,part,stock\nWH,PAD,#N/A\n', /items.csv, row 2, column C \(stock\): holds the spreadsheet error/],
    ['site,part,stock,demand\nA,PAD,1,#N/A\n', /row 2, column D \(demand\): holds the spreadsheet error/],
    ['site,part,stock\nWH,#NV,1\n', /row 2, column B \(part\): holds the spreadsheet error/],
  ])('is refused where a sum would be a guess (%#)', async (items, message) => {
    expect(await messageOf({ items })).toMatch(message);
  });

  it('names a stock that is NULL, and ids that Excel cut', async () => {
    const { warnings } = await readTables({
      parts: 'id,price\nPAD,1\n4.00638E+12,1\n',
      items: 'site,part,stock,demand\nWH,PAD,NULL,\nA,PAD,5,1\n',
    });
    expect(warnings).toEqual([
      expect.stringMatching(/parts.csv, row 3.*Excel has cut/),
      expect.stringMatching(/row 2, column C.*no stock/),
    ]);
  });
});

describe('supply', () => {
  const arrivals = ({ network }) =>
    Object.fromEntries(
      Array.from({ length: 40 }, (_, at) => [
        at + 1,
        outlookOf(network, 'sirp', at + 1).days[0].supply[0],
      ]).filter(([, units]) => units),
    );

  it.each([
    [{ supply: 'part,quantity,date\nPAD,200,2026-04-20\n' }, { 36: 200 }],
    [{ supply: 'part,quantity,firstDay\nPAD,200,10\nPAD,5,1\n' }, { 1: 5, 10: 200 }],
    [{ supply: 'part,quantity,firstDay\nPAD,200,25/03/2026\n' }, { 10: 200 }],
    [{ supply: 'Material;Bestellmenge;Liefertermin\nPAD;150;25.03.2026\nPAD;50;25.03.2026\n' }, { 10: 200 }],
    [
      { supply: 'part,quantity,everyDays,firstDay,dueDay\nPAD,7,30,2,\nPAD,200,,,10\n' },
      { 2: 7, 10: 200, 32: 7 },
    ],
    [{ supply: 'part,quantity,everyDays,date\nPAD,7,30,2026-03-14\n' }, { 29: 7 }],
    [
      { supply: 'Item No.,Quantity,Outstanding Quantity,Expected Receipt Date\nPAD,300,200,2026-03-25\n' },
      { 10: 200 },
    ],
    [
      {
        supply:
          'Article;Qté;Qté reçue;Date prévue;Statut\nPAD;300;100;25/03/2026;Partiel\nPAD;9;0;26/03/2026;Annulée\nPAD;9;;27/03/2026;Soldée\n',
      },
      { 10: 200 },
    ],
    [{ supply: 'part,qty,UOM,Stock Qty,ETA\nPAD,20,Box,200,2026-03-25\n' }, { 10: 200 }],
    [
      {
        'Purchase orders':
          'Order,Expected Arrival,Order Lines/Product,Order Lines/Quantity\nP1,2026-03-25 10:00:00,[OIL] x,1\n,,[PAD] y,200\n',
      },
      { 10: 200 },
    ],
  ])('arrives once on its day (%#)', async (tables, expected) => {
    expect(arrivals(await readTables(tables))).toEqual(expected);
  });

  it('that is overdue arrives on day 1, with a warning', async () => {
    const read = await readTables({ supply: 'part,quantity,date\nPAD,200,2026-03-01\n' });
    expect(arrivals(read)).toEqual({ 1: 200 });
    expect(read.warnings).toEqual([expect.stringMatching(/row 2, column C.*before day 1/)]);
  });

  it('with a first day of 1 and no interval is daily, and says so', async () => {
    const read = await readTables({ supply: 'part,quantity,firstDay\nPAD,4,1\n' });
    expect(read.network.supply[0]).toEqual([4]);
    expect(read.warnings).toEqual([expect.stringContaining('arrives every day')]);
  });

  it.each([
    [
      { settings: NO_CALENDAR, supply: 'part,quantity,date\nPAD,200,2026-04-20\n' },
      /row 2, column C \(date\): a date needs the setting startDate/,
    ],
    [{ supply: 'part,quantity,date\nPAD,200,2026-04-20\nPAD,5,\n' }, /row 3, column C \(date\): is blank/],
    [{ supply: 'part,quantity,date\nPAD,200,\n' }, /row 2, column C \(date\): is blank/],
    [{ supply: 'part,quantity,date\nPAD,200,Apr 2026\n' }, /is a month/],
    [{ supply: 'part,quantity,date\nPAD,200,04/05/2026\n' }, /--date-order/],
    [{ supply: 'part,quantity,Promised for\nPAD,200,2026-04-20\n' }, /column C.*--column dueDay=/],
    [
      { supply: 'part,quantity,date\nPAT,200,2026-04-20\n' },
      /supply.csv, row 2, column A \(part\): unknown part "PAT"/,
    ],
  ])('is refused where its day or part is not known (%#)', async (tables, message) => {
    expect(await messageOf(tables)).toMatch(message);
  });

  it('is checked in JSON too', async () => {
    const { spec } = await readTables();
    const order = { part: 'PAT', quantity: 1, dueDay: 3 };
    expect((await refusal(() => parseNetwork({ ...spec, openOrders: [order] }))).message).toContain(
      'openOrders[0].part: unknown part',
    );
  });
});

describe('days on which a depot is shut', () => {
  const sites = (days) => `id,role,x,y,shutOn\nWH,warehouse,0,0,\nA,depot,30,0,"${days}"\nB,depot,0,40,\n`;

  it.each([
    ['Sunday, 2026-05-01', ['sunday', '2026-05-01']],
    ['Sat-Mon', ['saturday', 'sunday', 'monday']],
    ['samedi et dimanche', ['saturday', 'sunday']],
    ['Sa/So', ['saturday', 'sunday']],
    ['domingos', ['sunday']],
  ])('are read from %s', async (days, shutOn) => {
    expect((await readTables({ sites: sites(days) })).spec.sites[1].shutOn).toEqual(shutOn);
  });

  it('need a calendar, and days that exist', async () => {
    expect(await messageOf({ settings: NO_CALENDAR, sites: sites('sunday') })).toMatch(
      /row 3, column E \(shutOn\): needs.*startDate/,
    );
    expect(await messageOf({ sites: sites('someday') })).toMatch(/row 3, column E \(shutOn\): "someday"/);
  });
});

describe('geography', () => {
  const placed = (last = '31.63,-8') =>
    `id,role,lat,lon\nWH,warehouse,33.59,-7.61\nA,depot,34.01,-6.83\nB,depot,${last}\n`;
  const warningsOf = async (tables) => (await readTables(tables)).warnings;

  it.each([
    ['WH,B,0', /row 2, column C \(km\): is 0 km, but the coordinates are 221 km apart/],
    ['WH,A,90000', /is 90,000 km.*86 km apart.*metres/],
    ['WH,B,24', /is 24 km.*221 km/],
  ])('refuses the distance %s', async (row, message) => {
    expect(await messageOf({ sites: placed(), distances: `from,to,km\n${row}\n` })).toMatch(message);
  });

  it('only warns of them in JSON, which may have been stored', async () => {
    const { spec } = await readTables({ sites: placed() });
    const warnings = [];
    parseNetwork(
      { ...spec, distances: [{ from: 'WH', to: 'B', km: 0 }] },
      { onWarning: ({ message }) => warnings.push(message) },
    );
    expect(warnings).toEqual([expect.stringMatching(/0 km.*221 km/)]);
  });

  it.each([
    [{ sites: placed(), distances: 'from,to,km\nWH,B,149\n' }, /149 km.*221 km.*miles/],
    [{ sites: placed(), distances: 'km,WH,A,B\nWH,0,90,2400\nA,,0,\nB,,,0\n' }, /row 2: is 2,400 km.*221 km/],
    [{ sites: placed('0,0') }, /row 4, column C.*3,8\d\d km.*0, 0/],
    [{ sites: placed('31.63,8') }, /row 4.*minus sign/],
    [{ distances: 'from,to,km\nWH,B,0\n' }, /is 0 km, but the coordinates give 50 km/],
    [
      { sites: 'id,role,x,y\nWH,warehouse,-7.61,33.59\nA,depot,-6.83,34.01\nB,depot,-8.01,31.63\n' },
      /degrees belong under lat and lon/,
    ],
    [{ sites: 'id,role,x,y\nWH,warehouse,0,0\nA,depot,30000,0\nB,depot,0,40000\n' }, /in metres/],
    [
      {
        sites: 'id,role\nWH,warehouse\nA,depot\nB,depot\n',
        distances: 'from,to,km\nWH,A,90\nWH,B,240\nA,B,0\n',
      },
      /row 4.*0 km.*90 km.*240 km/,
    ],
  ])('warns of what is unlikely (%#)', async (tables, warning) => {
    expect(await warningsOf(tables)).toEqual([expect.stringMatching(warning)]);
  });

  it('accepts winding roads, a depot in the next street, and a sketch on another scale', async () => {
    expect(
      await warningsOf({ sites: placed('33.6,-7.6'), distances: 'from,to,km\nWH,A,210\nWH,B,0\n' }),
    ).toEqual([]);
    expect(
      await warningsOf({
        sites: 'id,role,x,y\nWH,warehouse,0,0\nA,depot,1,0\nB,depot,0,2\n',
        distances: 'from,to,km\nWH,A,300\nWH,B,700\nA,B,800\n',
      }),
    ).toEqual([]);
  });

  it('converts the unit that the header names', async () => {
    expect(
      (await readTables({ sites: placed(), distances: 'from,to,Distance (m)\nWH,A,90500\n' })).network.km[1],
    ).toBe(90.5);
  });
});

it('warns where one visit a day, or the whole fleet, cannot bring what is sold', async () => {
  const items = (a, b) => `site,part,stock,demand\nWH,PAD,9,\nA,PAD,0,${a}\nB,PAD,0,${b}\n`;
  expect((await readTables({ items: items(150, 0) })).warnings).toEqual([
    expect.stringMatching(/sites.csv, row 3.*150 a day.*at most 100/),
  ]);
  expect((await readTables({ items: items(70, 70) })).warnings).toEqual([
    expect.stringMatching(/140 a day.*carry 100/),
  ]);
  expect((await readTables({ items: items(50, 50) })).warnings).toEqual([]);
});

it('takes the timing that it is given only where the files name none', async () => {
  const timingOf = async (tables, options) => (await readTables(tables, options)).network.timing;
  expect(await timingOf({}, {})).toBe('orders-first');
  expect(await timingOf({}, { timing: 'loads-first' })).toBe('loads-first');
  expect(await timingOf({ settings: `${NO_CALENDAR}timing,orders-first\n` }, { timing: 'loads-first' })).toBe(
    'orders-first',
  );
});
