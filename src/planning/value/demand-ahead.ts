import { type DemandLaw, meanOf, varianceOf } from '../../demand/law.js';
import type { Outlook } from '../../network/outlook.js';
import type { Scenario } from '../scenarios.js';
import type { Demand } from './sale-chances.js';

const WEEK = 7;
/** A cell's running sums for each morning: of the mean, the variance, and the mean times the day. */
const [MEAN, VARIANCE, TIMED, SUMS] = [0, 1, 2, 3];

/** Each cell's demand between any two days ahead. After the days that it was given, their last week's average goes on. */
export class DemandAhead {
  private readonly sums: Float64Array;
  private readonly isHeavyTailed: Uint8Array;

  private constructor(
    cells: number,
    readonly days: number,
  ) {
    this.sums = new Float64Array(cells * (days + 1) * SUMS);
    this.isHeavyTailed = new Uint8Array(cells);
  }

  /** By the outlook's laws. With `orders`, the first day's demand is known. */
  static byLaws({ days, stock }: Outlook, orders?: Float64Array | null): DemandAhead {
    const ahead = new DemandAhead(stock.length, days.length);
    for (let cell = 0; cell < stock.length; cell++) {
      let [last, mean, variance]: [DemandLaw | undefined, number, number] = [undefined, 0, 0];
      for (let day = 0; day < days.length; day++) {
        const law = days[day].demand[cell];
        if (law !== last) {
          last = law;
          mean = meanOf(law);
          variance = varianceOf(law);
          if (law.kind === 'negative-binomial') ahead.isHeavyTailed[cell] = 1;
        }
        if (orders && day === 0) ahead.add(cell, day, orders[cell], 0);
        else ahead.add(cell, day, mean, variance);
      }
    }
    return ahead;
  }

  static knownAs(scenario: Scenario): DemandAhead {
    const ahead = new DemandAhead(scenario[0].length, scenario.length);
    scenario.forEach((demand, day) => demand.forEach((units, cell) => ahead.add(cell, day, units, 0)));
    return ahead;
  }

  /** Sets `demand` to that of the days from offset `from` until before `to`, and returns it. */
  read(cell: number, from: number, to: number, demand: Demand): Demand {
    demand.mean = this.mean(cell, from, to);
    demand.variance = Math.max(0, this.upTo(cell, to, VARIANCE) - this.upTo(cell, from, VARIANCE));
    demand.isHeavyTailed = this.isHeavyTailed[cell] === 1;
    return demand;
  }

  mean(cell: number, from: number, to: number): number {
    return Math.max(0, this.upTo(cell, to, MEAN) - this.upTo(cell, from, MEAN));
  }

  /** A day's mean demand, over all the days given. */
  dailyMean(cell: number): number {
    return this.upTo(cell, this.days, MEAN) / this.days;
  }

  dailyVariance(cell: number): number {
    return this.upTo(cell, this.days, VARIANCE) / this.days;
  }

  /** The days from `from` until an average unit of the demand before `to` is asked for. */
  meanDelay(cell: number, from: number, to: number): number {
    const mean = to <= this.days ? this.mean(cell, from, to) : 0;
    if (mean < 1e-9) return Math.max(0, to - from - 1) / 2;
    return (this.upTo(cell, to, TIMED) - this.upTo(cell, from, TIMED)) / mean - from;
  }

  private add(cell: number, day: number, mean: number, variance: number): void {
    const { sums } = this;
    const at = (cell * (this.days + 1) + day) * SUMS;
    sums[at + SUMS + MEAN] = sums[at + MEAN] + mean;
    sums[at + SUMS + VARIANCE] = sums[at + VARIANCE] + variance;
    sums[at + SUMS + TIMED] = sums[at + TIMED] + mean * day;
  }

  private upTo(cell: number, day: number, sum: number): number {
    const { sums, days } = this;
    const first = cell * (days + 1) * SUMS + sum;
    if (day <= days) return sums[first + day * SUMS];
    const recent = Math.min(WEEK, days);
    const total = sums[first + days * SUMS];
    return total + ((total - sums[first + (days - recent) * SUMS]) * (day - days)) / recent;
  }
}
