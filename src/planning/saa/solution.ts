import type { Costs } from '../../network/costs.js';
import type { Schedule } from '../schedule.js';
import type { Estimate } from '../statistics.js';

/** How a plan was found, and how good it is. Intervals are two-sided at 95%. */
export interface SolveStatistics {
  /** Whether HiGHS was given the extensive form, or the search worked alone. */
  readonly method: 'exact' | 'heuristic';
  /** Whether every sample was solved to proven optimality. */
  readonly optimal: boolean;
  readonly interrupted: boolean;
  /** False when the scenarios were given, or demand is certain: then no figure has a sampling error. */
  readonly sampled: boolean;
  /** Samples solved, and the scenarios in each. */
  readonly replications: number;
  readonly sampleSize: number;
  /** The plan's total cost: on fresh scenarios that had no part in choosing it, or on the given ones. */
  readonly upperBound: Estimate;
  /** The mean of each sample's proven bound: no plan has a lower expected cost. Absent if there was no time. */
  readonly lowerBound?: Estimate;
  /** The upper bound less the lower, as a share of the upper; 0 where sampling error makes them cross. */
  readonly gap?: number;
  /** The same between the far ends of their intervals. */
  readonly gapAtMost?: number;
  /** The mean of the best cost found on each sample. It estimates the optimum, and is no bound unless `optimal`. */
  readonly optimumEstimate?: Estimate;
  /** How much more the plan for mean demand costs, on the same scenarios. */
  readonly valueOfStochasticSolution?: Estimate;
}

export interface Solution {
  readonly schedule: Schedule;
  /** The mean over the scenarios of `statistics.upperBound`. */
  readonly cost: Costs;
  readonly statistics: SolveStatistics;
}
