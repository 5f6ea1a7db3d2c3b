import {
  exposureBetween,
  type History,
  type Pattern,
  type Sample,
  sampleOf,
  type Series,
} from './history.js';
import { factorInPeriod, factorOver, type Season } from './season.js';

/** With fewer sales, a season adds next to nothing to a series' variance. */
const MIN_SALES_TO_SPLIT = 10;
/** Periods whose seasonal factors are within about this ratio are taken to follow one law. */
const LIKE_FACTORS = Math.log(1.25);

/** How a series' demand is spread over a history's periods: by its weekdays, and by its part's season. */
export class Rhythm {
  constructor(
    private readonly history: Pick<History, 'periodDays'>,
    readonly pattern: Pattern,
    readonly season?: Season,
  ) {}

  /** How many mean periods' worth of demand the periods from `from` up to `to` bring. */
  exposure(from: number, to = from + 1): number {
    return exposureBetween(this.pattern, from, to) * this.seasonOver(from, to);
  }

  /** The series' reported periods from `first` up to `to`, in groups that follow one law. */
  sample(series: Series, first: number, to: number): Sample {
    const from = Math.min(to, Math.max(first, series.since ?? 0));
    const byWeekday = sampleOf(series, this.pattern, from, to);
    if (!this.season) return byWeekday;
    const sales = byWeekday.reduce((count, group) => count + group.sales.length, 0);
    if (sales >= MIN_SALES_TO_SPLIT) return this.splitBySeason(series, from, to);
    const seasonal = this.seasonOver(from, to);
    return byWeekday.map((group) => ({ ...group, factor: group.factor * seasonal }));
  }

  private seasonOver(from: number, to: number): number {
    const { periodDays } = this.history;
    if (to === from + 1) return factorInPeriod(this.season, from, periodDays);
    return factorOver(this.season, 1 + from * periodDays, to * periodDays);
  }

  private splitBySeason({ periods, quantities }: Series, from: number, to: number): Sample {
    const groups = new Map<number, { factor: number; periods: number; sales: number[] }>();
    let at = periods.findLastIndex((period) => period < from) + 1;
    for (let period = from; period < to; period++) {
      const units = periods[at] === period ? quantities[at++] : 0;
      const factor = this.exposure(period);
      if (Number.isNaN(units) || factor === 0) continue;
      const key = Math.round(Math.log(factor) / LIKE_FACTORS);
      const group = groups.get(key) ?? groups.set(key, { factor, periods: 0, sales: [] }).get(key)!;
      group.factor += (factor - group.factor) / ++group.periods;
      if (units > 0) group.sales.push(units);
    }
    return [...groups.values()];
  }
}
