import type { Outlook } from '../network/outlook.js';
import type { Premises } from '../planning/value/premises.js';

/** The amounts of work in one day's replanning. All are counted, so they are the same on every machine. */
export interface Workload {
  /** Days for which routes are searched. */
  readonly routedDays: number;
  /** Adjustments of the prices each time that the routes or the stock have changed. */
  readonly priceRounds: number;
  /** Searches, each at the prices that the one before led to, and the work of each. */
  readonly searches: number;
  readonly searchWork: number;
}

/** Routes are searched past a short horizon, so that its end does not bend the first day. */
const ROUTED_DAYS = { least: 6, usual: 10, most: 16 };
/** A search's work for each depot. With few parts, prices take little time and chance weighs more, so the search gets more. */
const SEARCH_WORK = { depot: 500_000, fewParts: 8 };
const SEARCH_SAMPLE = { histories: 60, fewest: 6 };

/** The first plan (`isFirst`) has no routes and prices of the day before to start from, so it gets more. */
export function workloadOf({ network, horizon, days }: Outlook, effort: number, isFirst: boolean): Workload {
  const scale = Math.sqrt(effort);
  const wanted = Math.max(horizon, within(ROUTED_DAYS.least, ROUTED_DAYS.usual * scale, ROUTED_DAYS.most));
  const workADepot = SEARCH_WORK.depot * (1 + SEARCH_WORK.fewParts / (network.partCount + 2));
  return {
    routedDays: Math.min(days.length, wanted),
    priceRounds: within(2, 3 * scale, 12) * (isFirst ? 2 : 1),
    searches: isFirst ? 3 : 1,
    searchWork: effort * workADepot * (network.siteCount - 1),
  };
}

/** The search's scenarios: enough for each depot to have so many histories of a part, and fewer where demand is steady. */
export function searchSampleSize({ network, demand }: Premises): number {
  let [variance, squaredMean] = [0, 0];
  for (let cell = network.partCount; cell < network.lostSaleCost.length; cell++) {
    variance += demand.dailyVariance(cell);
    squaredMean += demand.dailyMean(cell) ** 2;
  }
  const noise = variance < squaredMean ? variance / squaredMean : 1;
  return Math.max(SEARCH_SAMPLE.fewest, Math.ceil((SEARCH_SAMPLE.histories * noise) / network.partCount));
}

/** How many scenarios come to `cells` cells in all, from `fewest` to `most`. Less effort means fewer. */
export function scenarioCount(
  { stock }: Outlook,
  effort: number,
  { cells, fewest, most }: { cells: number; fewest: number; most: number },
): number {
  return within(fewest, Math.min(1, effort) * Math.min(most, cells / stock.length), most);
}

function within(low: number, value: number, high: number): number {
  return Math.max(low, Math.min(high, Math.round(value)));
}
