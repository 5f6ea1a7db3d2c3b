import { chooseShape, goodnessOfFit, type Shape } from './choose-law.js';
import { type DemandClass, demandClassOf } from './demand-class.js';
import {
  exposureBetween,
  FLAT,
  type History,
  type Pattern,
  type Sample,
  sampleOf,
  type Series,
  sumOf,
  type Totals,
  totalsOf,
} from './history.js';
import { type DemandLaw, MAX_MEAN_DEMAND } from './law.js';
import { type Estimate, estimateOf, type Level, memoryShares, observe, startLevel } from './level.js';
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

/** What is learnt of one series, before it is written as a law. */
interface Model {
  readonly series: Series;
  readonly pattern: Pattern;
  readonly whole: Totals;
  readonly estimate: Estimate;
  readonly shape: Shape;
  /** What the shape was judged on. */
  readonly recent: Sample;
}

/** A shape is judged on this many times the periods behind the mean, so that an old level is not read as noise. */
const SHAPE_WINDOW_FACTOR = 3;
const MIN_SHAPE_WINDOW = 50;
const SIGNIFICANT_DIGITS = 6;
/** Units a day. What sells less than once in four weeks is stocked alike on any weekday. */
const SLOW_MEAN = 1 / 28;

/**
 * Fits a daily law to every series; docs/demand.md explains the steps. `firstDay` is the period that the
 * twin's day 1 would be in this history, which lines up the weekdays.
 */
export function fitDemand(history: History, firstDay = history.periodCount): Fit[] {
  const { periodCount, periodDays } = history;
  return Array.from(modelsOf(history), (model) => {
    const { series, pattern, whole, estimate, shape, recent } = model;
    return {
      depot: series.depot,
      part: series.part,
      periods: whole.periods,
      mean: whole.periods > 0 ? whole.units / whole.periods : null,
      class: demandClassOf(sampleOf(series, pattern, 0, periodCount)),
      demand: lawsOf(model, fromDay(pattern, firstDay), periodDays),
      pValue: goodnessOfFit(shape, recent, totalsOf(recent)),
      evidenceDays: Math.ceil(estimate.evidence * periodDays),
    };
  });
}

/**
 * The same laws as a network holds them, by series. `openDays` lists which of the twin's first seven days, from 0, a
 * depot is open on: a week's or a month's sales fall on those alone. A slow series gets one law for all of them,
 * which keeps a catalogue a fraction of the size.
 */
export function fitLaws(
  history: History,
  openDays: (depot: Series['depot']) => readonly number[],
  firstDay = history.periodCount,
): Pick<Fit, 'demand' | 'evidenceDays'>[] {
  const { periodDays } = history;
  const factorsOf = ({ series, pattern, estimate }: Model): Pattern => {
    const open = openDays(series.depot);
    if (open.length === 0) return FLAT;
    if (periodDays > 1) return [7 / open.length];
    const factors = fromDay(pattern, firstDay);
    if (factors.length === 1 || estimate.mean >= SLOW_MEAN) return factors;
    return [sumOf(open, (day) => factors[day]) / open.length];
  };
  return Array.from(modelsOf(history), (model) => ({
    demand: lawsOf(model, factorsOf(model), periodDays),
    evidenceDays: Math.ceil(model.estimate.evidence * periodDays),
  }));
}

function* modelsOf(history: History): Generator<Model> {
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

  for (const [at, series] of history.series.entries()) {
    const estimate = estimateOf(levels[at], shares, noise[at]);
    const window = Math.max(MIN_SHAPE_WINDOW, Math.ceil(SHAPE_WINDOW_FACTOR * estimate.evidence));
    const end = reportedUntil(series, periodCount);
    const recent = sampleOf(series, patterns[at], Math.max(0, end - window), end);
    const totals = totalsOf(recent);
    const shape = chooseShape(recent, totals, blendedDispersion(totals, priors[at].dispersion), periodDays);
    yield { series, pattern: patterns[at], whole: members[at].whole, estimate, shape, recent };
  }
}

function fromDay(pattern: Pattern, firstDay: number): Pattern {
  return pattern.map((_, offset) => pattern.at((firstDay + offset) % pattern.length)!);
}

/** A law for each factor of the mean, or the only one. */
function lawsOf({ shape, estimate }: Model, factors: Pattern, periodDays: number): Fit['demand'] {
  const laws = factors.map((factor) =>
    // Rounding must not carry a mean past the limit.
    rounded(shape.lawWithMean(Math.min((factor * estimate.mean) / periodDays, MAX_MEAN_DEMAND * 0.99))),
  );
  return laws.length === 1 ? laws[0] : laws;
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
      return { kind: law.kind, rate: round(law.rate) };
    case 'stuttering-poisson':
      return { kind: law.kind, rate: round(law.rate), theta: round(law.theta) };
    case 'negative-binomial':
      return { kind: law.kind, r: round(law.r), mu: round(law.mu) };
    case 'empirical':
      return { kind: law.kind, weights: law.weights.map(round) };
    case 'constant':
      return law;
  }
}
