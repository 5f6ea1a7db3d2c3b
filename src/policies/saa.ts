import { type Random, randomStream } from '../demand/random.js';
import type { Outlook } from '../network/outlook.js';
import { sampleScenarios } from '../planning/scenarios.js';
import type { Plan } from '../twin/plan.js';
import type { PlanningContext, Policy } from '../twin/policy.js';
import { visitCharges } from './change-penalty.js';
import { type Workload, workloadOf } from './effort.js';
import { estimateCost } from './estimate.js';
import { hedgedDispatch } from './hedged-dispatch.js';
import { memoryOf, recall, routesAhead } from './memory.js';
import { CycleBuilder, scheduleOf } from './routes/cycles.js';
import { RouteModel } from './routes/route-model.js';
import { cheapestOf, ScheduleSearch } from './routes/schedule-search.js';
import { Trial } from './trial.js';
import { Valuation } from './value/valuation.js';

/** Re-solves every day: searches routes against the worth of stock, and lets sampled futures pick among the finds. */
export const saaPolicy: Policy = { name: 'saa', plan, ...hedgedDispatch };

function plan(outlook: Outlook, context: PlanningContext): Plan {
  const { firstDay, horizon } = outlook;
  const workload = workloadOf(outlook, context.effort, !recall(context.previous));
  const random = randomStream(context.seed, 'saa', firstDay);
  const { winner, size } = tryCandidates(outlook, context, workload, random);
  const estimate = estimateCost(outlook, winner.rules, sampleScenarios(outlook, workload.scenarios, random));
  return {
    firstDay,
    days: winner.schedule.slice(0, horizon),
    estimate: { ...estimate, candidates: size, sampleSize: workload.scenarios },
    memory: memoryOf(winner, horizon, workload),
  };
}

/** Tries yesterday's plan carried on, the most promising milk runs, and what the searches make of them. */
function tryCandidates(
  outlook: Outlook,
  context: PlanningContext,
  workload: Workload,
  random: Random,
): Trial {
  const { routedDays, pricedDays, adjustments, searches, searchWork, scenarios } = workload;
  const builder = new CycleBuilder(outlook);
  const carried = context.previous ? routesAhead(outlook, context.previous).slice(0, routedDays) : [];
  const valuation = new Valuation(outlook, pricedDays, recall(context.previous)?.premiums);
  valuation.settle(
    carried.length > 0 ? carried : scheduleOf(outlook, builder.usual(), routedDays),
    adjustments,
  );

  const charges = visitCharges(outlook, context);
  const model = new RouteModel(valuation, routedDays, charges);
  const search = new ScheduleSearch(model, random);
  const trial = new Trial(valuation, model, sampleScenarios(outlook, scenarios, random, routedDays));
  const continued = search.continuation(valuation.schedule);
  const cyclic = cheapestOf(
    builder.candidates().map((cycle) => search.timetableOf(scheduleOf(outlook, cycle, routedDays), 0)),
  );
  trial.enter(continued.schedule, 0);
  if (searches > 1) trial.enter(cyclic.schedule, adjustments);
  // A single search goes with few scenarios, whose noise alone should not undo its work.
  trial.enter(
    search.improve(cheapestOf([continued, cyclic]), searchWork).schedule,
    adjustments,
    searches > 1 ? 0 : 1,
  );

  for (let round = 1; round < searches; round++) {
    const varied = new ScheduleSearch(new RouteModel(valuation, routedDays, charges, random), random);
    trial.enter(varied.improve(varied.timetableOf(trial.winner.schedule), searchWork).schedule, adjustments);
  }
  return trial;
}
