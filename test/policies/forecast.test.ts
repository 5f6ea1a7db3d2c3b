import { describe, expect, it } from 'vitest';
import { randomStream } from '../../src/demand/random.js';
import { COST_KINDS } from '../../src/network/costs.js';
import { generateNetwork } from '../../src/network/generate.js';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { sampleScenarios } from '../../src/planning/scenarios.js';
import { candidateOf } from '../../src/policies/candidate.js';
import { estimateCost } from '../../src/policies/estimate.js';
import { forecastPlan } from '../../src/policies/forecast.js';
import { valuationOf } from '../../src/policies/hedged-dispatch.js';
import { policyNamed } from '../../src/policies/index.js';
import { tinyNetwork } from '../support/tiny-network.js';

const context = { seed: 1, effort: 0.05, changePenalty: 0 };
const planOf = (...days) => ({ firstDay: 1, days });

describe.each(['orders-first', 'loads-first'])('with %s', (timing) => {
  const outlook = outlookOf(parseNetwork({ ...generateNetwork('n5m4k2T4-nbd', 2), timing }), 'sirpts');

  it("a rollout costs what the twin's rules of a day do", async () => {
    const plan = await policyNamed('saa').plan(outlook, context);
    const { cost, totals } = await forecastPlan(outlook, plan, 7, undefined, 0.05);
    const scenarios = sampleScenarios(outlook, totals.length, randomStream(7, 'forecast', 1));
    const estimate = estimateCost(outlook, candidateOf(valuationOf(outlook, plan)).rules, scenarios);
    for (const kind of COST_KINDS) expect(estimate.cost[kind]).toBeCloseTo(cost[kind], 6);
    expect(cost.substitution).toBeGreaterThan(0);
  });

  it("order-up-to's rules forecast what asking it every day does", async () => {
    const policy = policyNamed('order-up-to');
    const plan = await policy.plan(outlook, context);
    const asked = { ...policy, load: (...all) => policy.load(...all) };
    expect(await forecastPlan(outlook, plan, 7, policy, 0.05)).toEqual(
      await forecastPlan(outlook, plan, 7, asked, 0.05),
    );
  });
});

describe('a forecast', () => {
  const outlook = outlookOf(tinyNetwork({ lastDay: 1 }), 'sirp');

  it('gives the chance, size and reason of a lost sale', async () => {
    // B opens with no pads and sells Poisson(1) of them.
    const [likeliest] = (await forecastPlan(outlook, planOf([]), 1)).lostSales;
    expect(likeliest).toMatchObject({ day: 1, depot: 2, part: 0, reason: 'no-visit' });
    expect(Math.abs(likeliest.probability - (1 - Math.exp(-1)))).toBeLessThan(0.15);
    expect(Math.abs(likeliest.expectedUnits - 1)).toBeLessThan(0.3);
  });

  it('prices two plans on the same scenarios', async () => {
    // With no stock to bring, a trip to A changes nothing but its 60 km.
    const empty = {
      ...outlook,
      stock: outlook.stock.map(() => 0),
      days: [{ ...outlook.days[0], supply: new Float64Array(2) }],
    };
    const [idle, driving] = [
      await forecastPlan(empty, planOf([]), 1),
      await forecastPlan(empty, planOf([[1]]), 1),
    ];
    expect(driving.totals).toEqual(idle.totals.map((total) => total + 6));
    expect(idle.high).toBeGreaterThan(idle.low);
  });
});
