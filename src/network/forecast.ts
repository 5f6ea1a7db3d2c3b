import { sumOf } from '../demand/history.js';
import { type DemandLaw, MAX_MEAN_DEMAND, meanOf, reweighLaw, varianceOf } from '../demand/law.js';
import { MIN_DISPERSION } from '../demand/level.js';
import { rateErrorOf, type Spread } from '../demand/part-level.js';
import { coarsened, factorOver, type Season, sliceOn, YEAR_DAYS } from '../demand/season.js';
import { epochDayOf } from './calendar.js';
import type { Network } from './network.js';
import type { NetworkSpec, SeasonSpec } from './spec.js';

/** The fitted laws of a part's depots, taken together. */
export interface FittedTotal extends Spread {
  /** Units a day. */
  readonly mean: number;
  /** The units a day of the depot at which a unit is sold, on average. */
  readonly typicalMean: number;
  readonly depots: number;
  readonly evidenceDays: number;
}

/** Demand for `part` from `fromDay` to `toDay`, both included, against its plain laws: 1 with no season. */
export function seasonalFactor(network: Network, part: number, fromDay: number, toDay = fromDay): number {
  return factorOver(seasonsOf(network).byPart[part], fromDay, toDay);
}

/**
 * The squared share by which `part`'s rate may be off over the next `days`, at all depots at once. A total whose laws
 * have mean m and variance v varies by v + m² times this. It is 0 where the laws were given.
 */
export function rateError(network: Network, part: number, days: number): number {
  const total = fittedTotals(network)[part];
  return total ? rateErrorOf(total.mean, total.evidenceDays, total, days) : 0;
}

/** Whether `cell` counts in its part's `FittedTotal`. */
export function isFitted({ evidenceDays, demand }: Network, cell: number): boolean {
  return evidenceDays[cell] > 0 && demand[cell].length > 0;
}

const totalsByDemand = new WeakMap<Network['demand'], (FittedTotal | undefined)[]>();

/** By part; undefined for one that was not fitted from a history. */
export function fittedTotals(network: Network): readonly (FittedTotal | undefined)[] {
  const { demand, parts, partCount } = network;
  if (totalsByDemand.has(demand)) return totalsByDemand.get(demand)!;
  const totals = parts.map(({ forecast: { swing = 0, evidenceDays } = {} }, part) => {
    if (evidenceDays === undefined) return undefined;
    let [mean, variance, squares, depots] = [0, 0, 0, 0];
    for (let cell = partCount + part; cell < demand.length; cell += partCount) {
      if (!isFitted(network, cell)) continue;
      const own = sumOf(demand[cell], meanOf) / demand[cell].length;
      mean += own;
      squares += own ** 2;
      variance += sumOf(demand[cell], varianceOf) / demand[cell].length;
      depots++;
    }
    if (mean === 0) return undefined;
    const dispersion = Math.max(MIN_DISPERSION, variance / mean);
    return { mean, typicalMean: squares / mean, depots, dispersion, swing, evidenceDays };
  });
  totalsByDemand.set(demand, totals);
  return totals;
}

/** A season with its first day settled: by default 1 January, or with no calendar day 1. */
export function seasonIn({ calendar }: NetworkSpec, { factors, firstDay }: SeasonSpec): Season {
  return { factors, firstDay: firstDay ?? 1 - (calendar ? epochDayOf(calendar.startDate) : 0) };
}

export function seasonsByPart(network: Network): readonly (Season | undefined)[] {
  return seasonsOf(network).byPart;
}

interface Seasons {
  readonly byPart: readonly (Season | undefined)[];
  /** One season for each way in which the year is sliced. */
  readonly slicings: readonly Season[];
  /** By slice of the year, the laws that were last scaled to it. */
  readonly latest: Map<string, Scaled>;
}

interface Scaled {
  readonly plain: Network['demand'];
  readonly scaled: Network['demand'];
  /** By part. */
  readonly factors: readonly number[];
}

/** Each slice has laws of its own for every cell, so a larger network takes its seasons four weeks at a time. */
const MAX_CELLS_BY_WEEK = 50_000;
const COARSE_SLICES = 13;

const knownSeasons = new WeakMap<Network['parts'], Seasons>();

function seasonsOf({ parts, spec, replacedBy }: Network): Seasons {
  if (knownSeasons.has(parts)) return knownSeasons.get(parts)!;
  const mostSlices = spec.sites.length * spec.parts.length > MAX_CELLS_BY_WEEK ? COARSE_SLICES : Infinity;
  const byId = new Map<string | undefined, Season>(
    spec.seasons?.map((each) => [each.id, coarsened(seasonIn(spec, each), mostSlices)]),
  );
  const byPart = parts.map(({ forecast }) => byId.get(forecast?.season));
  // A successor that has no season takes it over with the customers.
  replacedBy.forEach((heir, part) => {
    if (heir >= 0) byPart[heir] ??= byPart[part];
  });
  const used = byPart.filter((season) => season !== undefined);
  const slicings = new Map(used.map((season) => [`${season.firstDay} ${season.factors.length}`, season]));
  const seasons = { byPart, slicings: [...slicings.values()], latest: new Map<string, Scaled>() };
  knownSeasons.set(parts, seasons);
  return seasons;
}

/** Slices are kept for this many days more than the horizon, which is as far as an outlook reaches. */
const DAYS_KEPT = 21;
const scaledByDemand = new WeakMap<Network['demand'], Map<string, Network['demand']>>();

/** The network's laws at the strength of the season of `day`. Days in one slice of the year get the very same array. */
export function demandInSeason(network: Network, day: number): Network['demand'] {
  const { byPart, slicings, latest } = seasonsOf(network);
  const { demand: plain, partCount } = network;
  if (slicings.length === 0) return plain;
  const key = slicings.map((season) => sliceOn(season, day)).join();
  const known = scaledByDemand.get(plain) ?? new Map<string, Network['demand']>();
  if (known.has(key)) return known.get(key)!;

  // Learning changes few laws a day, so most of what was scaled for this slice, or for the last one, still holds.
  const earlier = latest.get(key) ?? [...latest.values()].at(-1);
  const factors = byPart.map((season) => factorOver(season, day));
  const scaled = plain.map((laws, cell) => {
    const part = cell % partCount;
    if (factors[part] === 1 || laws.length === 0) return laws;
    if (earlier?.plain[cell] === laws && earlier.factors[part] === factors[part]) return earlier.scaled[cell];
    return laws.map((law) => inSeason(law, factors[part]));
  });
  latest.set(key, { plain, scaled, factors });
  scaledByDemand.set(plain, known.set(key, scaled));
  const years = (network.horizon + DAYS_KEPT) / YEAR_DAYS;
  const limit = 1 + sumOf(slicings, (season) => Math.ceil(years * season.factors.length));
  for (const kept of [latest, known]) if (kept.size > limit) kept.delete(kept.keys().next().value!);
  return scaled;
}

function inSeason(law: DemandLaw, factor: number): DemandLaw {
  const mean = meanOf(law);
  return mean > 0 ? reweighLaw(law, Math.min(factor, MAX_MEAN_DEMAND / mean)) : law;
}
