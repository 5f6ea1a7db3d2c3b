import type { Outlook } from '../network/outlook.js';

/** The amounts of work in one day's replanning. */
export interface Workload {
  /** Days for which routes are searched, and days for which stock is priced. */
  readonly routedDays: number;
  readonly pricedDays: number;
  /** Adjustments of the prices each time that the routes have changed. */
  readonly adjustments: number;
  /** Searches, each at the prices that the one before led to, and the work of each. */
  readonly searches: number;
  readonly searchWork: number;
  /** Scenarios that choose among the candidates; as many others then score the winner. */
  readonly scenarios: number;
}

const SAMPLED_CELLS = 4000;

/** `isFirst` when there are no routes and prices of the day before to start from. */
export function workloadOf(
  { network, horizon, days, stock }: Outlook,
  effort: number,
  isFirst: boolean,
): Workload {
  const scale = Math.sqrt(effort);
  const within = (low: number, value: number, high: number): number =>
    Math.max(low, Math.min(high, Math.round(value)));
  // Routes are searched past the horizon, so that its end does not bend the days before it.
  const routedDays = Math.min(days.length, Math.max(horizon, within(5, 10 * scale, 14)));
  return {
    routedDays,
    pricedDays: Math.min(days.length, Math.max(routedDays, within(8, 16 * scale, 24))),
    adjustments: within(2, 3 * scale, 12) * (isFirst ? 2 : 1),
    searches: within(1, scale * (isFirst ? 3 : 1), 8),
    searchWork: 1 * 2e5 * (network.siteCount - 1) * Math.min(effort, scale),
    scenarios: within(4, effort * within(10, (1 * SAMPLED_CELLS) / stock.length, 60), 400),
  };
}
