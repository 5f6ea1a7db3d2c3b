/** Histories of a part to see before judging, as a gain may show in only a few. */
const FEWEST_HISTORIES = 24;
/** In standard errors. A move that is wrongly dropped can be drawn again; one that is wrongly kept does harm. */
const EVIDENCE_TO_LOSE = 1.2;
const EVIDENCE_TO_WIN = 2.5;

/** Compares two schedules scenario by scenario, and tells when more scenarios would not change the answer. */
export class PairedRace {
  private done = 0;
  private sum = 0;
  private squares = 0;
  private readonly fewest: number;

  constructor(
    private readonly sampleSize: number,
    partCount: number,
  ) {
    this.fewest = Math.max(2, Math.ceil(FEWEST_HISTORIES / partCount));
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
    return this.done >= this.fewest && this.meanRise - EVIDENCE_TO_LOSE * this.doubt() > limit;
  }

  /** Whether the mean rise is known to within `precision`, or all but surely below `limit`. */
  isSettled(limit: number, precision: number): boolean {
    if (this.done < 2 * this.fewest) return false;
    const doubt = this.doubt();
    return doubt < precision || this.meanRise + EVIDENCE_TO_WIN * doubt < limit;
  }

  /** The mean's standard error, widened for small samples as Student's quantiles are. */
  private doubt(): number {
    const { done, sum } = this;
    const variance = Math.max(0, this.squares - (sum * sum) / done) / (done - 1);
    return (1 + 3 / done) * Math.sqrt((variance / done) * (1 - done / this.sampleSize));
  }
}
