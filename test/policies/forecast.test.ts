import { describe, expect, it } from 'vitest';
import { generateNetwork } from '../../src/network/generate.js';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { forecastPlan } from '../../src/policies/forecast.js';
import { policyNamed } from '../../src/policies/index.js';
import { tinyNetwork } from '../support/tiny-network.js';

const context = { seed: 1, effort: 0.05, changePenalty: 0 };
const planOf = (...days) => ({ firstDay: 1, days });

describe.each(['orders-first', 'loads-first'])('with %s', (timing) => {
  const outlook = outlookOf(parseNetwork({ ...generateNetwork('n5m4k2T4-nbd', 2), timing }), 'sirpts');

  it("a plan's estimate is its forecast, and counts transshipment", async () => {
    const stock = outlook.stock.map((units, cell) => (cell < 4 ? 0 : cell < 8 ? 6 : units));
    const short = {
      ...outlook,
      stock,
      days: outlook.days.map((day) => ({ ...day, supply: new Float64Array(4) })),
    };
    const plan = await policyNamed('saa').plan(short, context);
    const { cost, low, high, outcomes } = await forecastPlan(short, plan, context.seed, undefined, 0.05);
    expect(plan.estimate).toMatchObject({ cost, low, high, outcomes });
    expect(cost.transshipment).toBeGreaterThan(0);
    expect(outcomes.low).toBeLessThan(low);
    expect(outcomes.high).toBeGreaterThan(high);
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
