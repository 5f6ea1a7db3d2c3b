import { sumOf } from './history.js';

export const YEAR_DAYS = 365.25;

/** How demand rises and falls over a year. */
export interface Season {
  /** Demand against its plain law, in each of so many equal slices of the year. */
  readonly factors: readonly number[];
  /** A day, of any year, on which the first slice begins. */
  readonly firstDay: number;
}

/** The slice that the middle of `day` falls in. */
export function sliceOn({ factors, firstDay }: Season, day: number): number {
  const years = (day + 0.5 - firstDay) / YEAR_DAYS;
  return Math.floor((years - Math.floor(years)) * factors.length) % factors.length;
}

/** The mean factor of the days from `fromDay` to `toDay`, both included. Its work does not grow with their number. */
export function factorOver(season: Season | undefined, fromDay: number, toDay = fromDay): number {
  if (!season) return 1;
  if (toDay <= fromDay) return season.factors[sliceOn(season, fromDay)];
  return (worthBefore(season, toDay + 1) - worthBefore(season, fromDay)) / (toDay + 1 - fromDay);
}

/** The factor of a history's period, where period 0 begins on day 1. One that is as long as a slice is taken for it. */
export function factorInPeriod(season: Season | undefined, period: number, periodDays: number): number {
  const [first, last] = [1 + period * periodDays, (period + 1) * periodDays];
  const spansSlices = season && periodDays * season.factors.length > 1.5 * YEAR_DAYS;
  return spansSlices ? factorOver(season, first, last) : factorOver(season, (first + last) / 2);
}

/** The same season where day 1 comes `days` later. Its first day is the last one up to day 1. */
export function countedFrom({ factors, firstDay }: Season, days: number): Season {
  const years = Math.ceil((firstDay - days - 1) / YEAR_DAYS - 1e-9);
  return { factors, firstDay: Math.round(firstDay - days - years * YEAR_DAYS) + 0 };
}

/** The same season in at most `count` slices. */
export function coarsened(season: Season, count: number): Season {
  if (season.factors.length <= count) return season;
  const days = YEAR_DAYS / count;
  const startOf = (slice: number): number => season.firstDay + slice * days;
  const factors = Array.from({ length: count }, (_, slice) =>
    factorOver(season, startOf(slice), startOf(slice + 1) - 1),
  );
  return { ...season, factors };
}

const runningSums = new WeakMap<Season, number[]>();

/** Plain days' worth of demand from the season's first day until `day` begins. */
function worthBefore(season: Season, day: number): number {
  const { factors, firstDay } = season;
  if (!runningSums.has(season))
    runningSums.set(season, [0, ...factors.map((_, slice) => sumOf(factors.slice(0, slice + 1), Number))]);
  const sums = runningSums.get(season)!;
  const sliceDays = YEAR_DAYS / factors.length;
  const slices = (day - firstDay) / sliceDays;
  const years = Math.floor(Math.floor(slices) / factors.length);
  const slice = Math.floor(slices) - years * factors.length;
  const begun = slices - Math.floor(slices);
  return sliceDays * (years * sums[factors.length] + sums[slice] + begun * factors[slice]);
}
