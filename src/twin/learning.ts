import { extendRun, hasLeftItsLaw } from '../demand/drift.js';
import { meanOf } from '../demand/law.js';
import { observe } from '../demand/level.js';
import { seasonalFactor } from '../network/forecast.js';
import { cellOf, type Network, onDay, siteOf } from '../network/network.js';
import { EmptyShelves, type Shelves } from './empty-shelves.js';
import {
  expectationsOf,
  FAST_MEAN,
  type Learning,
  Lessons,
  packLevel,
  packRun,
  unpackRun,
} from './lessons.js';
import { PartTally } from './part-lessons.js';
import { daysSeen, noQuietDays, sharedFactors, withDay } from './quiet-days.js';
import type { TwinSettings } from './settings.js';

export { learnedLaws } from './learned-laws.js';
export type { Learning };

/** One closed day as the learner sees it. */
export interface Observation {
  readonly day: number;
  /** By cell. */
  readonly demand: Float64Array;
  /** Depots that were closed or did not report: their zeros are not observations. */
  readonly unobserved: readonly number[];
  /** By cell, the factor by which known disruptions multiplied the day's demand. */
  readonly factors: Float64Array;
  readonly shelves?: Shelves;
}

/** A series whose recent demand is hard to square with the law that the network gives it. */
export interface DriftFlag {
  readonly depot: number;
  readonly part: number;
  readonly direction: 'up' | 'down';
  /** The first day of the run of demand that raised the flag. */
  readonly sinceDay: number;
  /** Units a day: by the network's law, and as seen since that day. */
  readonly expectedMean: number;
  readonly recentMean: number;
}

/** A network with more cells is a catalogue, whose slow cells put off their quiet days. */
const MAX_DAILY_CELLS = 2500;

/** A slow cell takes its quiet days in once it should have sold this many units, so that its flag can rise. */
const MAX_MISSED_UNITS = 2;
/** Days between two looks at how fast a catalogue's demand changes. Each has all of its laws worked out anew. */
const SHARES_EVERY = 14;
/** A day counts for at most this many times its forecast plus one order: a slip of a key is not a new level. */
const MAX_SURPRISE = 10;

/** What a new twin knows. This settles whether it learns day by day, so that its past can always be rebuilt. */
export function initialLearning(network: Network): Learning | null {
  return network.demand.length > MAX_DAILY_CELLS
    ? { levels: {}, runs: {}, quiet: noQuietDays(network) }
    : null;
}

/** `fitted` updates the laws that came from a history, `all` every law. Flags are kept in every mode. */
export function learnFrom(
  network: Network,
  mode: TwinSettings['learning'],
  learning: Learning | null,
  { day, demand, unobserved, factors, shelves }: Observation,
): Learning {
  const before = learning?.quiet;
  const levels = { ...(before && learning.levels) };
  const runs = { ...(before && learning.runs) };
  const lessons = new Lessons(network, learning, mode);
  const isSeen = network.sites.map((_, site) => !unobserved.includes(site));
  const usual = sharedFactors(network, factors);
  const quiet =
    before &&
    withDay(
      before,
      mode,
      day,
      usual.map((factor, site) => (isSeen[site] ? factor : 0)),
    );
  const seen = quiet && daysSeen(quiet);

  const seenBefore = before && daysSeen(before);
  const seasons = network.parts.map((_, part) => seasonalFactor(network, part, day));
  const empty = new EmptyShelves(network, learning, shelves);
  const tally = new PartTally(network);

  /** The day in the cell's own mean days. */
  const exposureOf = (cell: number): number => {
    const { means, cycleDays } = lessons.expected;
    const isUneven = cycleDays[cell] > 1 && means[cell] > 0;
    const dayFactor = isUneven ? meanOf(onDay(network.demand[cell], day)) / means[cell] : 1;
    return factors[cell] * dayFactor * seasons[cell % network.partCount];
  };
  const mayPutOff = (site: number, cell: number): boolean => {
    const mean = lessons.expected.means[cell];
    const isUneventful = demand[cell] === 0 && factors[cell] === usual[site];
    return isUneventful && mean < FAST_MEAN && lessons.quietDays(cell) * mean < MAX_MISSED_UNITS;
  };
  /** Returns the units that it believed. */
  const learn = (site: number, cell: number, units: number, exposure: number): number => {
    const [expected, quietDays] = [lessons.expectation(cell), lessons.quietDays(cell)];
    let run = unpackRun(learning?.runs[cell]);
    if (quietDays > 0) {
      const since = Math.max(1, day - Math.ceil(quietDays));
      run = extendRun(run, expected, { day: since, units: 0, exposure: lessons.exposureOf(cell) });
    }
    if (exposure > 0) run = extendRun(run, expected, { day, units, exposure });
    if (run) runs[cell] = packRun(run);
    else delete runs[cell];

    const level = lessons.learns(cell) ? lessons.level(cell) : undefined;
    let believed = 0;
    if (level && exposure > 0) {
      const plausible =
        MAX_SURPRISE * (Math.max(...level.means) * exposure + Math.max(1, expected.dispersion));
      believed = Math.min(units, plausible);
      observe(level, believed, exposure, expected.dispersion);
    }
    if (level || seen) levels[cell] = packLevel(level, seen?.[site]);
    return believed;
  };
  const look = (site: number, cell: number): void => {
    const [emptySince, wasEmpty] = [lessons.emptySince(cell), isSeen[site] && empty.wasEmpty(site, cell)];
    const clock = seenBefore?.[site] ?? day - 1;
    if (!isSeen[site] || (wasEmpty && demand[cell] === 0)) {
      if (wasEmpty && emptySince === undefined && network.demand[cell].length > 0) empty.begin(cell, clock);
      if (!quiet) learn(site, cell, 0, 0);
      return;
    }
    let [units, exposure] = [0, exposureOf(cell)];
    if (emptySince !== undefined) {
      empty.end(cell);
      // Demand is recorded at this shelf even when it is empty, so the days without any count after all.
      const days = wasEmpty ? clock - emptySince : 0;
      exposure += days * seasonalFactor(network, cell % network.partCount, day - days, day - 1);
    }
    if (!quiet || emptySince !== undefined || !mayPutOff(site, cell))
      units = learn(site, cell, empty.demandBehind(site, cell, demand[cell]), exposure);
    tally.add(cell, units, exposure * lessons.expected.means[cell]);
  };
  for (let site = 1; site < network.siteCount; site++) {
    for (let cell = cellOf(network, site, 0); cell < cellOf(network, site + 1, 0); cell++) look(site, cell);
  }
  const parts = mode === 'off' ? undefined : tally.learned(learning?.parts);
  const learned = { levels, runs, ...(parts && { parts }), ...empty.kept };
  if (!quiet) return learned;
  const shares =
    day % SHARES_EVERY === 0 ? new Lessons(network, { ...learned, quiet }).memoryShares() : quiet.shares;
  return { ...learned, quiet: { ...quiet, shares } };
}

/** The series that have left their law, by depot and part. */
export function driftFlags(network: Network, learning: Learning | null): DriftFlag[] {
  return Object.entries(learning?.runs ?? {}).flatMap(([key, packed]) => {
    const [cell, run] = [Number(key), unpackRun(packed)!];
    if (!hasLeftItsLaw(run)) return [];
    return {
      depot: siteOf(network, cell),
      part: cell % network.partCount,
      direction: run.score > 0 ? 'up' : 'down',
      sinceDay: run.sinceDay,
      expectedMean: expectationsOf(network).means[cell],
      recentMean: run.exposure > 0 ? run.units / run.exposure : run.units,
    };
  });
}
