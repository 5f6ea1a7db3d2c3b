import type { Random } from '../../demand/random.js';
import { type Costs, costsOf } from '../../network/costs.js';
import type { Outlook } from '../../network/outlook.js';
import type { Route } from '../../network/route.js';
import type { ClosingValue } from '../recourse/closing-value.js';
import type { Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import { RouteSearch } from './route-search.js';
import type { StoppingRule } from './stopping-rule.js';

export interface SearchOptions {
  readonly random: Random;
  readonly stop: StoppingRule;
  /** Routes to improve on. They are first made to comply with each day's conditions. */
  readonly start?: Schedule;
  readonly closingValue?: ClosingValue;
  /** A charge for visiting a depot, or below 0 a reward, indexed by `dayOffset * siteCount + depot`. */
  readonly visitCharge?: Float64Array;
  /** Hears the mean total cost of each new best schedule, once all scenarios are scored. */
  readonly onImprove?: (meanTotal: number) => void;
}

export interface SearchResult {
  /** Routes for each day of the horizon; none is empty. */
  readonly schedule: Route[][];
  /** The mean over the first `scenariosScored` scenarios, without closing value or visit charges. */
  readonly cost: Costs;
  /** All of them, unless the budget is too small to compare many schedules on so many. */
  readonly scenariosScored: number;
  readonly work: number;
  /** Changes to a schedule that were tried. */
  readonly moves: number;
}

/** Searches for the routes with the least mean cost over `scenarios`, of which there must be at least one. */
export function searchRoutes(
  outlook: Outlook,
  scenarios: readonly Scenario[],
  options: SearchOptions,
): SearchResult {
  if (outlook.horizon === 0)
    return { schedule: [], cost: costsOf(() => 0), scenariosScored: scenarios.length, work: 0, moves: 0 };
  const search = new RouteSearch(outlook, scenarios, options);
  search.run();
  return {
    schedule: search.best.schedule.map((routes) => routes.filter((route) => route.length > 0)),
    cost: search.best.costs,
    scenariosScored: search.judge.sampleSize,
    work: search.budget.work,
    moves: search.draft.moves,
    stats: search.stats,
  } as SearchResult;
}
