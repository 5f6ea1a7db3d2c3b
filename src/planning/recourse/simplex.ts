import { Basis } from './basis.js';
import { type Block, type FlowProblem, NONE } from './flow-problem.js';

/** Hears the work done since it was last called, and answers whether to give up. */
export type Spend = (work: number) => boolean;

/** Arcs that are scanned for candidates in one go. */
const WINDOW = 1024;
/** Far more than a solve needs. Were rounding ever to make pivots loop, the flow so far is still feasible. */
const MAX_PIVOTS_PER_ARC = 50;

/**
 * The primal network simplex method with side constraints. It works on one block at a time, at the row prices
 * that held when it came to the block, so a change of price costs nothing until a block's next turn.
 */
export class Simplex {
  readonly basis: Basis;
  /** Whether `spend` has said to give up since the last start. */
  isStopped = false;
  /** Sums of the rows' prices up to each row, so that an arc's toll is a difference. */
  private readonly priceBefore: Float64Array;
  /** By block, the version of the prices that its nodes were valued at. */
  private readonly valuedAt: number[] = [];
  private readonly candidates = new Int32Array(WINDOW);
  private arcsScanned = 0;
  private workSpent = 0;

  constructor(
    private readonly problem: FlowProblem,
    private readonly spend: Spend,
  ) {
    this.basis = new Basis(problem);
    this.priceBefore = new Float64Array(problem.maxRows + 1);
  }

  /** Takes the problem's flow and trees as the starting point, with the rows left out. */
  start(): void {
    this.isStopped = false;
    this.basis.reset();
  }

  /** Pivots until no unit of flow can save more than `least`, or each block has had `rounds` turns. */
  optimise(least: number, rounds = Infinity): void {
    const { basis, problem } = this;
    const lastPivot = basis.pivots + MAX_PIVOTS_PER_ARC * problem.arcCount;
    const optimalAt = problem.blocks.map(() => NONE);
    for (
      let round = 0, pivots = NONE;
      round < rounds && basis.pivots !== pivots && basis.pivots < lastPivot;
      round++
    ) {
      pivots = basis.pivots;
      this.releaseRows(least);
      problem.blocks.forEach((block, index) => {
        if (optimalAt[index] === basis.priceVersion || this.isStopped) return;
        if (this.valuedAt[index] !== basis.priceVersion) this.revalue(block);
        this.valuedAt[index] = basis.priceVersion;
        if (!this.sweep(block, least)) optimalAt[index] = basis.priceVersion;
        this.reportWork();
      });
    }
  }

  private revalue(block: Block): void {
    const { basis, priceBefore } = this;
    const { rowCount, cost, room, firstRow, endRow } = this.problem;
    const { price } = basis;
    const { tolledCost } = basis.tree;
    const { firstArc, endArc } = block;
    for (let row = 0; row < rowCount; row++) priceBefore[row + 1] = priceBefore[row] + price[row];
    for (let arc = firstArc; arc < endArc; arc++) {
      tolledCost[arc] = cost[arc] + room[arc] * (priceBefore[endRow[arc]] - priceBefore[firstRow[arc]]);
    }
    basis.tree.revalue(block);
    this.arcsScanned += endArc - firstArc + rowCount;
  }

  /** False if no arc of the block was worth a pivot. */
  private sweep({ firstArc, endArc }: Block, least: number): boolean {
    const { basis, candidates } = this;
    const { tail, head } = this.problem;
    const { freedom } = basis;
    const { value, tolledCost } = basis.tree;
    const pivots = basis.pivots;
    for (let first = firstArc; first < endArc; first += WINDOW) {
      const end = Math.min(endArc, first + WINDOW);
      let count = 0;
      for (let arc = first; arc < end; arc++) {
        if (freedom[arc] * (value[head[arc]] - value[tail[arc]] - tolledCost[arc]) > least)
          candidates[count++] = arc;
      }
      while (count > 0) count = this.enterBest(count, least);
    }
    this.arcsScanned += endArc - firstArc;
    return basis.pivots > pivots;
  }

  /** Tries the best of the first `count` candidates, drops those that have lost their gain, and counts the rest. */
  private enterBest(count: number, least: number): number {
    const { basis, candidates } = this;
    const { tail, head } = this.problem;
    const { freedom, priceVersion } = basis;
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
    basis.enterArc(arc, freedom[arc], least);
    if (basis.priceVersion !== priceVersion) this.releaseRows(least);
    return kept - 1;
  }

  /** Releases the binding rows whose room has become worthless, or dearer than overflowing. */
  private releaseRows(least: number): void {
    const { basis } = this;
    const { rows } = basis.binding;
    for (let place = rows.length - 1; place >= 0; place--) {
      const row = rows[place];
      if (basis.price[row] < -least) basis.releaseRow(row, -1);
      else if (basis.price[row] > basis.overflowPrice(row) + least) basis.releaseRow(row, 1);
    }
  }

  private reportWork(): void {
    const { basis } = this;
    const work = this.arcsScanned + basis.tree.nodesVisited + 5 * basis.entriesTouched + 120 * basis.pivots;
    this.isStopped = this.spend(work - this.workSpent);
    this.workSpent = work;
  }
}
