import { randomStream } from '../demand/random.js';
import type { Outlook } from '../network/outlook.js';
import { sampleScenarios, type Scenario } from '../planning/scenarios.js';
import { withLoadsBy, withSecondStage } from '../planning/search/objective.js';
import { searchRoutes, type SearchResult } from '../planning/search/search-routes.js';
import { afterWork, WORK_PER_SECOND } from '../planning/search/stopping-rule.js';
import { DemandAhead } from '../planning/value/demand-ahead.js';
import { Premises } from '../planning/value/premises.js';
import { Valuation } from '../planning/value/valuation.js';
import type { Plan } from '../twin/plan.js';
import type { PlanningContext, Policy } from '../twin/policy.js';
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
    const { plan, found } = replan(outlook, context);
    const driven = await withoutEmptyStops(dispatchByValue.load, outlook, plan, context);
    return withEstimate(saaPolicy, outlook, driven, context, found);
  },

  ...dispatchByValue,
};

/** Prices stock under yesterday's routes, searches for better routes at those prices, and prices it again under these. */
function replan(outlook: Outlook, context: PlanningContext): { plan: Plan; found: SearchResult } {
  const { seed, effort, previous } = context;
  const memory = recall(previous);
  const { routedDays, priceRounds, searches, searchWork } = workloadOf(outlook, effort, !memory);
  const random = randomStream(seed, 'saa', outlook.firstDay);
  const certain = certainFuture(outlook);
  const routed = certain?.outlook ?? { ...outlook, horizon: routedDays };
  const visitCharge = visitCharges(routed, context);
  let start = previous && routesAhead(outlook, previous, routed.horizon);
  if (certain) {
    const stop = afterWork(Math.max(effort * CERTAIN_WORK, searchWork) * searches);
    const found = searchRoutes(routed, withSecondStage([certain.scenario]), {
      random,
      stop,
      start,
      visitCharge,
    });
    return { found, plan: planOf(outlook, found.schedule, [], 0) };
  }

  const scenarioAt = (index: number): Scenario =>
    sampleScenarios(routed, 1, randomStream(seed, 'saa-scenario', outlook.firstDay, index))[0];
  const premises = new Premises(outlook, DemandAhead.byLaws(outlook));
  const valuation = new Valuation(premises, start ?? usualMilkRuns(outlook, routedDays), memory?.premiums);
  valuation.settle(priceRounds);
  for (let search = 1; ; search++) {
    const objective = withLoadsBy(valuation, searchSampleSize(premises), scenarioAt);
    const found = searchRoutes(routed, objective, {
      random,
      stop: afterWork(searchWork),
      start,
      visitCharge,
    });
    start = found.schedule;
    valuation.follow(start);
    valuation.settle(priceRounds);
    if (search === searches)
      return { found, plan: planOf(outlook, start, valuation.prices.premiums, priceRounds) };
  }
}
