import { BindingRows } from './binding-rows.js';
import { Circulation } from './circulation.js';
import { Cycle } from './cycle.js';
import { type FlowProblem, NOISE, NONE } from './flow-problem.js';
import { RowLoads } from './row-loads.js';
import { RowPrices } from './row-prices.js';
import { SpanningTree } from './spanning-tree.js';

/**
 * A simplex basis for a flow problem with side constraints, and the pivots that change it: a spanning tree,
 * and a small dense inverse for the rows that bind. Arcs outside the basis need not be at a bound.
 */
export class Basis {
  readonly tree: SpanningTree;
  readonly binding: BindingRows;
  readonly loads: RowLoads;
  /** A row that does not bind has a price only while it overflows. */
  readonly prices: RowPrices;
  /** By arc: 1 if its flow can rise, −1 if it can fall, 0 if it is in the basis. */
  readonly freedom: Int8Array;
  pivots = 0;
  /** What pivots have saved since the rows began to count. */
  saved = 0;
  /** The charge on a unit of overflow; undefined while the rows are left out. */
  private penalty?: number;

  private readonly cycle: Cycle;
  private readonly change: Circulation;
  /** What stops the step along `change`: one of these two. */
  private leavingArc = NONE;
  private leavingRow = NONE;

  constructor(private readonly problem: FlowProblem) {
    this.tree = new SpanningTree(problem);
    this.binding = new BindingRows(problem.maxRows);
    this.loads = new RowLoads(problem);
    this.prices = new RowPrices(problem);
    this.freedom = new Int8Array(problem.maxArcs);
    this.cycle = new Cycle(problem, this.tree);
    this.change = new Circulation(problem, this.cycle);
  }

  get work(): number {
    const { tree, cycle, change } = this;
    return tree.nodesVisited + 2 * cycle.arcsWalked + 5 * change.entriesTouched + 100 * this.pivots;
  }

  /** Starts from the problem's flow and trees, with the rows left out. */
  reset(): void {
    const { blocks, nodeCount, arcCount, flow, cost, parentArc } = this.problem;
    const { freedom, tree } = this;
    for (const block of blocks) tree.plant(block);
    tree.tolledCost.set(cost.subarray(0, arcCount));
    for (let arc = 0; arc < arcCount; arc++) freedom[arc] = 1 - 2 * +(flow[arc] > 0);
    for (let node = 0; node < nodeCount; node++) if (parentArc[node] !== NONE) freedom[parentArc[node]] = 0;
    this.binding.clear();
    this.prices.clear();
    this.penalty = undefined;
  }

  /** Lets every row overflow at `penalty` a unit of room, or at its own cost if that is less. */
  chargeOverflow(penalty: number): void {
    const { loads, prices, binding, cycle } = this;
    if (this.penalty === undefined) loads.measure();
    this.penalty = penalty;
    for (let row = 0; row < this.problem.rowCount; row++) {
      if (binding.placeOf[row] === NONE) prices.set(row, loads.overflows(row) ? this.overflowPrice(row) : 0);
    }
    // The binding rows' prices follow, so that no balancing arc gains or loses.
    binding.clearPivotRow();
    binding.arcs.forEach((arc, place) => {
      cycle.trace(arc, 1);
      binding.addToPivotRow(place, prices.costOf(cycle));
    });
    this.shiftPrices(-1);
  }

  overflowPrice(row: number): number {
    return Math.min(this.problem.overflowCost[row], this.penalty ?? 0);
  }

  /** Whether some row overflows for less than it really costs. */
  isUndercharged(): boolean {
    const { rowCount, overflowCost } = this.problem;
    for (let row = 0; row < rowCount; row++) {
      if (this.loads.overflows(row) && this.overflowPrice(row) < overflowCost[row]) return true;
    }
    return false;
  }

  /**
   * Raises (`sign` 1) or lowers (−1) the flow on `arc` as far as possible, if a unit saves over `least`.
   * A caller that knows what a unit costs at today's prices can say so.
   */
  enterArc(arc: number, sign: number, least: number, knownCost?: number): boolean {
    const { change, cycle } = this;
    cycle.trace(arc, sign);
    const unitCost = knownCost ?? this.prices.costOf(cycle);
    if (unitCost >= -least) return false;
    if (this.penalty === undefined || (cycle.step === 0 && !this.isBalancedOver(cycle.bottleneck))) {
      this.pivotInTree(arc);
      return true;
    }
    change.clear();
    change.addTraced(1);
    this.binding.balance(change);
    this.advance(unitCost);
    if (this.leavingArc === arc) this.freedom[arc] = -sign;
    else this.exchange(arc, unitCost);
    return true;
  }

  /** Lets a binding row fall below its capacity (`sign` −1) or overflow (1). */
  releaseRow(row: number, sign: number): void {
    const { change, binding, prices } = this;
    const newPrice = sign > 0 ? this.overflowPrice(row) : 0;
    const unitCost = sign * (newPrice - prices.byRow[row]);
    change.clear();
    binding.shift(change, row, sign);
    this.advance(unitCost);
    this.exchange(NONE, unitCost);
    binding.removeRow(row);
    prices.set(row, newPrice);
  }

  /** Makes `arc` a balancing arc, without moving any flow, if it bears on a full row that does not bind yet. */
  bindWith(arc: number): void {
    const { change, binding } = this;
    change.clear();
    change.addCycle(arc, 1);
    const unitCost = this.prices.costOf(this.cycle);
    binding.balance(change);
    const { touched, values, count } = change.rows;
    for (let at = 0; at < count; at++) {
      const row = touched[at];
      if (!this.loads.isFull(row) || binding.placeOf[row] !== NONE || Math.abs(values[row]) <= NOISE)
        continue;
      this.leavingArc = NONE;
      this.leavingRow = row;
      return this.exchange(arc, unitCost);
    }
  }

  /** Whether `arc` is in the tree and the cycle of some balancing arc runs over it. */
  private isBalancedOver(arc: number): boolean {
    const top = this.tree.nodeHangingBy(arc);
    return top !== NONE && this.binding.arcs.some((balancing) => this.tree.crossing(balancing, top) !== 0);
  }

  /** The plain network pivot on the traced cycle. Most pivots are such: the rows are left out, or no flow moves. */
  private pivotInTree(entering: number): void {
    const { problem, freedom, tree } = this;
    const { arcs, signs, length, step, bottleneck } = this.cycle;
    this.pivots++;
    for (let at = 0; at < length && step > 0; at++) problem.addFlow(arcs[at], step * signs[at]);
    freedom[entering] = 0;
    this.leave(bottleneck);
    if (bottleneck !== entering) tree.rehang(tree.nodeHangingBy(bottleneck), entering);
  }

  /** `arc` is at a bound. One without any room, such as an artificial one, stays out for good. */
  private leave(arc: number): void {
    const { flow, upper } = this.problem;
    this.freedom[arc] = upper[arc] === 0 ? 0 : flow[arc] > upper[arc] / 2 ? -1 : 1;
  }

  /** Moves the flow as far along `change` as it will go. */
  private advance(unitCost: number): void {
    const { arcs, rows } = this.change;
    const step = this.longestStep();
    this.pivots++;
    if (step <= 0) return;
    this.saved -= step * unitCost;
    for (let at = 0; at < arcs.count; at++) {
      this.problem.addFlow(arcs.touched[at], step * arcs.values[arcs.touched[at]]);
    }
    this.loads.add(rows, step);
  }

  /** The ratio test. */
  private longestStep(): number {
    const { flow, upper } = this.problem;
    const { arcs, rows } = this.change;
    let step = Infinity;
    this.leavingArc = this.leavingRow = NONE;
    for (let at = 0; at < arcs.count; at++) {
      const arc = arcs.touched[at];
      const rate = arcs.values[arc];
      if (Math.abs(rate) <= NOISE) continue;
      const limit = (rate > 0 ? upper[arc] - flow[arc] : -flow[arc]) / rate;
      if (limit < step) {
        step = limit;
        this.leavingArc = arc;
      }
    }
    for (let at = 0; at < rows.count; at++) {
      const row = rows.touched[at];
      const rate = rows.values[row];
      if (Math.abs(rate) <= NOISE || this.binding.placeOf[row] !== NONE) continue;
      const overflows = this.prices.byRow[row] > 0;
      if (overflows === rate > 0) continue;
      const limit = this.loads.roomLeftIn(row) / rate;
      if (limit < step - NOISE) {
        step = limit;
        this.leavingArc = NONE;
        this.leavingRow = row;
      }
    }
    return step;
  }

  /** Swaps the leaving arc or row for `entering`, which is NONE when a row is released. */
  private exchange(entering: number, unitCost: number): void {
    if (entering !== NONE) this.freedom[entering] = 0;
    if (this.leavingArc === NONE) return this.bindLeavingRow(entering, unitCost);
    const { binding, tree, change, leavingArc } = this;
    const top = tree.nodeHangingBy(leavingArc);
    const pivot = change.arcs.values[leavingArc];
    this.leave(leavingArc);
    if (top === NONE) {
      const place = binding.arcs.indexOf(leavingArc);
      binding.clearPivotRow();
      binding.addToPivotRow(place, 1);
      this.reprice(entering, unitCost, pivot);
      return binding.removeArc(place);
    }

    // A balancing arc whose cycle runs over the leaving arc can take its place in the tree.
    const upwards = this.problem.tail[leavingArc] === top ? 1 : -1;
    let heir = NONE;
    for (let place = 0; place < binding.arcs.length; place++) {
      const crossing = tree.crossing(binding.arcs[place], top);
      if (crossing === 0) continue;
      if (heir === NONE) binding.clearPivotRow();
      binding.addToPivotRow(place, crossing * upwards);
      heir = place;
    }
    if (heir === NONE) return tree.rehang(top, entering);
    this.reprice(entering, unitCost, pivot);
    tree.rehang(top, binding.arcs[heir]);
    binding.removeArc(heir);
  }

  private bindLeavingRow(entering: number, unitCost: number): void {
    const { binding, change, cycle, prices, leavingRow } = this;
    binding.clearPivotRow();
    for (let place = 0; place < binding.arcs.length; place++) {
      cycle.trace(binding.arcs[place], 1);
      const room = cycle.roomIn(leavingRow);
      if (room !== 0) binding.addToPivotRow(place, room);
    }
    const pivot = change.rows.values[leavingRow];
    this.reprice(entering, unitCost, pivot);
    binding.addRow(leavingRow, change);
    prices.set(leavingRow, prices.byRow[leavingRow] - unitCost / pivot);
  }

  /** Takes `entering` among the balancing arcs and moves the prices so that it gains nothing more. */
  private reprice(entering: number, unitCost: number, pivot: number): void {
    if (entering !== NONE) this.binding.addArc(entering);
    this.binding.eliminate(this.change, pivot);
    this.shiftPrices(unitCost / pivot);
  }

  /** Adds `times` the pivot row to the binding rows' prices. */
  private shiftPrices(times: number): void {
    const { binding, prices } = this;
    binding.rows.forEach((row, place) =>
      prices.set(row, prices.byRow[row] + times * binding.pivotRow[place]),
    );
  }
}
