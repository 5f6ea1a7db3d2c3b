import { total } from './part-totals.js';

/** The sales of some parts together, by step. */
export interface Pool {
  readonly units: ArrayLike<number>;
  /** What steady demand would have brought, up to a factor. */
  readonly plain: ArrayLike<number>;
  /** The variance over mean that chance alone gives `units`. */
  readonly leastNoise: number;
}

/** Where the steps fall in the year. */
export interface Almanac {
  /** Also the steps in a year. */
  readonly sliceCount: number;
  readonly sliceOf: readonly number[];
  /** Counted back from the history's end. */
  readonly yearOf: readonly number[];
}

/** A factor for each slice of the year, with a mean of 1. */
export type Factors = readonly number[];

/** The ways to read a season off a pool: smoothed over so many months to each side, and believed so far. */
const READINGS = [0, 1, 2].flatMap((months) => [0.95, 0.6].map((belief) => ({ months, belief })));
/** The log-odds that it takes to drop an inherited season. */
const FLAT_MARGIN = 2;
/** The share of a year that the level of a trial forecast remembers. */
const LEVEL_MEMORY = 1 / 3;
/** A trend is carried on to the history's ends at no more than this ratio a year. */
const MAX_GROWTH = 3;

/**
 * The season that best foretells `pool`: the `inherited` one, none, or its own. Its own is read from the other years
 * for each year in turn, and has to win by `margin` in log-odds.
 */
export function bestSeason(
  pool: Pool,
  almanac: Almanac,
  inherited: Factors | undefined,
  margin: number,
): Factors | undefined {
  const { sliceCount, sliceOf, yearOf } = almanac;
  const flat = new Array<number>(sliceCount).fill(1);
  const base = inherited ?? flat;
  const trialOf = (factors: Factors): Trial => trial(pool, almanac, (step) => factors[sliceOf[step]]);
  const kept = trialOf(base);
  const options: { factors: () => Factors | undefined; trial: Trial; margin: number }[] = [
    { factors: () => inherited, trial: kept, margin: 0 },
  ];
  if (inherited) options.push({ factors: () => undefined, trial: trialOf(flat), margin: FLAT_MARGIN });
  if (margin < Infinity) {
    const expected = trendOf(pool, almanac, base);
    const all = bySlice(pool, almanac, expected);
    const others = Array.from({ length: yearOf[0] + 1 }, (_, year) => bySlice(pool, almanac, expected, year));
    for (const reading of READINGS) {
      const read = (slices: Slices): Factors => seasonIn(slices, base, reading, pool.leastNoise);
      const byYear = others.map(read);
      const tried = trial(pool, almanac, (step) => byYear[yearOf[step]][sliceOf[step]]);
      options.push({ factors: () => read(all), trial: tried, margin });
    }
  }
  const closest = options.reduce((a, b) => (b.trial.loss < a.trial.loss ? b : a));
  const noise = Math.max(pool.leastNoise, closest.trial.noise);
  const scoreOf = (option: (typeof options)[number]): number => -option.trial.loss / noise - option.margin;
  return options.reduce((a, b) => (scoreOf(b) > scoreOf(a) ? b : a)).factors();
}

interface Trial {
  /** Poisson's negative log-likelihood, but for a constant. */
  readonly loss: number;
  /** The errors' variance over the mean: by the step, or by the month if that is more. */
  readonly noise: number;
}

/** Forecasts each step from a level that follows the ones before, so that a trend or a shift is no season's gain. */
function trial(
  { units, plain, leastNoise }: Pool,
  { sliceCount }: Almanac,
  factorOf: (step: number) => number,
): Trial {
  const steps = units.length;
  const kept = 1 - 1 / (LEVEL_MEMORY * sliceCount);
  const stepsAMonth = Math.round(sliceCount / 12);
  const overall = total(units) / total(plain);
  let [sold, exposure] = [0, 0];
  for (let step = 0; step < sliceCount; step++) {
    sold += LEVEL_MEMORY * units[step];
    exposure += LEVEL_MEMORY * plain[step] * factorOf(step);
  }
  let [loss, forecasts, stepSquares, monthSquares, monthError] = [0, 0, 0, 0, 0];
  for (let step = 0; step < steps; step++) {
    const worth = plain[step] * factorOf(step);
    if (worth > 0) {
      const forecast = (worth * (sold + leastNoise)) / (exposure + leastNoise / overall);
      loss += forecast - (units[step] > 0 ? units[step] * Math.log(forecast) : 0);
      forecasts += forecast;
      stepSquares += (units[step] - forecast) ** 2;
      monthError += units[step] - forecast;
      sold = kept * sold + units[step];
      exposure = kept * exposure + worth;
    }
    if ((steps - 1 - step) % stepsAMonth > 0) continue;
    monthSquares += monthError ** 2;
    monthError = 0;
  }
  return { loss, noise: Math.max(stepSquares, monthSquares) / forecasts };
}

/** By step, the units that the level of the year around it and `season` account for. */
function trendOf(
  { units, plain, leastNoise }: Pool,
  { sliceCount, sliceOf }: Almanac,
  season: Factors,
): number[] {
  const worth = sliceOf.map((slice, step) => plain[step] * season[slice]);
  const overall = total(units) / total(worth);
  const levels = Array.from(
    { length: worth.length - sliceCount + 1 },
    (_, first) =>
      (total(units, first, first + sliceCount) + leastNoise) /
      (total(worth, first, first + sliceCount) + leastNoise / overall),
  );
  const last = levels.length - 1;
  const reach = Math.min(last, sliceCount);
  const carriedOn = (end: number, inner: number, steps: number): number => {
    const growth = (levels[end] / levels[inner]) ** (sliceCount / reach);
    return levels[end] * Math.min(MAX_GROWTH, Math.max(1 / MAX_GROWTH, growth)) ** (steps / sliceCount);
  };
  return worth.map((each, step) => {
    const first = step - sliceCount / 2;
    if (first < 0) return each * carriedOn(0, reach, -first);
    return each * (first > last ? carriedOn(last, last - reach, first - last) : levels[first]);
  });
}

type Slices = Readonly<Record<'units' | 'expected', Float64Array>>;

function bySlice(pool: Pool, almanac: Almanac, byStep: readonly number[], yearLeftOut?: number): Slices {
  const [units, expected] = [0, 0].map(() => new Float64Array(almanac.sliceCount));
  almanac.sliceOf.forEach((slice, step) => {
    if (almanac.yearOf[step] === yearLeftOut) return;
    units[slice] += pool.units[step];
    expected[slice] += byStep[step];
  });
  return { units, expected };
}

/** `base`, moved towards what sold. One order more on both sides keeps a slice with little evidence where it was. */
function seasonIn(
  { units, expected }: Slices,
  base: Factors,
  { months, belief }: (typeof READINGS)[number],
  order: number,
): Factors {
  const count = base.length;
  const reach = Math.round((months * count) / 12);
  const factors = base.map((factor, slice) => {
    let [sold, due] = [order, order];
    for (let offset = -reach; offset <= reach; offset++) {
      const weight = 1 - Math.abs(offset) / (reach + 1);
      sold += weight * units[(slice + offset + count) % count];
      due += weight * expected[(slice + offset + count) % count];
    }
    return factor * (1 + belief * (sold / due - 1));
  });
  const mean = total(factors) / count;
  return factors.map((factor) => factor / mean);
}
