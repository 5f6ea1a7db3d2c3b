import { expect, it } from 'vitest';
import { randomStream } from '../../src/demand/random.js';
import { generateNetwork } from '../../src/network/generate.js';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { VARIANTS } from '../../src/network/variant.js';
import { RecourseEstimate } from '../../src/planning/recourse/estimate/recourse-estimate.js';
import { routeScorer } from '../../src/planning/recourse/score-routes.js';
import { sampleScenarios } from '../../src/planning/scenarios.js';
import { routingCost } from '../../src/planning/schedule.js';
import { mean } from '../../src/planning/statistics.js';

const all = [1, 2, 3, 4, 5, 6, 7, 8];
const [odd, even] = [0, 1].map((rest) => all.filter((depot) => depot % 2 !== rest));
const SCHEDULES = [
  [[odd, even], [], [odd, even], [], []],
  [[all], [], [all], [], [all]],
  [[odd, even], [], [], [odd, even], []],
  [[odd], [even], [odd], [even], []],
  [[], [odd, even], [], [odd, even], []],
];

/** By schedule, its true mean cost and the estimate's error. */
function compare(spec, variant) {
  const outlook = outlookOf(parseNetwork(spec), variant);
  const scenarios = sampleScenarios(outlook, 15, randomStream(1));
  const estimate = new RecourseEstimate(outlook, scenarios, () => {});
  return SCHEDULES.map((schedule) => {
    const cost = mean(scenarios.map(routeScorer(outlook, schedule)).map(({ total }) => total));
    estimate.setSchedule(schedule);
    const estimated = routingCost(outlook, schedule) + mean(scenarios.map((_, at) => estimate.costIn(at)));
    return { cost, error: estimated - cost };
  });
}

it('is exact, up to its constant, when nothing is short and the warehouse holds cheapest', () => {
  const spec = generateNetwork('n8m4k3T5-spd', 1);
  spec.fleet.capacity = 1e6;
  for (const site of spec.sites) delete site.capacity;
  for (const item of spec.items)
    if (item.site === 'CW') Object.assign(item, { stock: 1000, holdingCost: 0.01 });
  const [first, ...others] = compare(spec, 'sirp');
  for (const { error } of others) expect(error).toBeCloseTo(first.error, 6);
});

it.each(VARIANTS)(
  'tells schedules apart to within a twentieth of their cost under shortages in %s',
  (variant) => {
    const results = compare(generateNetwork('n8m8k3T5-spd', 1), variant);
    const constant = mean(results.map(({ error }) => error));
    for (const { cost, error } of results) expect(Math.abs(error - constant)).toBeLessThan(cost / 20);
  },
);
