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

const SEARCH_WORK_PER_DEPOT = 120_000;

/**
 * A network of few cells is cheap to simulate, and chance weighs most on it, so it gets more of everything.
 * So does the first plan (`isFirst`), which has no routes and prices of the day before to start from.
 */
export function workloadOf(
  { network, horizon, days, stock }: Outlook,
  effort: number,
  isFirst: boolean,
): Workload {
  const scale = Math.sqrt(effort);
  const byCells = (fewest: number, cells: number, most: number): number =>
    within(fewest, cells / stock.length, most);
  // Routes are searched past the horizon, so that its end does not bend the days before it.
  const routedDays = Math.min(days.length, Math.max(horizon, within(5, 10 * scale, 14)));
  const searches = within(1, scale * byCells(isFirst ? 3 : 1, 200, 8), 24);
  return {
    routedDays,
    pricedDays: Math.min(days.length, Math.max(routedDays, within(8, 16 * scale, 24))),
    adjustments: within(2, scale * byCells(3, 400, 8), 16) * (isFirst ? 2 : 1),
    searches,
    searchWork:
      (SEARCH_WORK_PER_DEPOT * (network.siteCount - 1) * effort) / searches ** (isFirst ? 0.25 : 0.75),
    scenarios: within(4, scale * byCells(10, 2500, 120), 500),
  };
}

function within(low: number, value: number, high: number): number {
  return Math.max(low, Math.min(high, Math.round(value)));
}
