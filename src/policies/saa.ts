import { randomStream } from '../demand/random.js';
import type { Outlook } from '../network/outlook.js';
import { withExpectedPurchases } from '../planning/buying/expected-purchases.js';
import { sampleParts } from '../planning/part-sample.js';
import { sampleScenarios, type Scenario } from '../planning/scenarios.js';
import { withLoadsBy, withSecondStage } from '../planning/search/objective.js';
import { searchRoutes, type SearchResult } from '../planning/search/search-routes.js';
import { afterWork, WORK_PER_SECOND } from '../planning/search/stopping-rule.js';

import { Premises } from '../planning/value/premises.js';
import { Valuation } from '../planning/value/valuation.js';
import type { Plan } from '../twin/plan.js';
import type { PlanningContext, Policy } from '../twin/policy.js';
import { buyByValue } from './buy-by-value.js';
import { certainFuture } from './certain-future.js';
import { visitCharges } from './change-penalty.js';
import { searchSampleSize, workloadOf } from './effort.js';
import { withoutEmptyStops } from './empty-stops.js';
import { withEstimate } from './forecast.js';
import { planOf, recall, routesAhead } from './memory.js';
import { usualMilkRuns } from './milk-runs.js';
import { dispatchByValue } from './value-dispatch.js';

/** A future that is certain is searched for at least so long, at an effort of 1: that finds the optimum of a small one. */
const CERTAIN_WORK = 0.3 * WORK_PER_SECOND;

/** Re-solves every day by sample average approximation, with the loads that would really be sent. */
export const saaPolicy: Policy = {
  name: 'saa',

  async plan(outlook, context) {
    const { plan, found } = replan(withExpectedPurchases(outlook), context);
    const driven = await withoutEmptyStops(dispatchByValue, outlook, plan, context);
    return withEstimate(saaPolicy, outlook, driven, context, found);
  },

  ...dispatchByValue,
  order: buyByValue,
};

/** Prices stock under yesterday's routes, searches for better routes at those prices, and prices it again under these. */
function replan(outlook: Outlook, context: PlanningContext): { plan: Plan; found: SearchResult } {
  const { seed, effort, previous } = context;
  const memory = recall(previous);
  const workload = workloadOf(outlook, effort, !memory);
  const { routedDays, priceRounds, searches, searchWork, searchedParts } = workload;
  const random = randomStream(seed, 'saa', outlook.firstDay);
  const certain = certainFuture(outlook);
  const routed = certain?.outlook ?? { ...outlook, horizon: routedDays };
  const visitCharge = visitCharges(routed, context);
  let start = previous && routesAhead(outlook, previous, routed.horizon);
  if (certain) {
    const stop = afterWork(Math.max(effort * CERTAIN_WORK, searchWork) * searches);
    const objective = withSecondStage([certain.scenario]);
    const found = searchRoutes(routed, objective, { random, stop, start, visitCharge });
    return { found, plan: planOf(outlook, found.schedule, [], 0) };
  }

  const whole = Premises.of(routed);
  const known = memory?.premiums ?? [];
  const sample =
    searchedParts < outlook.network.partCount ? sampleParts(whole, known, searchedParts, random) : undefined;
  const premises = sample ? Premises.of(sample.outlook) : whole;
  const scenarioAt = (index: number): Scenario =>
    sampleScenarios(premises.outlook, 1, randomStream(seed, 'saa-scenario', outlook.firstDay, index))[0];
  let valuation = new Valuation(
    premises,
    start ?? usualMilkRuns(outlook, routedDays),
    sample?.premiums ?? known,
  );
  for (let search = 1; ; search++) {
    valuation.settle(priceRounds);
    const objective = withLoadsBy(valuation, searchSampleSize(premises), scenarioAt);
    const stop = afterWork(searchWork);
    const found = searchRoutes(premises.outlook, objective, { random, stop, start, visitCharge });
    start = found.schedule;
    valuation.follow(start);
    if (search < searches) continue;
    // Rents need no settling, and nothing is remembered of them.
    if (sample && !whole.hasPremiums) return { found, plan: planOf(outlook, start, [], 0) };
    if (sample) valuation = new Valuation(whole, start, known);
    valuation.settle(workload.closingRounds);
    return { found, plan: planOf(outlook, start, valuation.prices.premiums, workload.loadingRounds) };
  }
}
