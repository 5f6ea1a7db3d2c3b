// What every feed does, whether it is a process of its own or hosted by the planners.
import type { Bus } from '../src/bus/bus.js';
import type { Network } from '../src/network/network.js';
import { parseShockSet, type Shock } from '../src/stress/shock.js';
import type { TwinEvent } from '../src/twin/events.js';

export interface Pace {
  /** The least time between two days. */
  readonly secondsPerDay: number;
  /** Also wait until the planner has committed the day's routes. */
  readonly lockstep: boolean;
  readonly paused: boolean;
}

export interface FeedProgress {
  readonly nextDay: number;
  /** The last day whose routes are committed. */
  readonly committedDay: number;
  /** How far past that a feed on the clock may run. */
  readonly maxLeadDays: number;
  /** Days that a paused feed still has to send. */
  readonly stepsOwed: number;
  readonly msSinceLastDay: number;
}

/** 0 or less when the next day is due; Infinity while it waits for the planner or an operator. */
export function msUntilNextDay({ secondsPerDay, lockstep, paused }: Pace, progress: FeedProgress): number {
  const { nextDay, committedDay, maxLeadDays, stepsOwed, msSinceLastDay } = progress;
  if (nextDay > committedDay + (lockstep ? 0 : maxLeadDays)) return Infinity;
  if (paused) return stepsOwed > 0 ? 0 : Infinity;
  return 1000 * secondsPerDay - msSinceLastDay;
}

/** Each is marked as simulated, so that a real twin refuses it. */
export function publishEvents(bus: Pick<Bus, 'publish'>, events: readonly TwinEvent[]): Promise<void> {
  const messages = events.map((event) => ({
    key: event.twin,
    value: JSON.stringify({ ...event, simulated: true }),
  }));
  return bus.publish('events', messages);
}

/**
 * `shocks` and those of an unchecked shock set, for a feed that has sent the days before `nextDay`. They are
 * appended because a shock's position is part of its event's id. Notice that is overdue is given at once.
 */
export function withInjected(
  network: Network,
  shocks: readonly Shock[],
  shockSet: unknown,
  nextDay: number,
): Shock[] {
  const added = parseShockSet(network, shockSet, nextDay).shocks.map((shock) =>
    shock.announcedOn && shock.announcedOn < nextDay ? { ...shock, announcedOn: nextDay } : shock,
  );
  return [...shocks, ...added];
}
