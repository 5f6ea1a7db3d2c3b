import { type Expectation, extendRun, hasLeftItsLaw, type Run } from '../demand/drift.js';
import { sumOf } from '../demand/history.js';
import { type DemandLaw, MAX_MEAN_DEMAND, meanOf, NO_DEMAND, reweighLaw, varianceOf } from '../demand/law.js';
import { estimateOf, type Level, memoryShares, observe, startLevel } from '../demand/level.js';
import { lawsOn, type Network, onDay } from '../network/network.js';
import type { TwinSettings } from './settings.js';

/** What a twin has learned about its demand, by cell. Survives a trip through JSON. */
export type Learning = {
  /** For the laws that learn: a `Level`'s evidence, means and scores. */
  readonly levels: Readonly<Record<number, readonly number[]>>;
  /** For the series that are above or below their law: a `Run`'s score, first day, units and exposure. */
  readonly runs: Readonly<Record<number, readonly number[]>>;
};

/** One closed day as the learner sees it. */
export interface Observation {
  readonly day: number;
  /** By cell. */
  readonly demand: Float64Array;
  /** Depots that were closed or did not report: their zeros are not observations. */
  readonly unobserved: readonly number[];
  /** By cell, the factor by which known disruptions multiplied the day's demand. */
  readonly factors: Float64Array;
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

/** The days of demand that a law given in the network's file is worth. */
const GIVEN_LAW_EVIDENCE = 60;
/** A day counts for at most this many times its forecast plus one order: a slip of a key is not a new level. */
const MAX_SURPRISE = 10;

/** `fitted` updates the laws that came from a history, `all` every law. Flags are kept in every mode. */
export function learnFrom(
  network: Network,
  mode: TwinSettings['learning'],
  learning: Learning | null,
  { day, demand, unobserved, factors }: Observation,
): Learning {
  const levels: Record<number, readonly number[]> = {};
  const runs: Record<number, readonly number[]> = {};
  const expectations = expectationsOf(network);
  for (let cell = network.partCount; cell < demand.length; cell++) {
    const expected = expectations[cell];
    const units = demand[cell];
    const isObserved = !unobserved.includes(Math.floor(cell / network.partCount));
    const dayFactor = expected.mean > 0 ? meanOf(onDay(network.demand[cell], day)) / expected.mean : 1;
    const exposure = isObserved ? factors[cell] * dayFactor : 0;

    let run = unpackRun(learning?.runs[cell]);
    if (exposure > 0) run = extendRun(run, expected, { day, units, exposure });
    if (run) runs[cell] = [rounded(run.score), run.sinceDay, run.units, rounded(run.exposure)];

    const fittedDays = network.evidenceDays[cell];
    if (mode === 'off' || (mode === 'fitted' && fittedDays === 0) || !network.demand[cell].length) continue;
    const level =
      unpackLevel(learning?.levels[cell]) ?? startLevel(expected.mean, fittedDays || GIVEN_LAW_EVIDENCE);
    const plausible = MAX_SURPRISE * (Math.max(...level.means) * exposure + Math.max(1, expected.dispersion));
    if (exposure > 0) observe(level, Math.min(units, plausible), exposure, expected.dispersion);
    levels[cell] = [
      rounded(level.evidence),
      ...level.means.map((mean) => rounded(mean, 1e6)),
      ...level.scores.map((score) => rounded(score)),
    ];
  }
  return { levels, runs };
}

const learnedDemand = new WeakMap<Learning, { given: Network['demand']; learned: Network['demand'] }>();

/** Each cell's law on `day`, given what has been learned. Days share law objects, and so their cached tables. */
export function learnedLaws(network: Network, learning: Learning | null, day: number): DemandLaw[] {
  if (!learning) return lawsOn(network, day);
  if (learnedDemand.get(learning)?.given !== network.demand) {
    learnedDemand.set(learning, { given: network.demand, learned: relevelled(network, learning) });
  }
  return lawsOn({ ...network, demand: learnedDemand.get(learning)!.learned }, day);
}

/** The series that have left their law, by depot and part. */
export function driftFlags(network: Network, learning: Learning | null): DriftFlag[] {
  return Object.entries(learning?.runs ?? {}).flatMap(([key, packed]) => {
    const [cell, run] = [Number(key), unpackRun(packed)!];
    if (!hasLeftItsLaw(run)) return [];
    return {
      depot: Math.floor(cell / network.partCount),
      part: cell % network.partCount,
      direction: run.score > 0 ? 'up' : 'down',
      sinceDay: run.sinceDay,
      expectedMean: expectationsOf(network)[cell].mean,
      recentMean: run.exposure > 0 ? run.units / run.exposure : run.units,
    };
  });
}

/** The network's laws, moved to the means that have been learned. Their shapes and weekday patterns stay. */
function relevelled(network: Network, learning: Learning): Network['demand'] {
  const levels = network.demand.map((_, cell) => unpackLevel(learning.levels[cell]));
  const shares = memoryShares(levels.filter((level) => level !== undefined));
  const expectations = expectationsOf(network);
  return network.demand.map((laws, cell) => {
    const level = levels[cell];
    if (!level) return laws;
    const expected = expectations[cell];
    const mean = Math.min(MAX_MEAN_DEMAND, estimateOf(level, shares, expected.dispersion).mean);
    if (expected.mean > 0) return laws.map((law) => reweighLaw(law, mean / expected.mean));
    return [level.means[0] > 0 ? { kind: 'poisson', rate: mean } : NO_DEMAND];
  });
}

const expectationsByDemand = new WeakMap<Network['demand'], Expectation[]>();

function expectationsOf({ demand }: Network): Expectation[] {
  let expectations = expectationsByDemand.get(demand);
  if (!expectations) {
    expectations = demand.map((laws) => {
      const units = sumOf(laws, meanOf);
      return units > 0
        ? { mean: units / laws.length, dispersion: sumOf(laws, varianceOf) / units }
        : { mean: 0, dispersion: 1 };
    });
    expectationsByDemand.set(demand, expectations);
  }
  return expectations;
}

function unpackLevel(packed: readonly number[] | undefined): Level | undefined {
  if (!packed) return undefined;
  const firstScore = (packed.length + 1) / 2;
  return { evidence: packed[0], means: packed.slice(1, firstScore), scores: packed.slice(firstScore) };
}

function unpackRun(packed: readonly number[] | undefined): Run | undefined {
  return packed && { score: packed[0], sinceDay: packed[1], units: packed[2], exposure: packed[3] };
}

/** Short numbers keep a stored state small. Adding 0 turns -0, which JSON cannot hold, into 0. */
function rounded(value: number, scale = 1e4): number {
  return Math.round(value * scale) / scale + 0;
}
