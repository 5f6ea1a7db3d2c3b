import { type DemandLaw, meanOf, varianceOf } from '../../demand/law.js';
import type { Outlook } from '../../network/outlook.js';
import type { Scenario } from '../scenarios.js';
import type { Demand } from './sale-chances.js';

const WEEK = 7;

/** One day's demand, by cell. Days with the same laws share one of these. */
interface Moments {
  readonly mean: Float64Array;
  readonly variance: Float64Array;
  readonly isHeavyTailed: Uint8Array;
}

/** So many days of a span have these moments. `delays` is the sum of their offsets from its first day. */
interface LikeDays {
  readonly moments: Moments;
  count: number;
  delays: number;
}

/** Each cell's demand over a run of days. */
export class Span {
  constructor(
    private readonly length: number,
    private readonly likeDays: readonly LikeDays[],
  ) {}

  /** Sets `demand` to the cell's, and returns it. */
  read(cell: number, demand: Demand): Demand {
    demand.mean = demand.variance = 0;
    demand.isHeavyTailed = false;
    for (const { moments, count } of this.likeDays) {
      demand.mean += count * moments.mean[cell];
      demand.variance += count * moments.variance[cell];
      demand.isHeavyTailed ||= moments.isHeavyTailed[cell] === 1;
    }
    return demand;
  }

  mean(cell: number): number {
    let mean = 0;
    for (const { moments, count } of this.likeDays) mean += count * moments.mean[cell];
    return mean;
  }

  /** The days until an average unit is asked for. */
  meanDelay(cell: number): number {
    const mean = this.likeDays.length > 1 ? this.mean(cell) : 0;
    if (mean < 1e-9) return Math.max(0, this.length - 1) / 2;
    let timed = 0;
    for (const { moments, delays } of this.likeDays) timed += delays * moments.mean[cell];
    return timed / mean;
  }
}

/** Each cell's demand between any two days ahead. After the days that it was given, their last week goes on. */
export class DemandAhead {
  readonly days: number;
  private readonly spans: (Span | undefined)[][] = [];
  private readonly average: Moments;

  private constructor(private readonly byDay: readonly Moments[]) {
    this.days = byDay.length;
    const { length } = byDay[0].mean;
    const { mean, variance, isHeavyTailed } = (this.average = certain(new Float64Array(length)));
    const demand: Demand = { mean: 0, variance: 0, isHeavyTailed: false };
    const all = this.between(0, this.days);
    for (let cell = 0; cell < length; cell++) {
      all.read(cell, demand);
      mean[cell] = demand.mean / this.days;
      variance[cell] = demand.variance / this.days;
      isHeavyTailed[cell] = +demand.isHeavyTailed;
    }
  }

  /** By the outlook's laws. With `orders`, the first day's demand is known. */
  static byLaws({ days }: Outlook, orders?: Float64Array | null): DemandAhead {
    const distinct: (readonly DemandLaw[])[] = [];
    const byDay = days.map(({ demand }) => {
      const same = distinct.find((laws) => laws === demand || laws.every((law, at) => law === demand[at]));
      if (!same) distinct.push(demand);
      return momentsOf(same ?? demand);
    });
    return new DemandAhead(orders ? byDay.with(0, certain(orders)) : byDay);
  }

  static knownAs(scenario: Scenario): DemandAhead {
    return new DemandAhead(scenario.map(certain));
  }

  /** The days from offset `from` until before `to`. */
  between(from: number, to: number): Span {
    return ((this.spans[from] ??= [])[to] ??= this.spanOf(from, to));
  }

  read(cell: number, from: number, to: number, demand: Demand): Demand {
    return this.between(from, to).read(cell, demand);
  }

  mean(cell: number, from: number, to: number): number {
    return this.between(from, to).mean(cell);
  }

  /** A day's mean demand, over all the days given. */
  dailyMean(cell: number): number {
    return this.average.mean[cell];
  }

  dailyVariance(cell: number): number {
    return this.average.variance[cell];
  }

  isHeavyTailed(cell: number): boolean {
    return this.average.isHeavyTailed[cell] === 1;
  }

  private spanOf(from: number, to: number): Span {
    const { byDay, days } = this;
    const week = Math.min(WEEK, days);
    const likeDays = new Map<Moments, LikeDays>();
    for (let day = from; day < to; day++) {
      const moments = byDay[day < days ? day : days - week + ((day - days) % week)];
      const like = likeDays.get(moments) ?? { moments, count: 0, delays: 0 };
      like.count++;
      like.delays += day - from;
      likeDays.set(moments, like);
    }
    return new Span(to - from, [...likeDays.values()]);
  }
}

function certain(units: Float64Array): Moments {
  const { length } = units;
  return { mean: units, variance: new Float64Array(length), isHeavyTailed: new Uint8Array(length) };
}

const momentsByLaws = new WeakMap<readonly DemandLaw[], Moments>();

function momentsOf(laws: readonly DemandLaw[]): Moments {
  if (momentsByLaws.has(laws)) return momentsByLaws.get(laws)!;
  const moments = certain(new Float64Array(laws.length));
  laws.forEach((law, cell) => {
    moments.mean[cell] = meanOf(law);
    moments.variance[cell] = varianceOf(law);
    moments.isHeavyTailed[cell] = +(law.kind === 'negative-binomial');
  });
  momentsByLaws.set(laws, moments);
  return moments;
}
