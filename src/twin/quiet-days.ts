import { type Level, memoryShares, observe } from '../demand/level.js';
import { meanOf } from '../demand/law.js';
import { cellOf, type Network, siteOf } from '../network/network.js';
import type { TwinSettings } from './settings.js';

/**
 * In a catalogue nearly every cell sells nothing on nearly every day. Such days are counted once for each site,
 * and a cell takes its share of them in only when it sells, or when it should have.
 */
export type QuietDays = {
  /** Which laws learned from them. */
  readonly mode: TwinSettings['learning'];
  /** The last day that was counted. */
  readonly day?: number;
  /** By `site * 7 + weekday`, where day 1 is weekday 0: the days' worth of demand that the site was seen for. */
  readonly seen: readonly number[];
  /** The share of the series that each memory suited when that was last worked out. */
  readonly shares: readonly number[];
};

const WEEK = 7;
/** Each stretch of quiet days that is learned as one is this many times as long as the one before. */
const STRETCH_GROWTH = 4;

export function noQuietDays({ siteCount }: Network): QuietDays {
  return { mode: 'off', seen: new Array<number>(siteCount * WEEK).fill(0), shares: memoryShares([]) };
}

/** `quiet` with the sites renumbered: `oldSites` has, by new site, the old one if there was one. */
export function withSites(quiet: QuietDays, oldSites: readonly (number | undefined)[]): QuietDays {
  const weekOf = (old?: number): number[] =>
    old === undefined ? new Array<number>(WEEK).fill(0) : quiet.seen.slice(old * WEEK, (old + 1) * WEEK);
  return { ...quiet, seen: oldSites.flatMap(weekOf) };
}

/** `quiet` after one more `day`, which was worth `exposures` (by site) of usual days. */
export function withDay(
  quiet: QuietDays,
  mode: QuietDays['mode'],
  day: number,
  exposures: readonly number[],
): QuietDays {
  const isToday = (at: number): boolean => at % WEEK === (day - 1) % WEEK;
  return {
    ...quiet,
    mode,
    day,
    seen: quiet.seen.map((days, at) => (isToday(at) ? days + exposures[Math.floor(at / WEEK)] : days)),
  };
}

/** By site, all the days that it was seen for. A cell notes this figure whenever it learns. */
export function daysSeen({ seen }: QuietDays): Float64Array {
  const days = new Float64Array(seen.length / WEEK);
  seen.forEach((each, at) => (days[Math.floor(at / WEEK)] += each));
  return days;
}

/** By site, the factor that all of its cells share; 1 if they differ. */
export function sharedFactors(network: Network, factors: Float64Array): number[] {
  return network.sites.map((_, site) => {
    const first = cellOf(network, site, 0);
    for (let part = 1; part < network.partCount; part++)
      if (factors[first + part] !== factors[first]) return 1;
    return factors[first];
  });
}

/** How many of `cell`'s mean days a day that was seen is worth: more than 1 where its dull weekdays go unseen. */
export function worthOfSeenDay(network: Network, { seen }: QuietDays, cell: number, mean: number): number {
  const laws = network.demand[cell];
  if (laws.length !== WEEK || mean === 0) return 1;
  const first = siteOf(network, cell) * WEEK;
  let [days, units] = [0, 0];
  for (let weekday = 0; weekday < WEEK; weekday++) {
    days += seen[first + weekday];
    units += seen[first + weekday] * meanOf(laws[weekday]);
  }
  // Rounded, or it would be another figure on each day of the week.
  return days > 0 ? Math.round((20 * units) / days / mean) / 20 : 1;
}

/** Updates `level` in place with `exposure` mean days without a sale. The forgetful means fall fastest at first. */
export function observeQuiet(level: Level, exposure: number, dispersion: number): void {
  for (let left = exposure, stretch = 2; left > 0; left -= stretch, stretch *= STRETCH_GROWTH)
    observe(level, 0, Math.min(left, stretch), dispersion);
}
