import { K } from './tuning.js';

/** Compares two schedules scenario by scenario, and tells when more scenarios would not change the answer. */
export class PairedRace {
  private done = 0;
  private sum = 0;
  private squares = 0;
  /** Scenarios to see before judging, as a gain may show in only a few. Fewer where each holds many parts. */
  private readonly fewest: number;

  constructor(
    private readonly sampleSize: number,
    partCount: number,
  ) {
    this.fewest = Math.max(2, Math.ceil(K.fewest / partCount));
  }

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
    return this.done >= this.fewest && this.meanRise - K.z * this.doubt() > limit;
  }

  /** Whether the mean rise is known to within `precision`, or all but surely below `limit`. */
  isSettled(limit: number, precision: number): boolean {
    // Wrongly accepting costs more than wrongly rejecting, so this asks for more evidence than `isLost`.
    if (precision === 0 || this.done < K.win * this.fewest) return false;
    const doubt = this.doubt();
    return doubt < precision || this.meanRise + K.zWin * doubt < limit;
  }

  /** The mean's standard error, widened for small samples as Student's quantiles are. */
  private doubt(): number {
    const { done, sum } = this;
    const variance = Math.max(0, this.squares - (sum * sum) / done) / (done - 1);
    return (1 + 3 / done) * Math.sqrt((variance / done) * (1 - done / this.sampleSize));
  }
}
