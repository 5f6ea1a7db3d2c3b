import { randomStream } from '../demand/random.js';
import type { Outlook } from '../network/outlook.js';
import { sampleScenarios, type Scenario } from '../planning/scenarios.js';
import { withSecondStage } from '../planning/search/objective.js';
import { searchRoutes, type SearchResult } from '../planning/search/search-routes.js';
import { afterWork, WORK_PER_SECOND } from '../planning/search/stopping-rule.js';

import { Premises } from '../planning/value/premises.js';
import { Valuation } from '../planning/value/valuation.js';
import type { PlanningContext, Policy } from '../twin/policy.js';
import { buyByValue } from './buy-by-value.js';
import { visitCharges } from './change-penalty.js';
import { workloadOf } from './effort.js';
import { withoutEmptyStops } from './empty-stops.js';
import { withEstimate } from './forecast.js';
import { planOf, recall, routesAhead } from './memory.js';
import { usualMilkRuns } from './milk-runs.js';
import { dispatchByValue } from './value-dispatch.js';

/** The paper's sample size. */
const SAMPLE_SIZE = 20;
const SECONDS_PER_DEPOT = 0.01;

/** The paper's routes, planned afresh each day with no value on the horizon's end. Loads are those of `saa`. */
export const twoStagePolicy: Policy = {
  name: 'two-stage',

  async plan(outlook, context) {
    const memory = recall(context.previous);
    const { closingRounds, loadingRounds } = workloadOf(outlook, context.effort, !memory);
    const random = randomStream(context.seed, 'two-stage', outlook.firstDay);
    const scenarios = sampleScenarios(outlook, Math.ceil(SAMPLE_SIZE * Math.sqrt(context.effort)), random);
    const found = twoStageRoutes(outlook, scenarios, context);

    const valuation = new Valuation(Premises.of(outlook), found.schedule, memory?.premiums);
    valuation.settle(2 * closingRounds);
    const plan = planOf(outlook, found.schedule, valuation.prices.premiums, loadingRounds);
    const driven = await withoutEmptyStops(dispatchByValue, outlook, plan, context);
    return withEstimate(twoStagePolicy, outlook, driven, context, found);
  },

  ...dispatchByValue,
  order: buyByValue,
};

/** The routes that do best over the horizon if each of `scenarios`, once begun, is known to its end. */
export function twoStageRoutes(
  outlook: Outlook,
  scenarios: readonly Scenario[],
  context: PlanningContext,
): SearchResult {
  const { previous, seed, effort } = context;
  const { network, firstDay, horizon } = outlook;
  const carried = previous
    ? routesAhead(outlook, previous, previous.firstDay + previous.days.length - firstDay)
    : [];
  return searchRoutes(outlook, withSecondStage(scenarios), {
    random: randomStream(seed, 'two-stage-routes', firstDay),
    stop: afterWork(effort * SECONDS_PER_DEPOT * (network.siteCount - 1) * WORK_PER_SECOND),
    start: usualMilkRuns(outlook, horizon).map((routes, offset) => carried[offset] ?? routes),
    visitCharge: visitCharges(outlook, context),
  });
}
