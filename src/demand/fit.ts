import { chooseShape, goodnessOfFit } from './choose-law.js';
import { type DemandClass, demandClassOf } from './demand-class.js';
import { exposureBetween, type History, type Pattern, sampleOf, type Series, totalsOf } from './history.js';
import { type DemandLaw, MAX_MEAN_DEMAND } from './law.js';
import { estimateOf, type Level, memoryShares, observe, startLevel } from './level.js';
import { blendedDispersion, type Prior, priorsOf } from './pooling.js';
import { weekdayPatterns } from './weekdays.js';

export interface Fit extends Pick<Series, 'depot' | 'part'> {
  /** Reported periods. */
  readonly periods: number;
  /** The observed units a reported period; null when none was reported. */
  readonly mean: number | null;
  readonly class: DemandClass | null;
  /** The daily law, or with a weekday pattern seven laws from the twin's day 1. */
  readonly demand: DemandLaw | DemandLaw[];
  /** The p-value of a chi-squared test: near 0 the law fits badly. Null for a histogram or too few sales. */
  readonly pValue: number | null;
  /** The days' worth of demand that the law's mean rests on. */
  readonly evidenceDays: number;
}

/** A shape is judged on this many times the periods behind the mean, so that an old level is not read as noise. */
const SHAPE_WINDOW_FACTOR = 3;
const MIN_SHAPE_WINDOW = 50;
const SIGNIFICANT_DIGITS = 6;

/**
 * Fits a daily law to every series; docs/demand.md explains the steps. `firstDay` is the period that the
 * twin's day 1 would be in this history, which lines up the weekdays.
 */
export function fitDemand(history: History, firstDay = history.periodCount): Fit[] {
  const { periodCount, periodDays } = history;
  const patterns = weekdayPatterns(history);
  const members = history.series.map((series, at) => ({
    depot: series.depot,
    part: series.part,
    whole: totalsOf(sampleOf(series, patterns[at], 0, periodCount)),
    firstHalf: totalsOf(sampleOf(series, patterns[at], 0, periodCount >> 1)),
  }));
  const priors = priorsOf(members);
  const noise = members.map(({ whole }, at) => blendedDispersion(whole, priors[at].dispersion));
  const levels = history.series.map((series, at) =>
    track(series, periodCount, patterns[at], priors[at], noise[at]),
  );
  const shares = memoryShares(levels);

  return history.series.map((series, at) => {
    const pattern = patterns[at];
    const { depot, part, whole } = members[at];
    const estimate = estimateOf(levels[at], shares, noise[at]);
    const window = Math.max(MIN_SHAPE_WINDOW, Math.ceil(SHAPE_WINDOW_FACTOR * estimate.evidence));
    const end = reportedUntil(series, periodCount);
    const recent = sampleOf(series, pattern, Math.max(0, end - window), end);
    const totals = totalsOf(recent);
    const shape = chooseShape(recent, totals, blendedDispersion(totals, priors[at].dispersion), periodDays);
    const laws = pattern.map((_, offset) => {
      const factor = pattern.at((firstDay + offset) % pattern.length)!;
      // Rounding must not carry a mean past the limit.
      return rounded(
        shape.lawWithMean(Math.min((factor * estimate.mean) / periodDays, MAX_MEAN_DEMAND * 0.99)),
      );
    });
    return {
      depot,
      part,
      periods: whole.periods,
      mean: whole.periods > 0 ? whole.units / whole.periods : null,
      class: demandClassOf(sampleOf(series, pattern, 0, periodCount)),
      demand: laws.length === 1 ? laws[0] : laws,
      pValue: goodnessOfFit(shape, recent, totals),
      evidenceDays: Math.ceil(estimate.evidence * periodDays),
    };
  });
}

/** Runs a level through the series. Periods without a sale pass in ever longer strides. */
function track(
  series: Series,
  periodCount: number,
  pattern: Pattern,
  prior: Prior,
  dispersion: number,
): Level {
  const level = startLevel(prior.mean, prior.evidence);
  let next = series.since ?? 0;
  const passQuietPeriods = (until: number): void => {
    for (let stride = 1; next < until; stride *= 2) {
      const end = Math.min(until, next + stride);
      observe(level, 0, exposureBetween(pattern, next, end), dispersion);
      next = end;
    }
  };
  series.periods.forEach((period, at) => {
    if (period < next) return;
    passQuietPeriods(period);
    const quantity = series.quantities[at];
    if (!Number.isNaN(quantity)) observe(level, quantity, pattern[period % pattern.length], dispersion);
    next = period + 1;
  });
  passQuietPeriods(periodCount);
  return level;
}

/** The period after the last reported one. */
function reportedUntil({ periods, quantities }: Series, periodCount: number): number {
  let end = periodCount;
  for (let at = periods.length - 1; periods[at] === end - 1 && Number.isNaN(quantities[at]); at--) end--;
  return end;
}

/** Keeps a law readable in a file. */
function rounded(law: DemandLaw): DemandLaw {
  const round = (value: number): number => value && Number(value.toPrecision(SIGNIFICANT_DIGITS));
  switch (law.kind) {
    case 'poisson':
      return { ...law, rate: round(law.rate) };
    case 'stuttering-poisson':
      return { ...law, rate: round(law.rate), theta: round(law.theta) };
    case 'negative-binomial':
      return { ...law, r: round(law.r), mu: round(law.mu) };
    case 'empirical':
      return { ...law, weights: law.weights.map(round) };
    case 'constant':
      return law;
  }
}
