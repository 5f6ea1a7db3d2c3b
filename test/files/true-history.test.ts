import { describe, expect, it } from 'vitest';
import { lawOf } from '../../src/demand/families.js';
import { fitDemand } from '../../src/demand/fit.js';
import { sumOf } from '../../src/demand/history.js';
import { meanOf } from '../../src/demand/law.js';
import { probabilitiesOf, quantileOf } from '../../src/demand/probabilities.js';
import { randomStream } from '../../src/demand/random.js';
import { historyToFit } from '../../src/files/history/to-fit.js';
import { historyFromFile } from '../../src/files/read-history.js';
import { file, readTables } from './fixtures.js';

const MONTHS = Array.from({ length: 12 }, (_, at) => `2025-${String(at + 1).padStart(2, '0')}`);
const monthly = (rows) => [`part,${MONTHS}`, ...Object.entries(rows).map((row) => row.join(','))].join('\n');
const STEADY = [30, 28, 33, 31, 29, 30, 32, 27, 30, 31, 29, 30];

/** Order lines from Monday 6 January 2025, with `{ 'depot/part': (day) => units }` and days from 0. */
function daily(dayCount, series) {
  const rows = Array.from({ length: dayCount }, (_, day) =>
    Object.entries(series).flatMap(([name, unitsOn]) => {
      const units = unitsOn(day);
      return units
        ? `${new Date(Date.UTC(2025, 0, 6 + day)).toISOString().slice(0, 10)},${name.replace('/', ',')},${units}`
        : [];
    }),
  );
  return ['date,depot,part,qty', ...rows.flat()].join('\n');
}

function drawn(law, stream) {
  const [random, table] = [randomStream(1, stream), probabilitiesOf(law)];
  return () => quantileOf(table, random());
}
const poisson = (rate, stream = 0) => drawn({ kind: 'poisson', rate }, stream);
const between = (from, to, unitsOn) => (day) => (day >= from && day < to ? unitsOn(day) : 0);
const outside = (from, to, unitsOn) => (day) => (day >= from && day < to ? 0 : unitsOn(day));

async function fitted(content, options = {}) {
  const warnings = [];
  const all = { ...options, onWarning: ({ where, message }) => warnings.push(`${where}: ${message}`) };
  const fits = fitDemand(historyToFit(await historyFromFile(file('sales.csv', content), all), all));
  const laws = Object.fromEntries(
    fits.map(({ depot, part, demand }) => [depot ? `${depot}/${part}` : part, [demand].flat()]),
  );
  const rates = Object.fromEntries(
    Object.entries(laws).map(([name, each]) => [name, sumOf(each, meanOf) / each.length]),
  );
  return { fits, laws, rates, warnings };
}

describe('a closure', () => {
  it('is left out and named, unless it is to be kept', async () => {
    const content = daily(100, { 'A/PAD': outside(88, 98, () => 5), 'A/OIL': outside(88, 98, () => 5) });
    const { rates, warnings } = await fitted(content);
    expect(rates['A/PAD']).toBeCloseTo(5, 1);
    expect(warnings).toEqual([
      expect.stringMatching(/anywhere in 2025-04-04 to 2025-04-13 \(10 days\).*--keep closures/),
    ]);
    expect((await fitted(content, { keep: ['closures'] })).rates['A/PAD']).toBeLessThan(4);
  });

  it('is told from weekends and single holidays, and leaves the weekday pattern whole', async () => {
    const weekdays = (day) => (day % 7 > 4 || day === 30 ? 0 : 7);
    expect((await fitted(daily(138, { 'A/PAD': weekdays }))).warnings).toEqual([]);
    const { laws, warnings } = await fitted(daily(138, { 'A/PAD': outside(119, 133, weekdays) }));
    expect(laws['A/PAD'].map((law) => Math.round(meanOf(law)))).toEqual([0, 0, 7, 7, 7, 7, 7]);
    expect(warnings).toHaveLength(1);
  });

  it('of one depot leaves the others alone', async () => {
    const { rates, fits, warnings } = await fitted(
      daily(90, { 'A/PAD': outside(70, 88, poisson(4)), 'B/PAD': poisson(4, 1) }),
    );
    expect(rates['A/PAD']).toBeCloseTo(4, 0);
    expect(fits.find(({ depot }) => depot === 'B').periods).toBe(90);
    expect(warnings).toEqual([expect.stringContaining('no sale at A')]);
  });

  it('is seen in a month with no sale of anything', async () => {
    const august = (row) => row.with(7, 0);
    const { fits, warnings } = await fitted(
      monthly({
        A: august(STEADY),
        B: august(STEADY.toReversed()),
        C: august(STEADY.map((units) => units - 20)),
      }),
    );
    expect(fits[0].mean).toBeCloseTo(30.3, 1);
    expect(warnings).toEqual([expect.stringContaining('2025-08 (1 month)')]);
  });

  it('is not seen in a part that has died, a season, or campaigns', async () => {
    for (const content of [
      daily(120, { 'A/PAD': between(0, 80, () => 3), 'A/OIL': () => 1 }),
      monthly({ ICE: [40, 30, 20, 0, 0, 0, 0, 0, 10, 30, 40, 50] }),
      daily(330, { 'A/PAD': (day) => (day % 40 < 25 ? 6 : 0) }),
    ])
      expect((await fitted(content)).warnings).toEqual([]);
  });
});

describe('the time before a launch', () => {
  it.each([2, 5, 9])('does not count for a part that has sold for %d months', async (months) => {
    const { rates, warnings } = await fitted(
      monthly({ OLD: STEADY, NEW: STEADY.map((units, at) => (at < 12 - months ? 0 : units)) }),
    );
    expect(rates.NEW).toBeCloseTo(1, 1);
    expect(warnings).toEqual([expect.stringMatching(/no sale of NEW in 2025-01 to .*--keep launches/)]);
  });

  it('does not count for a part whose sales are still growing', async () => {
    const { fits } = await fitted(monthly({ OLD: STEADY, NEW: [0, 0, 0, 0, 0, 0, 0, 0, 4, 16, 28, 32] }));
    expect(fits[1]).toMatchObject({ periods: 4, mean: 20 });
  });

  it('does not count for a new part by day, or for the slow parts of a new depot', async () => {
    const { fits, rates } = await fitted(
      daily(300, {
        'A/PAD': poisson(2),
        'A/NEW': between(270, 300, poisson(1, 1)),
        'B/PAD': between(240, 300, () => 2),
        'B/SLOW': (day) => Number(day === 280),
      }),
    );
    expect(rates['A/NEW']).toBeCloseTo(1, 0);
    expect(fits.find(({ part }) => part === 'SLOW').periods).toBe(60);
  });

  it('counts for a slow part whose first sale came late', async () => {
    const { fits, warnings } = await fitted(
      monthly({
        OLD: STEADY,
        ONCE: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 24],
        SLOW: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2],
        LUMPY: [0, 0, 0, 0, 0, 0, 0, 0, 40, 0, 0, 8],
      }),
    );
    expect(fits.map(({ mean }) => mean)).toEqual([30, 2, 0.25, 4]);
    expect(warnings).toEqual([]);
  });
});

describe('a one-off order', () => {
  const tailOf = ({ laws }) => quantileOf(probabilitiesOf(laws['A/PAD'][0]), 0.999);

  it.each([300, 60])('of %d among sales of 2 a day leaves no tail, and its row is named', async (units) => {
    const content = () => `${daily(84, { 'A/PAD': poisson(2) })}\n2025-01-26,A,PAD,${units}`;
    const result = await fitted(content());
    expect(tailOf(result)).toBeLessThan(12);
    expect(result.warnings).toEqual([
      expect.stringMatching(
        `row ${content().split('\n').length}, column D.*${units} of PAD at A.*--keep one-offs`,
      ),
    ]);
    expect(tailOf(await fitted(content(), { keep: ['one-offs'] }))).toBeGreaterThan(units / 2);
  });

  it('is seen in a month, and in a slow part', async () => {
    expect((await fitted(monthly({ PAD: STEADY.with(4, 900) }))).rates.PAD).toBeCloseTo(1, 1);
    expect(
      (await fitted(daily(360, { 'A/PAD': (day) => (day === 200 ? 300 : Number(day % 20 === 0)) }))).rates[
        'A/PAD'
      ],
    ).toBeLessThan(0.1);
  });

  it.each([
    ['large orders every month', (day) => (day % 30 === 9 ? 300 : 2)],
    ['few sales of any size', (day) => ({ 0: 2, 40: 300, 90: 1, 179: 4 })[day]],
    ['a long tail', drawn(lawOf('negative-binomial', 3, 60), 3)],
  ])('is not seen in %s', async (_, unitsOn) => {
    const result = await fitted(daily(180, { 'A/PAD': unitsOn }));
    expect(result.warnings).toEqual([]);
    expect(tailOf(result)).toBeGreaterThan(50);
  });
});

it('finds hardly anything odd in 300 series that keep to their laws', async () => {
  const series = Array.from({ length: 300 }, (_, at) => [
    `D${at % 5}/P${Math.floor(at / 5)}`,
    drawn(
      lawOf(at % 2 ? 'negative-binomial' : 'stuttering-poisson', 0.01 * 1.02 ** at, 1.1 + (at % 7) ** 2),
      at,
    ),
  ]);
  expect((await fitted(daily(200, Object.fromEntries(series)))).warnings.length).toBeLessThanOrEqual(1);
});

describe('blank months', () => {
  const content = 'Part,Jan 2026,Feb 2026,Mar 2026\nPAD,3,3,3\nALT,,6,\n';

  it('are counted in a warning that names the option, which makes them zeros', async () => {
    const { fits, warnings } = await fitted(content);
    expect(fits[1].mean).toBe(6);
    expect(warnings).toEqual([expect.stringMatching(/row 3, column B.*2 blank cells.*--blanks zero/)]);
    expect(await fitted(content, { blanks: 'zero' })).toMatchObject({
      fits: [{ mean: 3 }, { mean: 2 }],
      warnings: [],
    });
  });
});

describe('a history beside a network that starts on 16 March 2026', () => {
  const items = 'site,part,stock\nWH,PAD,50\nA,PAD,5\n';
  const rateIn = ({ spec }) => meanOf(spec.items[1].demand);

  it.each([
    [
      'depot,part,2026-01,2026-02,2026-03,2026-04,2026-05\nA,PAD,62,59,30,0,0\n',
      /2026-03 to 2026-05 \(3 months, 30 units\)/,
    ],
    ['depot,part,2026-W10,2026-W11,2026-W12\nA,PAD,14,14,0\n', /2026-03-16 \(1 week, 0 units\)/],
    [
      'date,depot,part,qty\n2026-03-14,A,PAD,2\n2026-03-15,A,PAD,2\n2026-09-30,A,PAD,5\n',
      /2026-03-16 to 2026-09-30/,
    ],
  ])('ends the day before (%#)', async (history, warning) => {
    const read = await readTables({ items, history });
    expect(rateIn(read)).toBeCloseTo(2, 0);
    expect(read.warnings.at(-1)).toMatch(warning);
    expect(
      rateIn(await readTables({ items, history }, { keep: ['later', 'launches', 'closures'] })),
    ).toBeLessThan(1.5);
  });

  it('is used whole, with a warning, if all of it is later', async () => {
    const read = await readTables({ items, history: 'depot,part,2026-06,2026-07\nA,PAD,60,62\n' });
    expect(rateIn(read)).toBeCloseTo(2, 1);
    expect(read.warnings).toEqual([expect.stringContaining('is that date right')]);
  });

  it('is summed up with the tables', async () => {
    const history =
      'Order Date,Warehouse,Product,Qty,Customer,Status\n2026-03-02,Salé,[PAD] Brake pads,2,X,Done\n' +
      '2026-03-03,A,CARRIAGE,1,X,Done\n2026-03-03,A,PAD,40,X,Cancelled\n2026-03-04,A,PAD,4,X,Done\n';
    const { readings } = await readTables({ items, history });
    expect(readings['items.csv']).toEqual([
      'Columns: site, part, stock.',
      'Read: 2 items, 55 units in stock.',
    ]);
    expect(readings['history.csv']).toEqual([
      'Columns: date from "Order Date", depot from "Warehouse", part from "Product", quantity from "Qty", rows chosen by "Status".',
      'Not used: "Customer".',
      'Left out, being cancelled: row 4.',
      'Left out, being of a depot or part that the network lacks: row 3.',
      'Period: 2026-03-02 to 2026-03-04 (3 days).',
      'Total: 6 units of 1 part at 1 depot.',
    ]);
  });
});
