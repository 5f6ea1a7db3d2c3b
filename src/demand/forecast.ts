import jStat from 'jstat';
import { lawOf } from './families.js';
import type { History, Series } from './history.js';
import { MAX_MEAN_DEMAND, varianceOf } from './law.js';
import { modelsOf } from './models.js';
import { rateErrorOf } from './part-level.js';
import { quantileOf, tabulate } from './probabilities.js';

/** A series' demand in each of the periods that follow its history. */
export interface Forecast extends Pick<Series, 'depot' | 'part'> {
  readonly means: number[];
  /** The range: a period's demand falls below it, and above it, at most one time in ten. */
  readonly lows: number[];
  readonly highs: number[];
  /** Whether a yearly season shapes the means. */
  readonly seasonal: boolean;
}

const TAIL = 0.1;
/** Above this variance a table is long, and a gamma law as good. */
const MAX_TABULATED_VARIANCE = 400;

export function forecastDemand(history: History, periods: number): Forecast[] {
  const { periodCount, periodDays } = history;
  return Array.from(modelsOf(history), ({ series, rhythm, estimate, shape, part }) => {
    const daily = Math.min(MAX_MEAN_DEMAND, estimate.mean / periodDays);
    const spread = { dispersion: varianceOf(shape.lawWithMean(daily)) / daily, swing: part.swing };
    // A period's own swing is in the law already, which was fitted on such periods.
    const error = rateErrorOf(daily, estimate.evidence * periodDays, spread, Infinity);
    const means = Array.from({ length: periods }, (_, ahead) =>
      Number((estimate.mean * rhythm.exposure(periodCount + ahead)).toPrecision(6)),
    );
    const ranges = new Map(
      [...new Set(means)].map((mean) => [mean, rangeOf(mean, mean * spread.dispersion + mean ** 2 * error)]),
    );
    return {
      depot: series.depot,
      part: series.part,
      means,
      lows: means.map((mean) => ranges.get(mean)!.low),
      highs: means.map((mean) => ranges.get(mean)!.high),
      seasonal: rhythm.season !== undefined,
    };
  });
}

/** The whole units between which such a demand falls at least eight times in ten. */
export function rangeOf(mean: number, variance: number): { low: number; high: number } {
  if (!(mean > 0 && variance > 0)) return { low: Math.floor(mean), high: Math.ceil(mean) };
  const dispersion = variance / mean;
  if (Math.max(mean, variance) > MAX_TABULATED_VARIANCE) {
    const quantile = (level: number): number =>
      Math.round(jStat.gamma.inv(level, mean / dispersion, dispersion));
    return { low: quantile(TAIL), high: quantile(1 - TAIL) };
  }
  const family = dispersion > 1.001 ? 'negative-binomial' : dispersion < 0.95 ? 'narrow' : 'poisson';
  const table = Float64Array.from(tabulate(lawOf(family, mean, dispersion)));
  return { low: quantileOf(table, TAIL), high: quantileOf(table, 1 - TAIL) };
}
