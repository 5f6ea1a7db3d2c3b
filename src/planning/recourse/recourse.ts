import type { Schedule } from '../schedule.js';

/** What a schedule costs beyond its routing in one scenario. */
export interface Outcome {
  readonly cost: number;
  /** The search's budget ran out meanwhile, so the cost is that of a poor but possible recourse. */
  readonly isUnfinished?: boolean;
}

/** What happens once routes are set, in each scenario of a sample. The route search minimises routing plus its mean. */
export interface Recourse<Result extends Outcome = Outcome> {
  readonly scenarioCount: number;
  /** Whether every comparison needs them all. Otherwise the search takes as many as its budget affords. */
  readonly needsAllScenarios?: boolean;

  /** `near` is the same scenario's outcome under similar routes, to start from, and `spent` one that may be overwritten. */
  outcomeOf(schedule: Schedule, scenario: number, near?: Result, spent?: Result): Result;
}
