import { describe, expect, it } from 'vitest';
import { randomStream } from '../../src/demand/random.js';
import { generateNetwork } from '../../src/network/generate.js';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { VARIANTS } from '../../src/network/variant.js';
import { exactRecourse } from '../../src/planning/lp/exact-recourse.js';
import { loadHighs } from '../../src/planning/lp/highs.js';
import { substitutionFamilies } from '../../src/planning/recourse/families.js';
import { routeScorer } from '../../src/planning/recourse/score-routes.js';
import { SecondStage } from '../../src/planning/recourse/second-stage.js';
import { meanScenario, sampleScenarios } from '../../src/planning/scenarios.js';
import { forAll } from '../solver/small-problems.js';
import { tinyNetwork } from '../support/tiny-network.js';
import { disruptedProblems } from './disrupted-problems.js';

const highs = await loadHighs();
const [A, B] = [1, 2];

/** Up to two routes a day through a random half of the depots or so, in random order. */
function anySchedule({ network, horizon }, random) {
  return Array.from({ length: horizon }, () => {
    const routes = [[], []];
    for (let depot = 1; depot < network.siteCount; depot++) {
      const route = routes[Math.floor(random() * 3)];
      route?.splice(Math.floor(random() * (route.length + 1)), 0, depot);
    }
    return routes;
  });
}

describe('the second stage', () => {
  // Cells: the warehouse's PAD and COPY, then A's, then B's.
  const twoPadsAtB = [[0, 0, 0, 0, 2, 0]].map((day) => Float64Array.from(day));
  const withoutWarehouseStock = (variant) =>
    outlookOf(tinyNetwork({ horizon: 1 }), variant, 1, Float64Array.of(0, 0, 5, 0, 0, 1));

  it('transships only downstream, and substitutes before it loses a sale', () => {
    const outlook = withoutWarehouseStock('sirpts');
    const downstream = routeScorer(outlook, [[[A, B]]])(twoPadsAtB);
    expect(downstream.transshipment).toBeCloseTo(2 * 0.01 * 0.1 * 40);
    expect(downstream).toMatchObject({ routing: 12, substitution: 0, lostSales: 0 });
    // B has one COPY, and the day's supply brings another.
    expect(routeScorer(outlook, [[[B, A]]])(twoPadsAtB)).toMatchObject({ substitution: 6, lostSales: 0 });
    expect(routeScorer(outlook, [[]])(twoPadsAtB)).toMatchObject({ substitution: 3, lostSales: 40 });
  });

  it('equals the linear program under disruptions, also from the solution of any other routes', () => {
    forAll(disruptedProblems('n6m5k2T4', 1), 25, ({ outlook, scenarios, random }) => {
      const secondStage = new SecondStage(outlook);
      let snapshot;
      for (let turn = 0; turn < 3; turn++) {
        const schedule = anySchedule(outlook, random);
        secondStage.solve(schedule, scenarios[0], snapshot);
        snapshot = secondStage.snapshot(snapshot);
        const [exact] = exactRecourse(highs, outlook, schedule, scenarios);
        expect(secondStage.costs().total).toBeCloseTo(exact.total, 6);
      }
    });
  });

  it.each(VARIANTS)('equals the linear program for one part and for fractional demand in %s', (variant) => {
    const random = randomStream(3, variant);
    for (const name of ['n12m1k3T6-nbd', 'n15m8k6T5-spd']) {
      const outlook = outlookOf(parseNetwork(generateNetwork(name, 3)), variant);
      const secondStage = new SecondStage(outlook);
      for (const scenario of [meanScenario(outlook), ...sampleScenarios(outlook, 1, random)]) {
        secondStage.solve(anySchedule(outlook, random), scenario);
        const schedule = anySchedule(outlook, random);
        secondStage.solve(schedule, scenario, secondStage.snapshot());
        const [exact] = exactRecourse(highs, outlook, schedule, [scenario]);
        expect(secondStage.costs().total).toBeCloseTo(exact.total, 5);
      }
    }
  });

  it('equals the linear program under disruptions when there is one part, and so no shared room', () => {
    forAll(disruptedProblems('n6m1k2T4', 1), 40, ({ outlook, scenarios, random }) => {
      const schedule = anySchedule(outlook, random);
      const [exact] = exactRecourse(highs, outlook, schedule, scenarios);
      expect(routeScorer(outlook, schedule)(scenarios[0]).total).toBeCloseTo(exact.total, 6);
    });
  });

  it('scores quickly to within 0.5% of the optimum, and never below it', () => {
    forAll(disruptedProblems('n15m12k3T5', 1), 20, ({ outlook, scenarios: [scenario], schedule }) => {
      const [exact, quick] = ['exact', 'quick'].map(
        (precision) => routeScorer(outlook, schedule, precision)(scenario).total,
      );
      expect(quick).toBeGreaterThan(exact - 1e-6);
      expect(quick).toBeLessThan(1.005 * exact);
    });
  });

  it('falls back on delivering nothing when it is told to give up', () => {
    const secondStage = new SecondStage(outlookOf(tinyNetwork({ horizon: 1 }), 'sirp'), {
      spend: () => true,
    });
    expect(secondStage.solve([[[B]]], twoPadsAtB)).toBe(false);
    expect(secondStage.costs()).toMatchObject({ routing: 10, lostSales: 80 });
  });
});

it('puts parts that a chain of rules links in one family', () => {
  const rule = (substitute, wanted) => ({ substitute, wanted, unitCost: 1 });
  expect(substitutionFamilies(6, [rule(1, 0), rule(3, 2), rule(1, 2)])).toEqual([[0, 1, 2, 3], [4], [5]]);
});
