import { Basis } from './basis.js';
import { type Block, type FlowProblem, NONE } from './flow-problem.js';

export const K = { slide: 4, win: 2, zWin: 2.5, coarsePrec: 0.3, probe: 0.2, probeHeat: 0.05, probeMargin: 0.08, propPrec: 0.02, prec: 0.7, bEvals: 1000,
  moveStats: 0,
  rrMost: 4,
  coarse: 15,
  bHeat: 0.2,
  bLow: 0.3,
  bCold: 0.01,
  pKick: 0.8,
  bShare: 0.08,
  bMargin: 0.03,
  bLen: 40,
  tour: 4,
  hope: 1.5,
  bSample: 0.03,
  outline: 0.15,
  between: 0.3,
  betweenMin: 5,
  shrinkN: 30,
w: { addVisit: 12, dropVisit: 6, shiftVisit: 12, swapVisits: 2, addCluster: 4, dropStops: 2, shiftStops: 4, moveStops: 8, joinVisits: 16, splitOrMerge: 2, reverseRoute: 1, rotateRoute: 3, reshuffleRoute: 3, moveRoute: 1, redivideDay: 1, swapDays: 0 },
  window: 32,
  levels: 1,
  shrink: 8,
  tol: 0,
  again: 1,
  p0: 0.005,
  ramp: 4,
  frac: 0.5,
  wp: 0.1,
  wl: 0.01,
  all: 0.1,
  first: 0.3,
  radial: 0.5,
  soft: 1,
  opt: 10,
  swapDays: 0.002,
  plain: 0.3,
  most: 10,
  down: 0.9,
  up: 1.1,
  fewest: 24,
  z: 1.2,
  a0: 30000,
  explore: 0.75,
  hot: 1,
  hotLow: 0.3,
  cool: 0.1,
  cold: 0.02,
  sample: 0.5,
  pl: 0.1,
  ph: 0.8,
  short: 0.5,
  margin: 0.03,
  margin2: 0.015,
  pHot: 0.4,
  trust: 0.005,
  grow: 3,
  cap: 3,
  log: 0,
  heat: 0.15,
  heatN: 100,
  stepSoft: 3,
  pool: 0.1,
  rr: 0.4,
  noise: 1,
};
/** Far more than a solve needs. Were rounding ever to make pivots loop, the flow so far is still feasible. */
const MAX_PIVOTS_PER_ARC = 50;

/** The primal network simplex method with side constraints. It prices one block at a time. */
export class Simplex {
  readonly basis: Basis;
  isStopped = false;
  private reported = 0;
  arcsScanned = 0;
  turn = 0;
  /** Sums of the rows' prices up to each row, so that an arc's toll is a difference. */
  private readonly priceBefore: Float64Array;
  /** By block, the version of the prices that its nodes were valued at. */
  private readonly valuedAt: number[] = [];

  constructor(
    private readonly problem: FlowProblem,
    private readonly spend: (work: number) => boolean,
  ) {
    this.basis = new Basis(problem);
    this.priceBefore = new Float64Array(problem.maxRows + 1);
  }

  /** Takes the problem's flow and tree as the starting point; see `Basis.reset`. */
  start(): void {
    this.basis.reset();
    this.isStopped = false;
    this.problem.blocks.forEach((_, index) => this.revalue(index));
  }

  /** Pivots until no unit of flow can save more than `least`. */
  optimise(least: number): void {
    const { basis, problem } = this;
    const lastPivot = basis.pivots + MAX_PIVOTS_PER_ARC * problem.arcCount;
    const cleanAt = problem.blocks.map(() => NONE);
    for (let isOptimal = false; !isOptimal && !this.isStopped && basis.pivots < lastPivot;) {
      isOptimal = !this.releaseRows(least);
      this.turn++;
      problem.blocks.forEach((block, index) => {
        if (cleanAt[index] === basis.priceVersion || this.isStopped) return;
        if (this.valuedAt[index] !== basis.priceVersion) this.revalue(index);
        if (this.sweep(block, least)) isOptimal = false;
        else cleanAt[index] = basis.priceVersion;
        this.report();
      });
    }
  }

  private report(): void {
    const { basis } = this;
    const work =
      2 * this.arcsScanned + 2 * basis.tree.nodesVisited + 8 * basis.entriesTouched + 150 * basis.pivots;
    this.isStopped = this.spend(work - this.reported);
    this.reported = work;
  }

  private revalue(index: number): void {
    const { basis, priceBefore } = this;
    const { blocks, rowCount, cost, room, firstRow, endRow } = this.problem;
    const { tolledCost } = basis.tree;
    const block = blocks[index];
    for (let row = 0; row < rowCount; row++) priceBefore[row + 1] = priceBefore[row] + basis.price[row];
    for (let arc = block.firstArc; arc < block.endArc; arc++) {
      tolledCost[arc] = cost[arc] + room[arc] * (priceBefore[endRow[arc]] - priceBefore[firstRow[arc]]);
    }
    basis.tree.revalue(block);
    this.arcsScanned += block.endArc - block.firstArc + rowCount;
    this.valuedAt[index] = basis.priceVersion;
  }

  /** Tries each arc that looks good at the block's node values. The basis checks it at the current prices. */
  private sweep({ firstArc, endArc }: Block, least: number): boolean {
    const { basis } = this;
    const { tail, head } = this.problem;
    const { freedom } = basis;
    const { value, tolledCost } = basis.tree;
    const before = basis.pivots;
    const window = K.window;
    for (let first = firstArc; first < endArc; first += window) {
      const end = Math.min(endArc, first + window);
      let best = NONE;
      let bestGain = least;
      for (let arc = first; arc < end; arc++) {
        const gain = freedom[arc] * (value[head[arc]] - value[tail[arc]] - tolledCost[arc]);
        if (gain <= bestGain) continue;
        best = arc;
        bestGain = gain;
      }
      if (best === NONE) continue;
      const version = basis.priceVersion;
      if (basis.enterArc(best, freedom[best], least) && K.again) first -= window;
      if (version !== basis.priceVersion) this.releaseRows(least);
    }
    this.arcsScanned += endArc - firstArc;
    return basis.pivots > before;
  }

  /** Releases the binding rows whose room has become worthless, or dearer than overflowing. */
  private releaseRows(least: number): boolean {
    const { basis } = this;
    const { rows } = basis.binding;
    const before = basis.pivots;
    for (let place = rows.length - 1; place >= 0; place--) {
      const row = rows[place];
      if (basis.price[row] < -least) basis.releaseRow(row, -1);
      else if (basis.price[row] > basis.overflowPrice(row) + least) basis.releaseRow(row, 1);
    }
    return basis.pivots > before;
  }
}
