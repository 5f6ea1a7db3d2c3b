import type { EchelonCurve } from './echelon-curve.js';
import { type Demand, writeSaleChances } from './sale-chances.js';

/** A stock or a day's demand that is less likely than this is left out. */
const NEGLIGIBLE = 2e-5;

/**
 * A part's echelon stock from day to day, as a Markov chain on the points of its curve. A day takes min(D, x) from a
 * stock of x. Some customers find the wrong shelf, so it does that only with the chance that gives the curve's sales.
 */
export class EchelonChain {
  /** By point, the sales of a day that are lost because the whole network runs out, and that more stock would make. */
  readonly unitsShort: Float64Array;
  /** By point, the chance that the network has that stock. */
  private chances: Float64Array;
  private spare: Float64Array;
  /** P(D ≥ d), in grains, until it is negligible. */
  private readonly tail: Float64Array;
  private readonly sellingChance: Float64Array;
  /** The units that have come so far, less those that rounding to grains has let in. */
  private unrounded = 0;

  constructor(
    private readonly curve: EchelonCurve,
    { mean, variance }: Demand,
    units: number,
  ) {
    const { grain, sales } = curve;
    const points = sales.length;
    const tail = new Float64Array(points + 1);
    const inGrains = { mean: mean / grain, variance: variance / grain ** 2, isHeavyTailed: true };
    writeSaleChances(inGrains, tail, 0, points - 1);
    const end = tail.findIndex((chance) => chance < NEGLIGIBLE);
    this.tail = tail.fill(0, end).subarray(0, end + 1);
    this.sellingChance = new Float64Array(points);
    for (let point = 1, most = 0; point < points; point++) {
      most += tail[point] * grain;
      this.sellingChance[point] = most > 0 ? Math.min(1, sales[point] / most) : 0;
    }
    this.unitsShort = new Float64Array(points);
    for (let point = points - 1; point > 0; point--)
      this.unitsShort[point - 1] =
        this.unitsShort[point] + Math.min(tail[point] * grain, sales[point] - sales[point - 1]);
    this.chances = new Float64Array(points);
    this.spare = new Float64Array(points);
    this.chances[0] = 1;
    this.receive(units);
  }

  /** The mean of `figures`, which are by point, if the stock were `more` points higher. The last figure goes on by `slope`. */
  meanOf(figures: Float64Array, more = 0, slope = 0): number {
    const { chances } = this;
    const last = figures.length - 1;
    let mean = 0;
    let point = 0;
    for (; point + more <= last; point++) mean += chances[point] * figures[point + more];
    for (; point <= last; point++) mean += chances[point] * (figures[last] + slope * (point + more - last));
    return mean;
  }

  receive(units: number): void {
    if (units === 0) return;
    const { chances } = this;
    const last = chances.length - 1;
    const grains = Math.round((this.unrounded += units) / this.curve.grain);
    if (grains <= 0) return;
    this.unrounded -= grains * this.curve.grain;
    for (let point = last - 1; point >= 0; point--) {
      chances[Math.min(last, point + grains)] += chances[point];
      chances[point] = 0;
    }
  }

  passDay(): void {
    const { chances, tail, sellingChance } = this;
    const next = this.spare.fill(0);
    for (let point = 0; point < chances.length; point++) {
      const selling = chances[point] < NEGLIGIBLE ? 0 : chances[point] * sellingChance[point];
      next[point] += chances[point] - selling;
      if (selling === 0) continue;
      const most = Math.min(point, tail.length - 1);
      for (let sold = 0; sold < most; sold++) next[point - sold] += selling * (tail[sold] - tail[sold + 1]);
      next[point - most] += selling * tail[most];
    }
    this.spare = chances;
    this.chances = next;
  }

  /** By point, the sum of `daily` over so many days that start there and bring no supply. */
  totalOver(days: number, daily: Float64Array): Float64Array {
    const { tail, sellingChance } = this;
    let total = daily;
    for (let day = 1; day < days; day++) {
      const later = total;
      total = daily.map((figure, point) => {
        const most = Math.min(point, tail.length - 1);
        let mean = tail[most] * later[point - most];
        for (let sold = 0; sold < most; sold++) mean += (tail[sold] - tail[sold + 1]) * later[point - sold];
        return figure + later[point] + sellingChance[point] * (mean - later[point]);
      });
    }
    return total;
  }
}
