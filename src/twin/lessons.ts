import type { Expectation, Run } from '../demand/drift.js';
import { sumOf } from '../demand/history.js';
import { meanOf, varianceOf } from '../demand/law.js';
import { type Level, memoryShares, startLevel } from '../demand/level.js';
import { factorOver, type Season } from '../demand/season.js';
import { seasonsByPart } from '../network/forecast.js';
import { type Network, siteOf } from '../network/network.js';
import { daysSeen, observeQuiet, type QuietDays, worthOfSeenDay } from './quiet-days.js';
import type { TwinSettings } from './settings.js';

/** What a twin has learned about its demand, by cell. Survives a trip through JSON. */
export type Learning = {
  /**
   * For the laws that learn: a `Level`'s evidence, means and scores. With `quiet` there follow the days that the
   * site had been seen for by then, alone if there is no level; a cell that is absent has taken no day in.
   */
  readonly levels: Readonly<Record<number, readonly number[]>>;
  /** For the series that are above or below their law: a `Run`'s score, first day, units and exposure. */
  readonly runs: Readonly<Record<number, readonly number[]>>;
  /** Absent where every cell learns on every day. */
  readonly quiet?: QuietDays;
  /** By part, for those fitted at several depots: a `PartLevel`'s level, units and days. */
  readonly parts?: Readonly<Record<number, readonly number[]>>;
  /** For the cells whose empty shelf hides their demand: the site's days seen when it ran out, or without `quiet` the day. */
  readonly emptySince?: Readonly<Record<number, readonly number[]>>;
  /** By site, on about how many of its recent days it recorded unmet demand. */
  readonly unmetDays?: readonly number[];
};

/** Units a day from which a cell is not slow. */
export const FAST_MEAN = 0.25;
/** The days of demand that a law given in the network's file is worth. */
const GIVEN_LAW_EVIDENCE = 60;
const MEMORY_COUNT = startLevel(0, 0).means.length;
const LEVEL_LENGTH = 1 + 2 * MEMORY_COUNT;
/** So many of a catalogue's cells tell well enough how fast its demand changes. */
const SAMPLED_CELLS = 10_000;
/** Calendar days for each day that a site is seen, at most: it opens five days a week. */
const MAX_STRETCH = 7 / 5;
/** Steps of the golden ratio spread a sample over sites and parts alike. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Reads a `Learning` cell by cell, with the quiet days that a cell has put off taken in. */
export class Lessons {
  /** By cell, what the network's own laws expect. */
  readonly expected: Expectations;
  private readonly packed: (readonly number[] | undefined)[];
  private readonly seasons: readonly (Season | undefined)[];
  /** By site. */
  private readonly seen?: Float64Array;
  /** By cell; NaN where the shelf is not empty. */
  private readonly empty?: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly learning: Learning | null,
    private readonly mode: TwinSettings['learning'] | undefined = learning?.quiet?.mode,
  ) {
    this.expected = expectationsOf(network);
    this.seasons = seasonsByPart(network);
    this.seen = learning?.quiet && daysSeen(learning.quiet);
    // A list is read many times as fast as a sparse record.
    this.packed = new Array<undefined>(network.demand.length).fill(undefined);
    for (const cell in learning?.levels) this.packed[Number(cell)] = learning.levels[Number(cell)];
    if (!learning?.emptySince) return;
    this.empty = new Float64Array(network.demand.length).fill(NaN);
    for (const cell in learning.emptySince) this.empty[Number(cell)] = learning.emptySince[Number(cell)][0];
  }

  expectation(cell: number): Expectation {
    return { mean: this.expected.means[cell], dispersion: this.expected.dispersions[cell] };
  }

  learns(cell: number): boolean {
    if (this.mode === undefined) return this.packed[cell] !== undefined;
    if (this.mode === 'off' || this.expected.cycleDays[cell] === 0) return false;
    return this.mode === 'all' || this.network.evidenceDays[cell] > 0;
  }

  packedLevel(cell: number): readonly number[] | undefined {
    const packed = this.packed[cell];
    return packed && packed.length >= LEVEL_LENGTH ? packed : undefined;
  }

  /** As `Learning.emptySince`. */
  emptySince(cell: number): number | undefined {
    return this.empty && this.empty[cell] >= 0 ? this.empty[cell] : undefined;
  }

  /** The days that its site was seen for since the cell last learned, until its shelf ran out. It sold nothing on them. */
  quietDays(cell: number): number {
    if (!this.seen) return 0;
    return (this.emptySince(cell) ?? this.seen[siteOf(this.network, cell)]) - this.takenIn(cell);
  }

  /** The first quiet `days` in the cell's own mean days. */
  exposureOf(cell: number, days = this.quietDays(cell)): number {
    if (days === 0) return 0;
    const worth = days * this.seasonOfQuietDays(cell, days);
    if (this.expected.cycleDays[cell] === 1) return worth;
    return worth * worthOfSeenDay(this.network, this.learning!.quiet!, cell, this.expected.means[cell]);
  }

  private takenIn(cell: number): number {
    const packed = this.packed[cell];
    return packed && packed.length !== LEVEL_LENGTH ? packed[packed.length - 1] : 0;
  }

  /** Quiet days are counted and not dated, so they are taken to be spread evenly over the calendar. */
  private seasonOfQuietDays(cell: number, days: number): number {
    const season = this.seasons[cell % this.network.partCount];
    const today = this.learning?.quiet?.day;
    if (!season || today === undefined) return 1;
    const seen = this.seen![siteOf(this.network, cell)];
    const stretch = Math.min(MAX_STRETCH, today / seen);
    const first = today + 1 - stretch * (seen - this.takenIn(cell));
    // Rounded, or it would be another figure each day.
    return rounded(factorOver(season, first, first + stretch * days - 1), 50);
  }

  /** A copy that has taken in `exposure` quiet days: by default all. */
  level(cell: number, exposure = this.exposureOf(cell)): Level {
    const packed = this.packedLevel(cell);
    const level = packed
      ? unpackLevel(packed)
      : startLevel(this.expected.means[cell], this.network.evidenceDays[cell] || GIVEN_LAW_EVIDENCE);
    observeQuiet(level, exposure, this.expected.dispersions[cell]);
    return level;
  }

  /** The share of the series that each memory suits. */
  memoryShares(): number[] {
    const sampled = this.seen ? SAMPLED_CELLS / this.packed.length : 1;
    const levels: Level[] = [];
    for (let cell = 0; cell < this.packed.length; cell++)
      if ((cell * GOLDEN) % 1 < sampled && this.learns(cell)) levels.push(this.level(cell));
    return memoryShares(levels);
  }
}

export function packLevel(level: Level | undefined, daysSeen?: number): number[] {
  const packed = level
    ? [
        rounded(level.evidence),
        ...level.means.map((mean) => rounded(mean, 1e6)),
        ...level.scores.map((score) => rounded(score)),
      ]
    : [];
  return daysSeen === undefined ? packed : packed.concat(daysSeen);
}

export function unpackLevel(packed: readonly number[]): Level {
  return {
    evidence: packed[0],
    means: packed.slice(1, 1 + MEMORY_COUNT),
    scores: packed.slice(1 + MEMORY_COUNT, LEVEL_LENGTH),
  };
}

export function packRun(run: Run): number[] {
  return [rounded(run.score), run.sinceDay, run.units, rounded(run.exposure)];
}

export function unpackRun(packed: readonly number[] | undefined): Run | undefined {
  return packed && { score: packed[0], sinceDay: packed[1], units: packed[2], exposure: packed[3] };
}

/** By cell: an `Expectation`'s two figures, and how many laws the cell's cycle has. */
type Expectations = Readonly<Record<'means' | 'dispersions' | 'cycleDays', Float64Array>>;

const expectationsByDemand = new WeakMap<Network['demand'], Expectations>();

export function expectationsOf({ demand }: Pick<Network, 'demand'>): Expectations {
  if (!expectationsByDemand.has(demand)) {
    const [means, dispersions, cycleDays] = [0, 0, 0].map(() => new Float64Array(demand.length));
    demand.forEach((laws, cell) => {
      const units = sumOf(laws, meanOf);
      means[cell] = units > 0 ? units / laws.length : 0;
      dispersions[cell] = units > 0 ? sumOf(laws, varianceOf) / units : 1;
      cycleDays[cell] = laws.length;
    });
    expectationsByDemand.set(demand, { means, dispersions, cycleDays });
  }
  return expectationsByDemand.get(demand)!;
}

/** Short numbers keep a stored state small. Adding 0 turns -0, which JSON cannot hold, into 0. */
export function rounded(value: number, scale = 1e4): number {
  return Math.round(value * scale) / scale + 0;
}
