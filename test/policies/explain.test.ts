import { describe, expect, it } from 'vitest';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { explainLevel } from '../../src/policies/explain/explain-level.js';
import { StockLevels } from '../../src/policies/explain/stock-levels.js';
import { surplusOf, totalOf } from '../../src/policies/explain/surplus.js';
import { levelInWords } from '../../src/policies/explain/words.js';
import { dispatchByValue } from '../../src/policies/value-dispatch.js';

const poisson = (rate) => ({ kind: 'poisson', rate });
const [A, B] = [1, 2];

/** Two depots, which one vehicle visits every third day. Each of `parts` is [part, its item at A, warehouse stock]. */
function levelsOf(parts, changes = {}, atB = []) {
  const network = parseNetwork({
    formatVersion: 1,
    name: 'shelves',
    currency: 'MAD',
    horizon: 12,
    timing: 'loads-first',
    fleet: { vehicles: 1, capacity: 1000, costPerKm: 0.01 },
    sites: [
      { id: 'W', role: 'warehouse', x: 0, y: 0 },
      { id: 'A', role: 'depot', name: 'Agadir', x: 30, y: 0, capacity: changes.room },
      { id: 'B', role: 'depot', x: 30, y: 40 },
    ],
    parts: parts.map(([part]) => ({ price: 100, ...part })),
    items: [
      ...parts.flatMap(([{ id }, item, stock = 5000]) => [
        { site: 'W', part: id, stock, holdingCost: 0.01 },
        { site: 'A', part: id, holdingCost: 0.2, lostSaleCost: 40, demand: poisson(1), ...item },
      ]),
      ...atB.map((item) => ({ site: 'B', holdingCost: 0.2, lostSaleCost: 40, ...item })),
    ],
    ...changes.network,
  });
  const days = Array.from({ length: 12 }, (_, day) => (day % 3 === 0 ? [[A, B]] : []));
  return new StockLevels(outlookOf(network, 'sirpts'), { firstDay: 1, days });
}

const PAD = { id: 'PAD' };

describe('why', () => {
  it('gives the level that the vehicle is loaded to, and the sales of a Poisson newsvendor', async () => {
    const levels = levelsOf([[PAD]]);
    const { level, cycle, reasons } = explainLevel(levels, A, 0);
    const [[stop]] = await dispatchByValue.load(levels.outlook, levels.plan, null);
    expect(stop.drop).toEqual([{ part: 0, quantity: level }]);
    let [chance, sales] = [Math.exp(-3), 0];
    for (let units = 1; units < 40; units++) sales += (chance *= 3 / units) * Math.min(units, level);
    expect(cycle).toMatchObject({
      visitDay: 1,
      days: 3,
      demand: expect.closeTo(3),
      sales: expect.closeTo(sales, 4),
    });
    expect(Math.min(cycle.costOfOneMore, cycle.costOfOneFewer)).toBeGreaterThan(0);
    expect(reasons).toEqual([{ reason: 'worth-stocking' }]);
    expect(levelInWords(levels, explainLevel(levels, A, 0))[0]).toBe(
      `Agadir stocks PAD up to ${level} units.`,
    );
  });

  const free = explainLevel(levelsOf([[PAD]]), A, 0).level;
  const covered = { network: { substitutions: [{ substitute: 'COPY', for: 'PAD', unitCost: 0.5 }] } };

  it.each([
    ['too-slow', [[PAD, { demand: poisson(0.0005) }]], {}, 0, 'would cost more'],
    ['no-demand', [[PAD, { demand: poisson(0) }]], {}, 0, 'No demand'],
    ['cheaper-here', [[PAD, { demand: poisson(0), holdingCost: 0.001 }]], {}, undefined, 'costs less here'],
    ['never-stock', [[PAD, { neverStock: true }]], {}, 0, `the level would be ${free}.`],
    ['own-maximum', [[PAD, { maxStock: 2 }]], {}, 2, `Without it the level would be ${free}.`],
    ['own-minimum', [[PAD, { minStock: 30 }]], {}, 30, `Without it the level would be ${free}.`],
    ['depot-full', [[PAD]], { room: 3 }, 3, `With more room the level would be ${free}.`],
    ['replaced', [[{ ...PAD, replacedBy: 'NEW' }, {}, 0], [{ id: 'NEW' }]], {}, undefined, 'replaced by NEW'],
    ['warehouse-short', [[PAD, {}, 2]], {}, undefined, 'The warehouse'],
    ['warehouse-short', [[PAD, {}, 10]], { network: { returns: true } }, undefined, 'The network has few'],
    [
      'customers-wait',
      [[{ ...PAD, waitDays: 7 }]],
      {},
      undefined,
      `If they did not, the level would be ${free}.`,
    ],
    ['covered-by-substitute', [[PAD], [{ id: 'COPY' }]], covered, undefined, 'COPY covers for it'],
  ])('names %s', (reason, parts, changes, level, words) => {
    const levels = levelsOf(parts, changes);
    const explanation = explainLevel(levels, A, 0);
    expect(explanation.reasons.map((each) => each.reason)).toContain(reason);
    if (level !== undefined) expect(explanation.level).toBe(level);
    const text = levelInWords(levels, explanation).join(' ');
    expect(text).toContain(words);
    expect(text).not.toMatch(/NaN|undefined|Infinity|∞/);
  });

  it('does not call a best seller unstocked, nor well served, while the warehouse has none', () => {
    const levels = levelsOf([[PAD, { stock: 1 }, 0]]);
    const explanation = explainLevel(levels, A, 0);
    expect(explanation.cycle).toMatchObject({ shelf: 1, sales: expect.closeTo(1 - Math.exp(-3), 4) });
    expect(explanation.cycle.costOfOneMore).toBeLessThan(0);
    expect(levelInWords(levels, explanation)[0]).toMatch(
      /^Agadir would stock PAD up to \d+ units, but cannot get any/,
    );
  });

  it('does not say that a depot cannot get what it has', () => {
    const slow = { holdingCost: 0.01, lostSaleCost: 400 };
    const network = { suppliers: [{ id: 'S' }], sourcing: [{ part: 'PAD', supplier: 'S', leadDays: 60 }] };
    const levels = levelsOf([[PAD, { ...slow, stock: 1, demand: poisson(0.001) }, 0]], { network }, [
      { ...slow, part: 'PAD', demand: poisson(0.05) },
    ]);
    const explanation = explainLevel(levels, A, 0);
    expect(explanation).toMatchObject({ cycle: { toBeHad: 0 }, reasons: [{ reason: 'warehouse-short' }] });
    expect(explanation.reasons[0].levelWithout).toBe(1);
    expect(levelInWords(levels, explanation).join(' ')).not.toContain('cannot get any');
  });

  it('expects the sales of what is on the shelf, where that is more than the level', () => {
    const levels = levelsOf([[PAD, { stock: 30, maxStock: 1 }]]);
    const explanation = explainLevel(levels, A, 0);
    expect(explanation.cycle).toMatchObject({ shelf: 30, sales: expect.closeTo(3) });
    expect(levelInWords(levels, explanation).join(' ')).toContain('has 30 units, 29 more than its level.');
  });

  it('gives later trips as the reason for a level that one cycle does not need', () => {
    const fleet = { vehicles: 1, capacity: 1000, costPerKm: 2 };
    const { outlook } = levelsOf([[PAD, { holdingCost: 0.02 }]], { network: { fleet, horizon: 3 } });
    const levels = new StockLevels(outlook, { firstDay: 1, days: [[[A]], [], []] });
    const { level, reasons } = explainLevel(levels, A, 0);
    expect(level).toBeGreaterThan(20);
    expect(reasons).toEqual([{ reason: 'saves-trips' }]);
  });

  it.each([
    [2, '2 units a day'],
    [0.1, '3 units a month'],
    [1 / 365, 'one unit a year'],
    [1 / 1460, 'one unit in 4 years'],
  ])('puts a rate of %d as %s', (rate, words) => {
    const levels = levelsOf([[PAD, { demand: poisson(rate) }]]);
    expect(levelInWords(levels, explainLevel(levels, A, 0)).join(' ')).toContain(`ask for about ${words}.`);
  });

  it("says that one unit more would save where the user's maximum binds", () => {
    expect(explainLevel(levelsOf([[PAD, { maxStock: 2 }]]), A, 0).cycle.costOfOneMore).toBeLessThan(0);
  });

  it('names no limit that does not bind', () => {
    const { reasons } = explainLevel(levelsOf([[PAD, { minStock: 1, maxStock: 50 }]]), A, 0);
    expect(reasons).toEqual([{ reason: 'worth-stocking' }]);
  });

  it('explains a pattern part that is stocked only for the part that it stands in for', () => {
    const levels = levelsOf(
      [
        [PAD, { holdingCost: 5 }],
        [{ id: 'COPY' }, { demand: poisson(0) }],
      ],
      covered,
    );
    expect(explainLevel(levels, A, 1).reasons).toEqual([{ reason: 'stands-in', levelWithout: 0 }]);
  });

  it('has no level where operations end before a vehicle comes', () => {
    const { outlook } = levelsOf([[PAD]], { network: { lastDay: 2 } });
    const levels = new StockLevels(outlook, { firstDay: 1, days: [[], []] });
    expect(explainLevel(levels, A, 0)).toMatchObject({
      level: 0,
      cycle: undefined,
      reasons: [{ reason: 'no-visit' }],
    });
  });
});

describe('surplus', () => {
  it('lists what neither the level nor 90 days need, and what does not sell, by value', () => {
    const levels = levelsOf(
      [
        [PAD, { stock: 200 }, 0],
        [{ id: 'OLD', price: 5000 }, { stock: 3, demand: poisson(0) }, 0],
        [{ id: 'FINE' }, { stock: 50 }, 20],
        [{ id: 'GONE', price: 1 }, { demand: poisson(0) }, 7],
      ],
      {},
      [{ part: 'OLD', demand: poisson(0.5) }],
    );
    const units = 200 - 90 - explainLevel(levels, A, 0).level;
    const rows = surplusOf(levels);
    expect(rows).toMatchObject([
      { site: A, part: 1, kind: 'dead', units: 3, value: 15_000, salesAYear: 0, wantedAt: B },
      { site: A, part: 0, kind: 'excess', stock: 200, units, value: 100 * units, wantedAt: undefined },
      { site: 0, part: 3, kind: 'dead', units: 7, holdingCostAYear: expect.closeTo(7 * 3.65) },
    ]);
    expect(totalOf(rows)).toMatchObject({ units: units + 10, value: 15_007 + 100 * units });
  });

  it('calls a part that hardly sells dead, though a depot is to have one', () => {
    const levels = levelsOf([[PAD, { demand: poisson(0.001), minStock: 1 }, 12]]);
    expect(surplusOf(levels)).toMatchObject([{ site: 0, kind: 'dead', stock: 12, units: 11, wantedAt: A }]);
  });

  it("does not call a replaced part dead while its successor's customers use it up", () => {
    const parts = [
      [{ id: 'OLD', replacedBy: 'PAD' }, { stock: 20, demand: poisson(0) }, 0],
      [PAD, {}, 50],
    ];
    expect(surplusOf(levelsOf(parts))).toEqual([]);
  });

  it("finds a successor's units in excess before those of the part that it replaces", () => {
    const levels = levelsOf([
      [{ id: 'OLD', replacedBy: 'PAD' }, { stock: 200, demand: poisson(0) }, 0],
      [PAD, { stock: 150 }, 0],
    ]);
    const explanation = explainLevel(levels, A, 1);
    expect(surplusOf(levels)).toMatchObject([
      { site: A, part: 1, stock: 150, units: 150 },
      { site: A, part: 0, stock: 200, units: 200 - 90 - explanation.level },
    ]);
    expect(levelInWords(levels, explanation).join(' ')).toContain('150 units (and 200 of what it replaces');
  });
});
