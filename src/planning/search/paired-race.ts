import { K } from '../recourse/simplex.js';

/** Compares two schedules scenario by scenario, and tells when the challenger has clearly lost. */
export class PairedRace {
  private done = 0;
  private sum = 0;
  private squares = 0;

  constructor(
    private readonly sampleSize: number,
    /** Scenarios to see before judging, as a gain may show in only a few. */
    private readonly fewest: number,
  ) {}

  get meanRise(): number {
    return this.sum / this.done;
  }

  add(rise: number): void {
    this.done++;
    this.sum += rise;
    this.squares += rise * rise;
  }

  /** Whether the mean rise over the whole sample is very likely above `limit`. */
  isLost(limit: number): boolean {
    const { done, sum } = this;
    if (done < this.fewest || sum <= limit * done) return false;
    const variance = Math.max(0, this.squares - (sum * sum) / done) / (done - 1);
    const standardError = Math.sqrt((variance / done) * (1 - done / this.sampleSize));
    // The second factor widens the normal quantile for small samples, as Student's does.
    return this.meanRise - K.z * (1 + 3 / done) * standardError > limit;
  }
}

/** Scenarios that a race needs before it can be lost: fewer where each holds many parts. */
export const fewestScenarios = (partCount: number): number => Math.max(2, Math.ceil(K.fewest / partCount));
