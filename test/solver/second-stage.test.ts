import { describe, expect, it } from 'vitest';
import { outlookOf } from '../../src/network/outlook.js';
import { exactRecourse } from '../../src/planning/lp/exact-recourse.js';
import { loadHighs } from '../../src/planning/lp/highs.js';
import { routeScorer } from '../../src/planning/recourse/score-routes.js';
import { tinyNetwork } from '../support/tiny-network.js';
import { exactCost, forAll, problems } from './small-problems.js';

const highs = await loadHighs();
const [A, B] = [1, 2];

/** One day on which B's customers want `pads` pads. Cells run W, A, B and within each PAD, COPY. */
function oneDay({ variant, routes, stock = [0, 0, 5, 1, 0, 2], pads = 3, ...changes }) {
  const network = tinyNetwork({ horizon: 1, supply: [], ...changes });
  const outlook = outlookOf(network, variant, 1, Float64Array.from(stock));
  const [costs] = exactRecourse(highs, outlook, [routes], [[Float64Array.of(0, 0, 0, 0, pads, 0)]]);
  return Object.fromEntries(Object.entries(costs).map(([kind, amount]) => [kind, +amount.toFixed(6)]));
}

describe('the exact second stage', () => {
  it('loses what nothing can bring', () => {
    expect(oneDay({ variant: 'sirp', routes: [[A, B]] })).toEqual({
      ...{ routing: 12, holding: 1.6, transshipment: 0, substitution: 0, lostSales: 120 },
      total: 133.6,
    });
  });

  it('substitutes as far as the stock goes', () => {
    expect(oneDay({ variant: 'sirps', routes: [] })).toMatchObject({ substitution: 6, lostSales: 40 });
  });

  it('transships downstream only', () => {
    expect(oneDay({ variant: 'sirpt', routes: [[A, B]] })).toMatchObject({
      transshipment: 0.12,
      lostSales: 0,
    });
    expect(oneDay({ variant: 'sirpt', routes: [[B, A]] })).toMatchObject({
      transshipment: 0,
      lostSales: 120,
    });
  });

  it('shares a vehicle between deliveries and picked-up units', () => {
    const day = { variant: 'sirpt', routes: [[A, B]], stock: [15, 0, 10, 0, 0, 0], pads: 25 };
    expect(oneDay(day).lostSales).toBe(5 * 40);
  });

  it('fits the whole drop into the depot when loads come first', () => {
    const day = { variant: 'sirp', routes: [[B]], stock: [15, 0, 0, 0, 0, 2], pads: 15 };
    expect(oneDay(day).lostSales).toBe(0);
    expect(oneDay({ ...day, timing: 'loads-first' }).lostSales).toBe(5 * 40);
  });

  it("gives a depot that is above its capacity the day's orders, and prices the warehouse's overflow", () => {
    const costs = oneDay({ variant: 'sirp', routes: [[B]], stock: [110, 0, 0, 0, 0, 30] });
    expect(costs).toMatchObject({ lostSales: 0, holding: 23.7 });
  });

  it('gives the same cost from the last basis as from scratch', () => {
    forAll(problems('n4m3k2T3', 3), 15, ({ outlook, schedule, scenarios }) => {
      const alone = exactCost(highs, outlook, schedule, scenarios.slice(2));
      expect(exactRecourse(highs, outlook, schedule, scenarios)[2].total).toBeCloseTo(alone, 5);
    });
  });
});

describe('the fast second stage', () => {
  it('is never below the LP, and within 0.5% of it over all', () => {
    let [fastSum, exactSum] = [0, 0];
    forAll(problems('n6m4k2T4', 3), 60, ({ outlook, schedule, scenarios }) => {
      const score = routeScorer(outlook, schedule);
      exactRecourse(highs, outlook, schedule, scenarios).forEach((exact, at) => {
        const fast = score(scenarios[at]);
        expect(fast.total).toBeGreaterThan(exact.total - 1e-6);
        expect(fast.routing).toBeCloseTo(exact.routing, 9);
        [fastSum, exactSum] = [fastSum + fast.total, exactSum + exact.total];
      });
    });
    expect(fastSum / exactSum).toBeLessThan(1.005);
  });
});
