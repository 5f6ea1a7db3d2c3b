import { describe, expect, it } from 'vitest';
import { forecastDemand } from '../../src/demand/forecast.js';
import { meanOf } from '../../src/demand/law.js';
import { historyFromFile } from '../../src/files/read-history.js';
import { networkFromFiles } from '../../src/files/read-network.js';
import { dateOfEpochDay, dayOfDate, epochDayOf } from '../../src/network/calendar.js';
import { lawsOn } from '../../src/network/network.js';
import { tinySpec } from '../support/tiny-network.js';

const file = (name, ...rows) => ({ name, bytes: Buffer.from(rows.join('\n')) });
const SALES = file(
  'sales.csv',
  'depot,part,2026-01,2026-02,2026-03,2026-04',
  'N,007,5,0,5,0',
  'S,007,0,0,2,2',
);
const read = (rows, options = {}, sales = SALES) =>
  historyFromFile(sales, options, file('stock.csv', ...rows));
const unknownIn = ({ series }) =>
  series.map(({ periods, quantities }) => periods.filter((_, at) => Number.isNaN(quantities[at])));

describe('an in-stock file', () => {
  it.each([
    ['as the history', 'depot,part,2026-01,2026-02,2026-03,2026-04', 'N,007,1,0,1,0', 'S,007,1,1,1,1'],
    [
      'in words, with months to come',
      'depot,part,2026-02,2026-03,2026-04,2026-05',
      'N,007,False,True,no,no',
      'S,7,Y,,TRUE,N',
    ],
    ['of the empty months alone', 'month,depot,part,In stock', '2026-04,n.,7,0', '2026-02,N,007,N'],
    [
      'of the stock on hand',
      'date,depot,part,quantity',
      '2026-02-28,N,007,0',
      '2026-03-31,N,007,12',
      '2026-04-30,N,007,-1',
    ],
  ])('%s marks the empty periods', async (_, ...rows) => {
    const history = await read(rows);
    expect(unknownIn(history)).toEqual([[1, 3], []]);
    expect(forecastDemand(history, 1)[0].means[0]).toBeCloseTo(5, 0);
  });

  it('lines numbered periods up by their numbers', async () => {
    const sales = file('sales.csv', 'week,part,quantity', '11,A,2', '14,A,2');
    expect(unknownIn(await read(['week,part,available', '13,A,0'], {}, sales))).toEqual([[2]]);
  });

  it('keeps the sales of a period that sold out, as a least demand', async () => {
    const { series } = await read(['month,depot,part,in stock', '2026-03,S,007,0']);
    expect(series[1].quantities[0]).toBeGreaterThan(2);
    expect(series[1].quantities[1]).toBe(2);
  });

  it.each([
    [/no depot column, and the history has several/, 'month,part,in stock', '2026-02,007,0'],
    [/has numbered periods, and the history has dates/, 'day,depot,part,in stock', '2,N,007,0'],
    [/is by the week, and the history by the month/, 'week,depot,part,in stock', '2026-W07,N,007,0'],
    [/No period .* covers 2026-01 to 2026-04/, 'month,depot,part,in stock', '2025-02,N,007,0'],
    [/No row .* names a depot and part.*"008"/, 'month,depot,part,in stock', '2026-02,N,008,0'],
    [/row 2, column D.*"perhaps"/, 'month,depot,part,in stock', '2026-02,N,007,perhaps'],
  ])('is refused with %s', async (message, ...rows) => {
    await expect(read(rows)).rejects.toThrow(message);
  });

  it('is not the history again', async () => {
    await expect(historyFromFile(SALES, {}, SALES)).rejects.toThrow(/same file/);
  });

  it('says what it could not place, and when it shows nothing', async () => {
    const warnings = [];
    await read(['month,depot,part,in stock', '2026-02,N,007,1', '2026-02,N,008,0'], {
      onWarning: ({ message }) => warnings.push(message),
    });
    expect(warnings).toEqual([
      expect.stringMatching(/the history lacks them: 008 at N/),
      expect.stringMatching(/no empty shelf/),
    ]);
  });
});

describe('a network with a history', () => {
  const items = tinySpec().items.map(({ demand, ...item }) => item);
  const json = (changes) => file('network.json', JSON.stringify(tinySpec({ items, ...changes })));
  const dates = Array.from({ length: 1096 }, (_, at) => dateOfEpochDay(epochDayOf('2023-04-01') + at));
  const isWinter = (date) => /-(12|01)-/.test(date);
  const lines = dates.flatMap((date) => [`${date},A,PAD,${isWinter(date) ? 8 : 2}`, `${date},B,COPY,3`]);
  const history = file('sales.csv', 'date,depot,part,quantity', ...lines);
  const calendar = { startDate: '2026-04-01' };
  const meansOn = (network, ...days) =>
    days.map((date) => meanOf(lawsOn(network, dayOfDate(calendar, date))[2]));
  const SUMMER_AND_WINTER = [expect.closeTo(2, 0), expect.closeTo(8, 0)];

  it.each([{ calendar }, {}, { calendar: { startDate: '2026-07-10' } }])(
    'keeps its seasons, with %j',
    async (changes) => {
      const network = await networkFromFiles([json(changes)], { history });
      const dayOf = (date) => dayOfDate(changes.calendar ?? calendar, date);
      expect(['2026-11-20', '2026-12-10'].map((date) => meanOf(lawsOn(network, dayOf(date))[2]))).toEqual(
        SUMMER_AND_WINTER,
      );
      expect(network.spec.parts.map(({ forecast }) => forecast.season)).toEqual(['fitted-1', undefined]);
    },
  );

  it('keeps them in an update without one, and fits them anew with one', async () => {
    const { spec } = await networkFromFiles([json({ calendar })], { history });
    const updated = await networkFromFiles([json({ calendar })], { earlier: spec });
    expect(meansOn(updated, '2026-07-01', '2027-01-10')).toEqual(SUMMER_AND_WINTER);
    const again = await networkFromFiles([file('network.json', JSON.stringify(spec))], { history });
    expect(again.spec).toEqual(spec);
  });

  it('fits net of a season that the user gave', async () => {
    const seasons = [{ id: 'mine', factors: [4, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 4] }];
    const parts = [{ id: 'PAD', forecast: { season: 'mine' } }, { id: 'COPY' }];
    const network = await networkFromFiles([json({ calendar, seasons, parts })], { history });
    expect(network.spec.seasons).toEqual(seasons);
    expect(meansOn(network, '2026-07-01', '2027-01-10')).toEqual(SUMMER_AND_WINTER);
  });

  it('does not write off an item that sold nothing for want of stock', async () => {
    const inStock = file('stock.csv', 'date,depot,part,in stock', ...dates.map((date) => `${date},A,COPY,0`));
    const meanWith = async (options) =>
      meanOf(lawsOn(await networkFromFiles([json({})], { history, ...options }), 1)[3]);
    expect(await meanWith({})).toBeLessThan(0.01);
    expect(await meanWith({ inStock })).toBeGreaterThan(1);
    await expect(networkFromFiles([json({})], { inStock })).rejects.toThrow(/there is no history/);
  });
});
