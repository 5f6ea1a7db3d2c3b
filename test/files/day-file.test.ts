import { describe, expect, it } from 'vitest';
import { editNetwork } from '../../src/files/live/edit-network.js';
import { readDayFile } from '../../src/files/live/read-day-file.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

// The open day is 3 April.
const network = tinySpec({ calendar: { startDate: '2026-04-01' } });
const read = (name, rows, order = {}) =>
  readDayFile({
    file: { name, bytes: Buffer.from(rows.join('\n')) },
    network,
    openDay: 3,
    options: {},
    ...order,
  });
const linesOf = ({ batches }) =>
  batches.flatMap(({ day, site, lines }) =>
    lines.map(({ source, ...line }) => [day, site, ...Object.values(line)].join(' ')),
  );

describe("a day's file", () => {
  it('keeps returns, unmet demand, substitutes and the counter, and drops what a history drops', async () => {
    const file = await read('x.csv', [
      'Till report',
      'Date;Branch;Item no;Qty;Unmet;For;Status',
      '03/04/2026;a;[PAD] Brake pads;2;1;;',
      '03/04/2026;A;PAD;-1;;;',
      '03/04/2026;A;PAD;50;;;Cancelled',
      '03/04/2026;B;COPY;1;;pad;',
      '03/04/2026;B;PAD;;2;;',
      '03/04/2026;W;PAD;4;;;',
      'Total;;;56;;;',
    ]);
    expect(linesOf(file)).toEqual([
      '3 A PAD 2 1',
      '3 A PAD -1',
      '3 B COPY 1 PAD',
      '3 B PAD 0 2',
      '3 W PAD 4',
    ]);
  });

  it('gives one fault for all the days before the first', async () => {
    const past = ['2026-03-29', '2026-03-30', '2026-03-31', '2026-04-03'].map((date) => `${date},A,PAD,1`);
    expect((await read('x.csv', ['date,depot,part,quantity', ...past])).leftOut).toEqual([
      { where: 'x.csv, row 2', message: `"2026-03-29" is before the twin's first day (and 2 more rows)` },
    ]);
  });

  it('passes wrong lines on, and leaves out rows that have no place', async () => {
    const file = await read('x.csv', [
      'date,depot,part,quantity',
      '2026-04-03,A,CARRIAGE,1',
      '2026-04-03,A,PAD,two',
      '2026-04-03,Z,PAD,1',
      '2026-03-31,A,PAD,1',
      'soon,A,PAD,1',
      '2026-04-03,B,PAD,1',
    ]);
    expect(linesOf(file)).toEqual(['3 A CARRIAGE 1', '3 A PAD two', '3 B PAD 1']);
    expect(file.leftOut.map(({ where, message }) => `${where}: ${message}`)).toEqual(
      [
        'x.csv, row 4: unknown site "Z"',
        'x.csv, row 5: "2026-03-31" is before the twin\'s first day',
        'x.csv, row 6: "soon" is not a date or a day number',
      ].map((text) => expect.stringContaining(text)),
    );
  });

  it('reads day and month in the order that is near the open day, and does not guess otherwise', async () => {
    const sold = (date) => read('x.csv', ['date,depot,part,quantity', `${date},A,PAD,1`]);
    expect(linesOf(await sold('04/03/2026'))).toEqual(['3 A PAD 1']);
    await expect(sold('08/09/2026')).rejects.toThrow('--date-order');
  });

  it.for([
    ['x.csv', 'site,part,qty', 'sales'],
    ['x.csv', 'site,part,qty,stock', 'sales'],
    ['x.csv', 'site,part,on hand', 'counts'],
    ['x.csv', 'site,part,qty,counted', 'counts'],
    ['StockCount_0403.csv', 'site,part,qty', 'counts'],
    ['accounts.csv', 'site,part,qty', 'sales'],
    ['counter.csv', 'site,part,qty', 'sales'],
    ['x.csv', 'site,part,quantité reçue', 'receipts'],
    ['receipts.csv', 'site,part,qty', 'receipts'],
    ['till-receipts.csv', 'site,part,qty sold', 'sales'],
  ])('%s with the header %s holds %s', async ([name, header, kind]) => {
    const row = ['W', 'PAD', 1, 1].slice(0, header.split(',').length).join();
    expect((await read(name, [header, row])).kind).toBe(kind);
  });

  it('adds up the bins of a count, and takes neither a blank nor part of a sum for the count', async () => {
    const rows = ['part,counted', 'PAD,2', 'PAD,3', 'COPY,1', 'COPY,'];
    expect(linesOf(await read('x.csv', rows, { site: 'B' }))).toEqual(['3 B PAD 5', '3 B COPY ']);
    await expect(read('x.csv', rows)).rejects.toThrow('--site');
  });

  it('takes receipts at the warehouse only', async () => {
    const file = await read('x.csv', ['site,part,received', 'W,PAD,6', 'A,PAD,1']);
    expect([linesOf(file), file.leftOut[0].message]).toEqual([
      ['3 W PAD 6'],
      expect.stringContaining('A is a depot'),
    ]);
  });
});

describe('changes to a network', () => {
  const { spec } = tinyNetwork({
    parts: [{ id: 'PAD', price: 100 }, { id: 'COPY' }],
    items: tinySpec().items.map((item) =>
      item.site === 'A' && item.part === 'PAD' ? { ...item, lostSaleCost: undefined } : item,
    ),
  });
  const itemOf = (edited, site, part) =>
    edited.spec.items.find((item) => item.site === site && item.part === part);

  it('move the costs that came from a price, and nothing else', () => {
    const edited = editNetwork(spec, {
      fleet: { vehicles: 2 },
      parts: [{ id: 'PAD', price: 200 }],
      sites: [{ id: 'A', capacity: null }],
    });
    expect(['A', 'B'].map((site) => itemOf(edited, site, 'PAD').lostSaleCost)).toEqual([100, 40]);
    expect(edited.spec.fleet).toEqual({ ...spec.fleet, vehicles: 2 });
    expect(edited.spec.sites[1]).toEqual({ id: 'A', role: 'depot', x: 30, y: 0 });
  });

  it('lend demand, but no stock, to a new part at a new depot', () => {
    const edited = editNetwork(spec, {
      sites: [{ id: 'C', role: 'depot', x: 1, y: 1, like: 'B' }],
      parts: [{ id: 'NEW', price: 10, like: 'COPY' }],
    });
    expect(itemOf(edited, 'C', 'NEW')).toEqual({
      ...{ site: 'C', part: 'NEW', demand: { kind: 'poisson', rate: 0.5 }, evidenceDays: 14 },
      ...{ holdingCost: 0.00684932, lostSaleCost: 5 },
    });
  });

  it.for([
    [{ parts: [{ id: 'PAD', like: 'COPY' }] }, 'there is a part "PAD" already'],
    [{ parts: [{ id: 'X', like: 'PAT' }] }, 'did you mean "PAD"?'],
    [{ parts: {} }, 'parts'],
    [{ fleet: { vehicles: -1 } }, 'fleet.vehicles'],
  ])('%j are refused', ([changes, message]) => {
    expect(() => editNetwork(spec, changes)).toThrow(message);
  });
});

it('a new depot is shut when the one that it sells like is, unless it says otherwise', () => {
  const sites = network.sites.map((site) => (site.id === 'A' ? { ...site, shutOn: ['sunday'] } : site));
  const shutDays = (fields) =>
    editNetwork(
      { ...network, sites },
      { sites: [{ id: 'C', role: 'depot', x: 0, y: 9, like: 'A', ...fields }] },
    ).sites[3].shutOn;
  expect([{}, { shutOn: null }, { shutOn: ['monday'] }].map(shutDays)).toEqual([
    ['sunday'],
    undefined,
    ['monday'],
  ]);
});
