import { type Random, randomStream } from '../demand/random.js';
import type { Outlook } from '../network/outlook.js';
import { sampleScenarios } from '../planning/scenarios.js';
import type { Schedule } from '../planning/schedule.js';
import type { Plan } from '../twin/plan.js';
import type { PlanningContext, Policy } from '../twin/policy.js';
import { visitCharges } from './change-penalty.js';
import { workloadOf } from './effort.js';
import { hedgedDispatch } from './hedged-dispatch.js';
import { recall, routesAhead } from './memory.js';
import { CycleBuilder, scheduleOf } from './routes/cycles.js';
import { RouteModel } from './routes/route-model.js';
import { ScheduleSearch } from './routes/schedule-search.js';
import { type Candidate, candidateOf, estimateCost, winnerOf } from './trial.js';
import { Valuation } from './value/valuation.js';

/** Re-solves every day: searches routes against the worth of stock, and lets sampled futures pick among the finds. */
export const saaPolicy: Policy = { name: 'saa', plan, ...hedgedDispatch };

function plan(outlook: Outlook, context: PlanningContext): Plan {
  const { firstDay, horizon } = outlook;
  const { previous, seed, effort } = context;
  const stream = (purpose: string): Random => randomStream(seed, 'saa', purpose, firstDay);
  const memory = recall(previous);
  const { routedDays, pricedDays, adjustments, searches, searchWork, scenarios } = workloadOf(
    outlook,
    effort,
    !memory,
  );
  const valuation = new Valuation(outlook, pricedDays, memory?.premiums);
  const builder = new CycleBuilder(outlook);
  const cycles = builder.candidates().map((cycle) => scheduleOf(outlook, cycle, routedDays));
  const charges = visitCharges(outlook, context);
  const random = stream('search');

  const carried = previous ? routesAhead(outlook, previous).slice(0, routedDays) : [];
  let schedule: Schedule = carried.length > 0 ? carried : scheduleOf(outlook, builder.usual(), routedDays);
  valuation.settle(schedule, adjustments);
  const candidates: Candidate[] = [];
  let model: RouteModel;
  do {
    model = new RouteModel(valuation, routedDays, charges);
    const search = new ScheduleSearch(model, random);
    const start = search.continuation(schedule);
    if (candidates.length === 0) {
      valuation.settle(start.schedule, 0);
      candidates.push(candidateOf(valuation, start.schedule));
    }
    schedule = search.improve(
      [start, ...cycles.map((cycle) => search.timetableOf(cycle, 0))],
      searchWork,
    ).schedule;
    valuation.settle(schedule, adjustments);
    candidates.push(candidateOf(valuation, schedule));
  } while (candidates.length <= searches);

  const winner = winnerOf(
    candidates,
    sampleScenarios(outlook, scenarios, stream('choice'), routedDays),
    valuation,
    model,
  );
  const estimate = estimateCost(
    valuation,
    winner.rules,
    sampleScenarios(outlook, scenarios, stream('estimate')),
  );
  return {
    firstDay,
    days: winner.schedule.slice(0, horizon),
    estimate: { ...estimate, candidates: candidates.length, sampleSize: scenarios },
    memory: {
      later: winner.schedule.slice(horizon),
      premiums: winner.premiums,
      pricedDays,
      adjustments: adjustments + 1,
    },
  };
}
