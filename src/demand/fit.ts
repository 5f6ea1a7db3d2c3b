import { goodnessOfFit } from './choose-law.js';
import { type DemandClass, demandClassOf } from './demand-class.js';
import { FLAT, type History, type Pattern, sampleOf, type Series, sumOf, totalsOf } from './history.js';
import { type DemandLaw, MAX_MEAN_DEMAND } from './law.js';
import { type Model, modelsOf } from './models.js';
import { countedFrom, type Season } from './season.js';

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
  /** Where a yearly season scales the law. Its days count from the one after the history. */
  readonly season?: Season;
}

/** A series' laws as a network holds them. */
export interface FittedLaws extends Pick<Fit, 'demand' | 'evidenceDays'>, Pick<Model, 'part'> {}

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
    const { series, rhythm, whole, estimate, shape, recent } = model;
    const { pattern, season } = rhythm;
    return {
      depot: series.depot,
      part: series.part,
      periods: whole.periods,
      mean: whole.periods > 0 ? whole.units / whole.periods : null,
      class: demandClassOf(sampleOf(series, pattern, 0, periodCount)),
      demand: lawsOf(model, fromDay(pattern, firstDay), periodDays),
      pValue: goodnessOfFit(shape, recent, totalsOf(recent)),
      evidenceDays: Math.ceil(estimate.evidence * periodDays),
      ...(season && { season: countedFrom(season, firstDay * periodDays) }),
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
  givenSeasons?: ReadonlyMap<string, Season>,
): FittedLaws[] {
  const { periodDays } = history;
  const factorsOf = ({ series, rhythm, estimate }: Model): Pattern => {
    const open = openDays(series.depot);
    if (open.length === 0) return FLAT;
    if (periodDays > 1) return [7 / open.length];
    const factors = fromDay(rhythm.pattern, firstDay);
    if (factors.length === 1 || estimate.mean >= SLOW_MEAN) return factors;
    return [sumOf(open, (day) => factors[day]) / open.length];
  };
  return Array.from(modelsOf(history, givenSeasons), (model) => ({
    demand: lawsOf(model, factorsOf(model), periodDays),
    evidenceDays: Math.ceil(model.estimate.evidence * periodDays),
    part: model.part,
  }));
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
