import { randomStream } from '../demand/random.js';
import type { Outlook } from '../network/outlook.js';
import { sampleScenarios, type Scenario } from '../planning/scenarios.js';
import type { Schedule } from '../planning/schedule.js';
import { searchRoutes } from '../planning/search/search-routes.js';
import { afterWork, WORK_PER_SECOND } from '../planning/search/stopping-rule.js';
import type { PlanningContext, Policy } from '../twin/policy.js';
import { candidateOf } from './candidate.js';
import { visitCharges } from './change-penalty.js';
import { workloadOf } from './effort.js';
import { estimateCost } from './estimate.js';
import { hedgedDispatch } from './hedged-dispatch.js';
import { memoryOf, recall, routesAhead } from './memory.js';
import { CycleBuilder, scheduleOf } from './routes/cycles.js';
import { Valuation } from './value/valuation.js';

/** The paper's sample size. */
const SAMPLE_SIZE = 20;
const SECONDS_PER_DEPOT = 0.01;

/** The paper's routes, planned afresh each day with no value on the horizon's end. Loads are hedged as in `saa`. */
export const twoStagePolicy: Policy = {
  name: 'two-stage',

  plan(outlook, context) {
    const { firstDay } = outlook;
    const memory = recall(context.previous);
    const workload = workloadOf(outlook, context.effort, !memory);
    const random = randomStream(context.seed, 'two-stage', firstDay);
    const sampleSize = Math.ceil(SAMPLE_SIZE * Math.sqrt(context.effort));
    const days = twoStageRoutes(outlook, sampleScenarios(outlook, sampleSize, random), context);

    const valuation = new Valuation(outlook, workload.pricedDays, memory?.premiums);
    valuation.settle(days, workload.adjustments);
    const candidate = candidateOf(valuation);
    const estimate = estimateCost(
      outlook,
      candidate.rules,
      sampleScenarios(outlook, workload.scenarios, random),
    );
    return {
      firstDay,
      days,
      estimate: { ...estimate, candidates: 1, sampleSize },
      memory: memoryOf(candidate, days.length, workload),
    };
  },

  ...hedgedDispatch,
};

/** The routes that do best over the horizon if each of `scenarios`, once begun, is known to its end. */
export function twoStageRoutes(
  outlook: Outlook,
  scenarios: readonly Scenario[],
  context: PlanningContext,
): Schedule {
  const { siteCount } = outlook.network;
  const visitCharge = new Float64Array(outlook.horizon * siteCount);
  visitCharge.set(visitCharges(outlook, context));
  const carried = context.previous ? routesAhead(outlook, context.previous) : [];
  const milkRuns = scheduleOf(outlook, new CycleBuilder(outlook).usual(), outlook.horizon);
  return searchRoutes(outlook, scenarios, {
    random: randomStream(context.seed, 'two-stage-routes', outlook.firstDay),
    stop: afterWork(context.effort * SECONDS_PER_DEPOT * (siteCount - 1) * WORK_PER_SECOND),
    start: milkRuns.map((routes, offset) => carried[offset] ?? routes),
    visitCharge,
  }).schedule;
}
