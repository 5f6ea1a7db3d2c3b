import { Basis } from './basis.js';
import { type Block, type FlowProblem, NONE } from './flow-problem.js';

/** Hears the work done since it was last called, and answers whether to give up. */
export type Spend = (work: number) => boolean;

/** Arcs that are scanned for candidates in one go. */
const WINDOW = 160;
/** Far more than a solve needs. Were rounding ever to make pivots loop, the flow so far is still feasible. */
const MAX_PIVOTS_PER_ARC = 50;
/** A pivot that moves no flow may still open the way for a few units. */
const UNITS_HELD_BACK = 3;

/**
 * The primal network simplex method with side constraints. It works on one block at a time, at the row prices
 * that held when it came to the block, so a change of price costs nothing until a block's next turn.
 */
export class Simplex {
  readonly basis: Basis;
  /** Whether `spend` has said to give up since the last start. */
  isStopped = false;
  /** By block, the version of the prices that its nodes were valued at, and that it was last found optimal at. */
  private readonly valuedAt: number[] = [];
  private readonly optimalAt: number[] = [];
  private readonly candidates = new Int32Array(WINDOW);
  /** The most that a unit has been worth in a pivot of this round. */
  private steepestGain = 0;
  private arcsScanned = 0;
  private workSpent = 0;

  constructor(
    private readonly problem: FlowProblem,
    private readonly spend: Spend,
  ) {
    this.basis = new Basis(problem);
  }

  /** Takes the problem's flow and trees as the starting point, with the rows left out. */
  start(): void {
    this.isStopped = false;
    this.basis.reset();
  }

  /** Pivots until no unit of flow can save more than `least`, or a whole round is worth less than `negligible`. */
  optimise(least: number, negligible = 0): void {
    const { basis } = this;
    const lastPivot = basis.pivots + MAX_PIVOTS_PER_ARC * this.problem.arcCount;
    this.optimalAt.fill(NONE);
    for (let isWorthwhile = true; isWorthwhile && basis.pivots < lastPivot;) {
      const { pivots, saved } = basis;
      this.makeRound(least);
      const worth = Math.max(basis.saved - saved, UNITS_HELD_BACK * this.steepestGain);
      isWorthwhile = basis.pivots > pivots && worth >= negligible;
    }
  }

  /** Gives each block one turn. */
  improve(least: number): void {
    this.optimalAt.fill(NONE);
    this.makeRound(least);
  }

  private makeRound(least: number): void {
    const { basis, valuedAt, optimalAt } = this;
    const { prices, tree } = basis;
    this.steepestGain = 0;
    this.releaseRows(least);
    this.problem.blocks.forEach((block, index) => {
      if (optimalAt[index] === prices.version || this.isStopped) return;
      if (valuedAt[index] !== prices.version) {
        this.arcsScanned += prices.toll(block, tree.tolledCost);
        tree.revalue(block);
        valuedAt[index] = prices.version;
      }
      if (!this.sweep(block, least)) optimalAt[index] = prices.version;
      this.reportWork();
    });
  }

  /** False if no arc of the block was worth a pivot. */
  private sweep({ firstArc, endArc }: Block, least: number): boolean {
    const { pivots, prices } = this.basis;
    const { version } = prices;
    for (let first = firstArc; first < endArc; first += WINDOW) {
      let count = this.findCandidates(first, Math.min(endArc, first + WINDOW), least);
      while (count > 0) count = this.enterBest(count, least, prices.version === version);
    }
    this.arcsScanned += endArc - firstArc;
    return this.basis.pivots > pivots;
  }

  private findCandidates(firstArc: number, endArc: number, least: number): number {
    const { candidates } = this;
    const { tail, head } = this.problem;
    const { freedom } = this.basis;
    const { value, tolledCost } = this.basis.tree;
    let count = 0;
    for (let arc = firstArc; arc < endArc; arc++) {
      const gain = freedom[arc] * (value[head[arc]] - value[tail[arc]] - tolledCost[arc]);
      if (gain > least) candidates[count++] = arc;
    }
    return count;
  }

  /** Tries the best of the first `count` candidates, drops those that have lost their gain, and counts the rest. */
  private enterBest(count: number, least: number, areValuesCurrent: boolean): number {
    const { basis, candidates } = this;
    const { tail, head } = this.problem;
    const { freedom } = basis;
    const { value, tolledCost } = basis.tree;
    let best = NONE;
    let bestGain = least;
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const arc = candidates[at];
      const gain = freedom[arc] * (value[head[arc]] - value[tail[arc]] - tolledCost[arc]);
      if (gain <= least) continue;
      if (gain > bestGain) {
        best = kept;
        bestGain = gain;
      }
      candidates[kept++] = arc;
    }
    this.arcsScanned += count;
    if (best === NONE) return 0;
    const arc = candidates[best];
    candidates[best] = candidates[kept - 1];
    const { version } = basis.prices;
    if (basis.enterArc(arc, freedom[arc], least, areValuesCurrent ? -bestGain : undefined)) {
      this.steepestGain = Math.max(this.steepestGain, bestGain);
    }
    if (basis.prices.version !== version) this.releaseRows(least);
    return kept - 1;
  }

  /** Releases the binding rows whose room has become worthless, or dearer than overflowing. */
  private releaseRows(least: number): void {
    const { basis } = this;
    const { rows } = basis.binding;
    const price = basis.prices.byRow;
    for (let place = rows.length - 1; place >= 0; place--) {
      const row = rows[place];
      if (price[row] < -least) basis.releaseRow(row, -1);
      else if (price[row] > basis.overflowPrice(row) + least) basis.releaseRow(row, 1);
    }
  }

  private reportWork(): void {
    const work = this.arcsScanned + this.basis.work;
    this.isStopped = this.spend(work - this.workSpent);
    this.workSpent = work;
  }
}
