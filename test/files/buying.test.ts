import { describe, expect, it } from 'vitest';
import { readDayFile } from '../../src/files/live/read-day-file.js';
import { nextOrderDay, suppliersOf } from '../../src/network/sourcing.js';
import { buyingSpec } from '../support/tiny-network.js';
import { readTables, refusal } from './fixtures.js';

// Day 1 is a Monday.
const settings = 'setting,value\nvehicles,1\nvehicleCapacity,100\ncostPerKm,1\nstartDate,2026-03-16\n';
const read = (tables) => readTables({ settings, ...tables });
const PADS = { part: 'PAD', supplier: 'V1', leadDays: 14, packSize: 10, minQuantity: 20 };

describe('terms', () => {
  it.each([
    ['our own', 'part,supplier,leadDays,packSize,minQuantity\nPAD,V1,14,10,20\n'],
    [
      'Dynamics',
      'Item No.,Vendor No.,Lead Time Calculation,Order Multiple,Minimum Order Quantity\nPAD,V1,2W,10,20\n',
    ],
    ['SAP', 'Material;Lieferant;Planlieferzeit;Rundungswert;Mindestmenge\nPAD;V1;14 Tage;10,00;20,00\n'],
    ['weeks in the header', 'Article;Fournisseur;Délai (semaines);Colisage;Qté mini\nPAD;V1;2;10;20\n'],
    ['working days', 'SKU,Vendor,Lead time (working days),Pack qty,MOQ\nPAD,V1,10,10,20\n'],
    [
      'a preferred vendor',
      'part,vendor,lead time,pack size,moq,preferred\nPAD,V2,3,1,1,\nPAD,V1,14,10,20,x\n',
    ],
  ])('are read from %s', async (_, sourcing) => {
    const { spec } = await read({ sourcing });
    expect([spec.sourcing, spec.suppliers]).toEqual([[PADS], [{ id: 'V1' }]]);
  });

  it("come from the table of parts, with the supplier's name and usual lead time", async () => {
    const parts = 'id,price,Vendor,Lead time,Pack size,MOQ\nPAD,100,Brake & Co,0,10,20\nOIL,5,,,,\n';
    const { spec } = await read({ parts, suppliers: 'Vendor No.,Name,Lead time\nV1,Brake & Co,2 weeks\n' });
    expect([spec.sourcing, spec.parts.length]).toEqual([[PADS], 2]);
    const without = await read({ parts });
    expect(without.spec.sourcing).toBeUndefined();
    expect(without.warnings).toContainEqual(expect.stringContaining('only with a table of suppliers'));
  });

  it('name what was passed over or cannot be read', async () => {
    const { warnings } = await read({
      suppliers: 'id\nV9\n',
      sourcing: 'part,supplier,leadDays\nPAD,V1,0\nPAD,V2,5\n',
    });
    for (const words of ['0 is read as 1 day', 'its first row holds', '"V1" is not among the suppliers'])
      expect(warnings).toContainEqual(expect.stringContaining(words));
    const messageOf = async (time) =>
      (await refusal(() => read({ sourcing: `part,supplier,leadDays\nPAD,V1,${time}\n` }))).message;
    expect(await messageOf('soon')).toMatch(/row 2, column C.*"soon" is not a time/);
    expect(await messageOf('')).toMatch(/row 2, column C.*is missing/);
  });
});

it.each([
  ['id,Order days\nV1,Tue/Fri\n', [2, 5, 9]],
  ['id,Order days,Order cycle\nV1,mercredi,fortnightly\n', [3, 17, 31]],
  ['id,Order frequency,Next order date\nV1,weekly,2026-03-05\n', [4, 11, 18]],
  ['id,name\nV1,Any day\n', [1, 2, 3]],
])('a supplier takes orders on its days (%#)', async (suppliers, days) => {
  const { spec } = await read({ suppliers });
  const [supplier] = suppliersOf(spec);
  expect([0, ...days.slice(0, -1)].map((day) => nextOrderDay(supplier, day + 1))).toEqual(days);
});

it('a sum under the suppliers is none, but one called Total is', async () => {
  const idsIn = async (last) =>
    (await read({ suppliers: `id,name,orderCost\nV1,Brakes,5\n${last}\n` })).spec.suppliers.map(
      ({ id }) => id,
    );
  expect([await idsIn('Total,,5'), await idsIn('Total,Lubricants,5')]).toEqual([['V1'], ['V1', 'Total']]);
});

describe('a file of purchase orders', () => {
  const network = buyingSpec({ calendar: { startDate: '2026-03-16' } });
  const readFile = (name, rows) =>
    readDayFile({ file: { name, bytes: Buffer.from(rows.join('\n')) }, network, openDay: 3, options: {} });

  it('has what is still to come, its dates, and cancellations', async () => {
    const { kind, batches } = await readFile('Purchase Orders.csv', [
      'Order Reference,Order Date,Product,Quantity,Received Qty,Expected Arrival,Status',
      'P07,14/03/2026,[PAD] Brake pads,10,4,25/03/2026 10:00,Purchase Order',
      ',,[COPY] Copy,5,0,13/03/2026 10:00,',
      'P08,16/03/2026,PAD,7,7,20/03/2026 10:00,Purchase Order',
      'P09,17/03/2026,PAD,8,0,26/03/2026 10:00,Cancelled',
      'P10,17/03/2026,PAD,9,0,27/03/2026 10:00,RFQ',
    ]);
    expect([kind, batches[0].day]).toEqual(['orders', 3]);
    expect(
      batches[0].lines.map(({ order, part, quantity, orderedOn, dueDay }) => [
        order,
        part,
        quantity,
        orderedOn,
        dueDay,
      ]),
    ).toEqual([
      ['P07', 'COPY', 5, -1, 1],
      ['P07', 'PAD', 6, -1, 10],
      ['P09', 'PAD', 0, 2, 11],
    ]);
  });

  it("is told from customers' orders and from receipts, and its dates are never guessed", async () => {
    const kindOf = async (name, header) => (await readFile(name, [header, 'A,PAD,1'])).kind;
    expect(await kindOf('orders.csv', 'site,part,qty')).toBe('sales');
    expect(await kindOf('purchase order receipts.csv', 'order,part,qty')).toBe('receipts');
    const unclear = readFile('open orders.csv', ['order,part,qty,due date', 'P1,PAD,1,03/04/2026']);
    await expect(unclear).rejects.toThrow('--date-order');
  });
});
