/** One depot's demand for one part. A period that is not listed had none. */
export interface Series {
  /** Null when the history does not tell depots apart. */
  readonly depot: string | null;
  readonly part: string;
  /** Ascending, counted from 0. */
  readonly periods: readonly number[];
  /** Units in each listed period: above 0, or NaN where nothing was reported. */
  readonly quantities: readonly number[];
  /** The period in which it began to be sold, if not 0. Earlier ones do not count. */
  readonly since?: number;
}

/** Past demand in equal periods. It is sparse, so work grows with the sales and not with the calendar. */
export interface History {
  readonly periodCount: number;
  /** 1, 7, or a mean month's length. */
  readonly periodDays: number;
  /** The first day of period 0, in days since 1970, when the history has dates. */
  readonly firstEpochDay?: number;
  readonly series: readonly Series[];
}

/** Demand relative to the mean, for period 0, 1, … and then repeated: seven factors, or the single factor 1. */
export type Pattern = readonly number[];

export const FLAT: Pattern = [1];

/** Reported periods that follow one law: all of a series', or those of one weekday. */
export interface Group {
  readonly factor: number;
  readonly periods: number;
  /** The quantities above 0. */
  readonly sales: readonly number[];
}

/** A series' reported periods, in one group for each factor of its pattern. */
export type Sample = readonly Group[];

/** The sample of periods `first` up to, but not including, `to`. */
export function sampleOf(series: Series, pattern: Pattern, first: number, to: number): Sample {
  const from = Math.min(to, Math.max(first, series.since ?? 0));
  const groups = pattern.map((factor, phase) => ({
    factor,
    periods: periodsInPhase(pattern, phase, from, to),
    sales: [] as number[],
  }));
  series.periods.forEach((period, at) => {
    if (period < from || period >= to) return;
    const group = groups[period % pattern.length];
    if (Number.isNaN(series.quantities[at])) group.periods--;
    else group.sales.push(series.quantities[at]);
  });
  return groups;
}

/** How many mean periods' worth of demand the periods from `from` up to `to` bring. */
export function exposureBetween(pattern: Pattern, from: number, to: number): number {
  if (to === from + 1) return pattern[from % pattern.length];
  let exposure = 0;
  for (let phase = 0; phase < pattern.length; phase++)
    exposure += pattern[phase] * periodsInPhase(pattern, phase, from, to);
  return exposure;
}

function periodsInPhase({ length }: Pattern, phase: number, from: number, to: number): number {
  return Math.ceil((to - phase) / length) - Math.ceil((from - phase) / length);
}

export interface Totals {
  readonly periods: number;
  readonly exposure: number;
  /** Periods with a sale. */
  readonly sales: number;
  readonly units: number;
  /** Variance over mean: 1 for Poisson demand, and 1 when the sample cannot tell. */
  readonly dispersion: number;
}

/** Whether most periods have no sale, so that one with a sale is nearly always a single order. */
export function isSparse({ sales, periods }: Totals): boolean {
  return sales < periods / 4;
}

/** In plain loops, since a catalogue's fit calls this millions of times. */
export function totalsOf(sample: Sample): Totals {
  let [periods, exposure, sales, units, squares] = [0, 0, 0, 0, 0];
  for (const group of sample) {
    periods += group.periods;
    exposure += group.periods * group.factor;
    sales += group.sales.length;
    for (const quantity of group.sales) units += quantity;
  }
  if (units === 0 || periods <= 1) return { periods, exposure, sales, units, dispersion: 1 };
  for (const group of sample) {
    const mean = (group.factor * units) / exposure;
    let ofSales = 0;
    for (const quantity of group.sales) ofSales += (quantity - mean) ** 2;
    squares += (group.periods - group.sales.length) * mean ** 2 + ofSales;
  }
  return { periods, exposure, sales, units, dispersion: ((squares / units) * periods) / (periods - 1) };
}

export function sumOf<T>(list: readonly T[], valueOf: (item: T, at: number) => number): number {
  let sum = 0;
  for (let at = 0; at < list.length; at++) sum += valueOf(list[at], at);
  return sum;
}
