import { sumCosts } from '../../network/costs.js';
import type { Forecast } from '../../policies/forecast.js';
import type { Policy } from '../../twin/policy.js';

/** The last resort, should even the simple rule fail: nothing moves. It computes nothing, so it cannot. */
export const standStill: Policy = {
  name: 'stand-still',
  plan: ({ firstDay }) => ({ firstDay, days: [] }),
  load: (_outlook, plan) =>
    plan.days[0].map((route) => route.map((depot) => ({ depot, drop: [], pickUp: [] }))),
  substitute: () => [],
};

export const NO_FORECAST: Forecast = { cost: sumCosts([]), low: 0, high: 0, totals: [0], lostSales: [] };
