import type { Schedule } from '../schedule.js';

/** A cheap stand-in for the true cost, which finds the schedules that are worth solving the second stage for. */
export interface Guide {
  /** A good schedule some way off `from`, if one is found before the share `until` of the budget is spent. */
  explore(from: Schedule, until: number): Schedule | undefined;
  /** Puts `schedule` in the draft. */
  load(schedule: Schedule): void;
  /**
   * Makes a small random change to the draft and estimates the rise in cost. Above `limit` the estimate may be
   * rough; it is Infinity if the change is not allowed. The caller then keeps the change or undoes the draft.
   */
  propose(limit: number): number;
  keep(): void;
}
