import { type DemandLaw, MAX_MEAN_DEMAND, NO_DEMAND, reweighLaw } from '../demand/law.js';
import { estimateOf } from '../demand/level.js';
import { isFitted } from '../network/forecast.js';
import { lawsOn, type Network } from '../network/network.js';
import { FAST_MEAN, type Learning, Lessons } from './lessons.js';
import { poolingFactors } from './part-lessons.js';

type Cycle = readonly DemandLaw[];

/** In a catalogue a mean moves in steps of these ratios, far finer than it is known, so that most laws stay as they were. */
const SLOW_STEP = Math.log(1.05);
const FAST_STEP = Math.log(1.01);
const POOLING_STEP = Math.log(1.02);
/** For so many days after a sale a law follows each quiet day. From then on it takes them in this many at a time. */
const QUIET_DAYS_AT_ONCE = 10;

const NONE = [NO_DEMAND];

const byLearning = new WeakMap<Learning, { given: Network['demand']; learned: Network['demand'] }>();
const makers = new WeakMap<Network['demand'], LawMaker>();

/** Each cell's law on `day`, given what has been learned. Days share law objects, and so their cached tables. */
export function learnedLaws(network: Network, learning: Learning | null, day: number): readonly DemandLaw[] {
  return lawsOn(learning ? { ...network, demand: learnedDemand(network, learning) } : network, day);
}

/** The network's laws, moved to the means that have been learned. Their shapes and weekday patterns stay. */
export function learnedDemand(network: Network, learning: Learning): Network['demand'] {
  const given = network.demand;
  if (byLearning.get(learning)?.given !== given) {
    if (!makers.has(given)) makers.set(given, new LawMaker(network));
    byLearning.set(learning, { given, learned: makers.get(given)!.lawsAfter(learning) });
  }
  return byLearning.get(learning)!.learned;
}

/** Remembers what each cell's laws were last made from, and makes only those again whose grounds have changed. */
class LawMaker {
  private shares = '';
  private readonly levels: (readonly number[] | undefined)[];
  private readonly exposures: Float64Array;
  /** Units a day: by the cell's own level, in line with its part's, and as its laws have them. */
  private readonly estimates: Float64Array;
  private readonly exacts: Float64Array;
  private readonly means: Float64Array;
  private readonly laws: Cycle[];

  constructor(private readonly network: Network) {
    const cells = network.demand.length;
    this.levels = new Array<undefined>(cells).fill(undefined);
    this.exposures = new Float64Array(cells);
    this.estimates = new Float64Array(cells);
    this.exacts = new Float64Array(cells).fill(NaN);
    this.means = new Float64Array(cells).fill(NaN);
    this.laws = [...network.demand];
  }

  lawsAfter(learning: Learning): Cycle[] {
    const { demand, partCount } = this.network;
    const lessons = new Lessons(this.network, learning);
    const shares = learning.quiet?.shares ?? lessons.memoryShares();
    const key = JSON.stringify([shares, !learning.quiet]);
    if (key !== this.shares) for (const known of [this.exposures, this.exacts]) known.fill(NaN);
    this.shares = key;

    const learners: number[] = [];
    const ofDepots = new Float64Array(partCount);
    for (let cell = partCount; cell < demand.length; cell++) {
      if (!lessons.learns(cell)) continue;
      learners.push(cell);
      this.estimate(cell, lessons, shares);
      if (isFitted(this.network, cell)) ofDepots[cell % partCount] += this.estimates[cell];
    }
    const inSteps = learning.quiet !== undefined;
    const pooling =
      learning.parts &&
      poolingFactors(this.network, learning.parts, ofDepots).map((factor) =>
        inSteps ? stepped(factor, 1, POOLING_STEP) : factor,
      );
    const laws = demand.slice();
    for (const cell of learners) {
      const factor = pooling && isFitted(this.network, cell) ? pooling[cell % partCount] : 1;
      this.make(cell, this.estimates[cell] * factor, lessons.expected.means[cell], inSteps);
      laws[cell] = this.laws[cell];
    }
    return laws;
  }

  /** Brings the cell's own estimate up to date. */
  private estimate(cell: number, lessons: Lessons, shares: readonly number[]): void {
    const packed = lessons.packedLevel(cell);
    // Parts take turns, so that each day has its share of the changes, and a part's depots change together.
    const days = lessons.quietDays(cell);
    const recent = packed ? Math.min(days, QUIET_DAYS_AT_ONCE) : 0;
    const exposure = lessons.exposureOf(
      cell,
      Math.max(recent, days - ((days + (cell % this.network.partCount)) % QUIET_DAYS_AT_ONCE)),
    );
    if (exposure !== this.exposures[cell] || !isSame(packed, this.levels[cell])) {
      const level = lessons.level(cell, exposure);
      const { mean, dispersion } = lessons.expectation(cell);
      this.estimates[cell] = mean > 0 || level.means[0] > 0 ? estimateOf(level, shares, dispersion).mean : 0;
      this.exposures[cell] = exposure;
    }
    this.levels[cell] = packed;
  }

  private make(cell: number, exact: number, expected: number, inSteps: boolean): void {
    if (exact === this.exacts[cell]) return;
    this.exacts[cell] = exact;
    const step = exact < FAST_MEAN ? SLOW_STEP : FAST_STEP;
    const mean = Math.min(MAX_MEAN_DEMAND, inSteps ? stepped(exact, expected || 1, step) : exact);
    if (mean === this.means[cell]) return;
    this.means[cell] = mean;
    if (expected > 0)
      this.laws[cell] = this.network.demand[cell].map((law) => reweighLaw(law, mean / expected));
    else this.laws[cell] = mean > 0 ? [{ kind: 'poisson', rate: mean }] : NONE;
  }
}

/** `mean`, a whole number of steps away from `origin`. */
function stepped(mean: number, origin: number, step: number): number {
  return origin * Math.exp(step * Math.round(Math.log(mean / origin) / step));
}

function isSame(a: readonly number[] | undefined, b: readonly number[] | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && a.every((value, at) => value === b[at]));
}
