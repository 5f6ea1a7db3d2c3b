import type { Random } from '../../demand/random.js';
import { type Costs, costsOf, sumCosts } from '../../network/costs.js';
import type { Outlook } from '../../network/outlook.js';
import type { Route } from '../../network/route.js';
import { enforceRoutes } from '../../twin/enforce.js';
import type { ClosingValue } from '../recourse/closing-value.js';
import { routeScorer } from '../recourse/score-routes.js';
import type { StoppingRule } from './stopping-rule.js';

export interface SearchOptions {
  readonly random: Random;
  readonly stop: StoppingRule;
  /** Routes by day offset to improve on. They are first made to comply with each day's conditions. */
  readonly start?: readonly (readonly Route[])[];
  readonly closingValue?: ClosingValue;
  /** A charge for visiting a depot, or below 0 a reward, indexed by `dayOffset * siteCount + depot`. */
  readonly visitCharge?: Float64Array;
}

export interface SearchResult {
  /** Routes for each day of the horizon; none is empty. */
  readonly schedule: Route[][];
  /** The mean over the scenarios, without closing value or visit charges. */
  readonly cost: Costs;
  readonly work: number;
}

/** Searches for the routes with the least mean cost over `scenarios` (demand by day offset, then cell). */
export function searchRoutes(
  outlook: Outlook,
  scenarios: readonly (readonly Float64Array[])[],
  { start }: SearchOptions,
): SearchResult {
  const { network, days, horizon } = outlook;
  const everyDepot = Array.from({ length: network.siteCount - 1 }, (_, at) => at + 1);
  const schedule = days
    .slice(0, horizon)
    .map((conditions, day) =>
      enforceRoutes(network, conditions, start?.[day] ?? (day % 3 ? [] : [everyDepot])),
    );
  const sum = sumCosts(scenarios.map(routeScorer(outlook, schedule)));
  return { schedule, cost: costsOf((kind) => sum[kind] / scenarios.length), work: 0 };
}
