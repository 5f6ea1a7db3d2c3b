import { describe, expect, it } from 'vitest';
import { randomStream } from '../../src/demand/random.js';
import { generateNetwork } from '../../src/network/generate.js';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { routeScorer } from '../../src/planning/recourse/score-routes.js';
import { sampleScenarios } from '../../src/planning/scenarios.js';
import { shortenRoute } from '../../src/planning/search/moves/shorten-route.js';
import { withSecondStage } from '../../src/planning/search/objective.js';
import { searchRoutes } from '../../src/planning/search/search-routes.js';
import { afterWork, WORK_PER_SECOND } from '../../src/planning/search/stopping-rule.js';
import { mean } from '../../src/planning/statistics.js';
import { forAll, isValid } from '../solver/small-problems.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';
import { disruptedProblems } from './disrupted-problems.js';

const search = (outlook, scenarios, seconds, options = {}) =>
  searchRoutes(outlook, withSecondStage(scenarios), {
    random: randomStream(1),
    stop: afterWork(seconds * WORK_PER_SECOND),
    ...options,
  });
const costOf = (outlook, schedule, scenarios) =>
  mean(scenarios.map(routeScorer(outlook, schedule)).map(({ total }) => total));

function generated(name, scenarioCount) {
  const outlook = outlookOf(parseNetwork(generateNetwork(name, 2)), 'sirpts');
  return [outlook, sampleScenarios(outlook, scenarioCount, randomStream(2))];
}

describe('the route search', () => {
  it.each([1, 3])('obeys each day and reports the true cost, with %i scenarios', (count) => {
    forAll(disruptedProblems('n7m3k2T4', count), 20, ({ outlook, scenarios, schedule, random }) => {
      const result = search(outlook, scenarios, 0.015, random() < 0.5 ? { start: schedule } : {});
      expect(isValid(outlook, result.schedule)).toBe(true);
      const scored = scenarios.slice(0, result.scenariosScored);
      expect(result.cost).toBeCloseTo(costOf(outlook, result.schedule, scored), 6);
    });
  });

  it('finds the best of all schedules for two depots', () => {
    const outlook = outlookOf(tinyNetwork(), 'sirpts');
    const scenarios = sampleScenarios(outlook, 6, randomStream(4));
    const days = [[], [[1]], [[2]], [[1, 2]], [[2, 1]]];
    const schedules = days.flatMap((first) =>
      days.flatMap((second) => days.map((third) => [first, second, third])),
    );
    const least = Math.min(...schedules.map((schedule) => costOf(outlook, schedule, scenarios)));
    expect(search(outlook, scenarios, 0.05).cost).toBeCloseTo(least, 6);
  });

  it('delivers ahead of need when only that makes the loads fit', () => {
    // The vehicle carries 12 a day, and the depots want 30 between them on the last day.
    const demand = [0, 0, 15].map((quantity) => ({ kind: 'constant', quantity }));
    const network = tinyNetwork({
      fleet: { vehicles: 1, capacity: 12, costPerKm: 1 },
      parts: [{ id: 'PAD' }],
      substitutions: [],
      supply: [],
      items: [
        { site: 'W', part: 'PAD', stock: 30, holdingCost: 0 },
        ...['A', 'B'].map((site) => ({ site, part: 'PAD', holdingCost: 0, lostSaleCost: 1000, demand })),
      ],
    });
    const outlook = outlookOf(network, 'sirp');
    // One trip to each depot, and one to both.
    const { cost } = search(outlook, sampleScenarios(outlook, 1, randomStream(1)), 0.05);
    expect(cost).toBeCloseTo(60 + 100 + 120);
  });

  it('gives the same result for the same seed and work', () => {
    const problem = generated('n10m6k3T5-nbd', 30);
    expect(search(...problem, 0.1)).toEqual(search(...problem, 0.1));
  });

  it('keeps a start that it has no time to better, and reports each improvement on a poor one', () => {
    const [outlook, scenarios] = generated('n8m4k2T4-pd', 4);
    const good = search(outlook, scenarios, 0.2);
    expect(search(outlook, scenarios, 0.02, { start: good.schedule }).cost).toBeLessThan(good.cost + 1e-6);

    const heard = [];
    const { cost } = search(outlook, scenarios, 0.1, { start: [], onImprove: (total) => heard.push(total) });
    expect(heard[0]).toBeCloseTo(costOf(outlook, [], scenarios));
    expect(heard).toEqual(heard.toSorted((a, b) => b - a));
    expect(heard.at(-1)).toBe(cost);
    expect(cost).toBeLessThan(heard[0]);
  });

  it('asks its stopping rule often, and has valid routes whenever that says to stop', () => {
    const [outlook, scenarios] = generated('n30m20k3T5-spd', 10);
    for (const interruptAt of [0, 2e7]) {
      let [last, longestSilence] = [0, 0];
      const stop = (work) => {
        longestSilence = Math.max(longestSilence, work - last);
        last = work;
        return work >= interruptAt ? 1 : work / 1e8;
      };
      const { schedule, work } = search(outlook, scenarios, 0, { stop });
      expect(isValid(outlook, schedule)).toBe(true);
      expect(schedule.flat(2).length).toBeGreaterThan(0);
      expect(Math.max(longestSilence, work - interruptAt)).toBeLessThan(0.02 * WORK_PER_SECOND);
    }
  });

  it.each([
    ['no vehicles', { fleet: { vehicles: 0, capacity: 20, costPerKm: 0.1 } }],
    ['vehicles without room', { fleet: { vehicles: 2, capacity: 0, costPerKm: 0.1 } }],
    ['no depot within reach', { fleet: { vehicles: 2, capacity: 20, costPerKm: 0.1, maxRouteKm: 59 } }],
    ['no demand', { items: tinySpec().items.filter(({ site }) => site === 'W') }],
  ])('drives nowhere with %s', (_, changes) => {
    const outlook = outlookOf(tinyNetwork(changes), 'sirpts');
    const { schedule } = search(outlook, sampleScenarios(outlook, 3, randomStream(1)), 0.02);
    expect(schedule).toEqual([[], [], []]);
  });

  it('plans no days after the last', () => {
    expect(search(outlookOf(tinyNetwork({ lastDay: 2 }), 'sirp', 3), [[]], 0.01).schedule).toEqual([]);
  });

  describe.each(['sirp', 'sirpts'])('with nothing to sell, in %s', (variant) => {
    const outlook = outlookOf(tinyNetwork(), variant);
    const scenarios = [Array.from({ length: 3 }, () => new Float64Array(6))];

    it('visits a depot whose reward pays for the trip', () => {
      const visitCharge = new Float64Array(9);
      visitCharge[3 + 1] = -6.1;
      visitCharge[6 + 2] = -9.9;
      expect(search(outlook, scenarios, 0.02, { visitCharge }).schedule).toEqual([[], [[1]], []]);
    });
  });
});

it('shortens a route only where the way back is short too', () => {
  // Four sites on a ring that is 1 km a leg one way round, and 10 km between any others.
  const km = Float64Array.from({ length: 16 }, (_, at) => ((Math.floor(at / 4) + 1) % 4 === at % 4 ? 1 : 10));
  expect(shortenRoute([1, 3, 2], km, 4)).toEqual([1, 2, 3]);
  expect(shortenRoute([1, 2, 3], km, 4)).toEqual([1, 2, 3]);
});
