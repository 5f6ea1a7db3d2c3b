import { chooseShape, type Shape } from './choose-law.js';
import { findSeasons } from './find-seasons.js';
import { fitParts, type PartModel } from './fit-parts.js';
import { type History, type Sample, type Series, sumOf, type Totals, totalsOf } from './history.js';
import {
  type Estimate,
  estimateOf,
  type Level,
  memoryShares,
  MIN_DISPERSION,
  observe,
  startLevel,
} from './level.js';
import { poolingFactor } from './part-level.js';
import { type PartTotal, partTotals } from './part-totals.js';
import { blendedDispersion, type Prior, priorsOf } from './pooling.js';
import { Rhythm } from './rhythm.js';
import type { Season } from './season.js';
import { weekdayPatterns } from './weekdays.js';

/** What is learnt of one series, before it is written as a law or a forecast. */
export interface Model {
  readonly series: Series;
  readonly rhythm: Rhythm;
  readonly whole: Totals;
  /** In a period with no weekday or season. */
  readonly estimate: Estimate;
  readonly shape: Shape;
  /** What the shape was judged on. */
  readonly recent: Sample;
  readonly part: PartModel;
}

/** A series with what its whole history, and the other series, say of it. */
interface Member {
  readonly series: Series;
  readonly rhythm: Rhythm;
  readonly whole: Totals;
  readonly prior: Prior;
  /** Units a period, over the whole history. */
  readonly mean: number;
  readonly dispersion: number;
}

/** A shape is judged on this many times the periods behind the mean, so that an old level is not read as noise. */
const SHAPE_WINDOW_FACTOR = 3;
const MIN_SHAPE_WINDOW = 50;

/** The one forecaster: a model of each series, by the steps in docs/demand.md. `given` has seasons by part. */
export function* modelsOf(history: History, given?: ReadonlyMap<string, Season>): Generator<Model> {
  const { periodCount, periodDays } = history;
  const patterns = weekdayPatterns(history);
  const plain = membersOf(
    history,
    patterns.map((pattern) => new Rhythm(history, pattern)),
  );
  const plainTotals = partTotals(history, plain);
  const seasons = findSeasons(history, plainTotals).map(
    (found, at) => given?.get(plainTotals[at].part) ?? found,
  );
  const partOf = new Int32Array(plain.length);
  plainTotals.forEach(({ members }, part) => members.forEach((at) => (partOf[at] = part)));

  const hasSeasons = seasons.some(Boolean);
  const members = hasSeasons
    ? membersOf(
        history,
        patterns.map((pattern, at) => new Rhythm(history, pattern, seasons[partOf[at]])),
      )
    : plain;
  const totals = hasSeasons ? partTotals(history, members) : plainTotals;
  const parts = fitParts(history, totals, seasons);
  const levels = members.map((member) => track(member, periodCount));
  const shares = memoryShares(levels);
  const estimates = levels.map((level, at) => estimateOf(level, shares, members[at].dispersion));
  const factors = totals.map((total, part) => pooling(total, parts[part], members, estimates, periodDays));

  for (const [at, { series, rhythm, whole, prior }] of members.entries()) {
    const estimate = { ...estimates[at], mean: estimates[at].mean * factors[partOf[at]] };
    const window = Math.max(MIN_SHAPE_WINDOW, Math.ceil(SHAPE_WINDOW_FACTOR * estimate.evidence));
    const end = reportedUntil(series, periodCount);
    const recent = rhythm.sample(series, Math.max(0, end - window), end);
    const sums = totalsOf(recent);
    const shape = chooseShape(recent, sums, blendedDispersion(sums, prior.borrowed), periodDays);
    yield { series, rhythm, whole, estimate, shape, recent, part: parts[partOf[at]] };
  }
}

function membersOf({ series, periodCount }: History, rhythms: readonly Rhythm[]): Member[] {
  const halves = series.map((each, at) => ({
    depot: each.depot,
    part: each.part,
    whole: totalsOf(rhythms[at].sample(each, 0, periodCount)),
    firstHalf: totalsOf(rhythms[at].sample(each, 0, periodCount >> 1)),
  }));
  return priorsOf(halves).map((prior, at) => {
    const { whole } = halves[at];
    return {
      series: series[at],
      rhythm: rhythms[at],
      whole,
      prior,
      mean: (prior.mean * prior.evidence + whole.units) / (prior.evidence + whole.exposure),
      dispersion: Math.max(MIN_DISPERSION, blendedDispersion(whole, prior.borrowed)),
    };
  });
}

/** The factor that brings a part's series into line with its total. */
function pooling(
  { members: own }: PartTotal,
  part: PartModel,
  members: readonly Member[],
  estimates: readonly Estimate[],
  periodDays: number,
): number {
  if (own.length < 2) return 1;
  const ofDepots = sumOf(own, (at) => estimates[at].mean);
  const typical = sumOf(own, (at) => members[at].mean ** 2) / sumOf(own, (at) => members[at].mean);
  return poolingFactor(part.estimate.mean, ofDepots / periodDays, typical / periodDays, part);
}

/** Runs a level through the series. Periods without a sale pass in ever longer strides. */
function track({ series, rhythm, prior, dispersion }: Member, periodCount: number): Level {
  const level = startLevel(prior.mean, prior.evidence);
  let next = series.since ?? 0;
  const passQuietPeriods = (until: number): void => {
    for (let stride = 1; next < until; stride *= 2) {
      const end = Math.min(until, next + stride);
      observe(level, 0, rhythm.exposure(next, end), dispersion);
      next = end;
    }
  };
  series.periods.forEach((period, at) => {
    if (period < next) return;
    passQuietPeriods(period);
    const quantity = series.quantities[at];
    if (!Number.isNaN(quantity)) observe(level, quantity, rhythm.exposure(period), dispersion);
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
