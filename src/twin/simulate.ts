import { type ClosedDay, closeDay } from './close-day.js';
import type { TwinEvent } from './events.js';
import type { Plan } from './plan.js';
import { churnOf, planAhead } from './plan-ahead.js';
import { newsToPlanOn, replanOn } from './replan.js';
import { asReal, initialState, type Twin, type TwinState } from './state.js';

/** All the events of a day. It is asked only once that day's routes are committed. */
export type EventSource = (day: number) => readonly TwinEvent[];

export interface SimulatedDay extends ClosedDay {
  /** The plan whose first day this was. */
  readonly plan: Plan;
  readonly churn: number;
}

/** Where a simulation starts: by default before day 1, else from a twin's past or with news known in advance. */
export interface SimulationStart {
  readonly state?: TwinState;
  /** The plan that `state`'s last day was driven by. */
  readonly previous?: Plan;
}

/** Runs `twin` day by day until `lastDay`, or the network's own last day if that is sooner. */
export async function* simulate(
  twin: Twin,
  eventsOn: EventSource,
  lastDay: number,
  { state = initialState(twin.network), previous }: SimulationStart = {},
): AsyncGenerator<SimulatedDay> {
  state = asReal(state, false);
  while (state.day < Math.min(lastDay, twin.network.lastDay)) {
    const committed = await planAhead(twin, state, previous);
    const events = eventsOn(state.day + 1);
    const news = newsToPlanOn(state, events);
    const plan = news.length > 0 ? await replanOn(twin, state, news, previous) : committed;
    const closed = await closeDay(twin, state, plan, events);
    yield { ...closed, plan, churn: churnOf(plan, previous) };
    state = closed.state;
    previous = plan;
  }
}
