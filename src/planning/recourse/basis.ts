import { BindingRows, NOISE } from './binding-rows.js';
import { Circulation } from './circulation.js';
import { type FlowProblem, NONE } from './flow-problem.js';
import { SpanningTree } from './spanning-tree.js';

/** A row this close to its capacity is full. */
const ROOM_TOLERANCE = 1e-7;

/**
 * A simplex basis for a flow problem with side constraints, and the pivots that change it: a spanning tree,
 * and a small dense inverse for the rows that bind. Arcs outside the basis need not be at a bound.
 */
export class Basis {
  readonly tree: SpanningTree;
  readonly binding: BindingRows;
  /** By row. */
  readonly load: Float64Array;
  /** By row, what a unit of its room is worth. A row that does not bind has a price only while it overflows. */
  readonly price: Float64Array;
  /** Goes up whenever a price changes. */
  priceVersion = 0;
  pivots = 0;
  /** By arc: 1 if its flow can rise, −1 if it can fall, 0 if it is in the basis. */
  readonly freedom: Int8Array;
  private penalty = 0;

  private readonly change: Circulation;
  private readonly probe: Circulation;
  /** What stops the step along `change`: one of these two. */
  private leavingArc = NONE;
  private leavingRow = NONE;

  constructor(private readonly problem: FlowProblem) {
    this.tree = new SpanningTree(problem);
    this.binding = new BindingRows(problem.maxRows);
    this.change = new Circulation(problem, this.tree);
    this.probe = new Circulation(problem, this.tree);
    this.load = new Float64Array(problem.maxRows + 1);
    this.freedom = new Int8Array(problem.maxArcs);
    this.price = new Float64Array(problem.maxRows);
  }

  get entriesTouched(): number {
    return this.change.entriesTouched + this.probe.entriesTouched;
  }

  /** Starts from the problem's flow and trees, with the rows left out. */
  reset(): void {
    const { blocks, nodeCount, arcCount, rowCount, flow, parentArc } = this.problem;
    const { freedom } = this;
    for (const block of blocks) this.tree.plant(block);
    for (let arc = 0; arc < arcCount; arc++) freedom[arc] = 1 - 2 * +(flow[arc] > 0);
    for (let node = 0; node < nodeCount; node++) if (parentArc[node] !== NONE) freedom[parentArc[node]] = 0;
    this.binding.clear();
    this.price.fill(0, 0, rowCount);
    this.change.tracksRows = false;
    this.priceVersion++;
  }

  /** Lets every row overflow at `penalty` a unit of room, or at its own cost if that is less. */
  chargeOverflow(penalty: number): void {
    const { load, price, problem } = this;
    if (!this.change.tracksRows) this.measureLoads();
    this.change.tracksRows = true;
    this.penalty = penalty;
    for (let row = 0; row < problem.rowCount; row++) {
      if (this.binding.placeOf[row] !== NONE) continue;
      const charge = load[row] > problem.capacity[row] + ROOM_TOLERANCE ? this.overflowPrice(row) : 0;
      if (charge !== price[row]) this.priceVersion++;
      price[row] = charge;
    }
    // The binding rows' prices follow, so that no balancing arc gains or loses.
    const { binding, probe } = this;
    binding.clearPivotRow();
    binding.arcs.forEach((arc, place) => {
      probe.clear();
      probe.addCycle(arc, 1);
      binding.addToPivotRow(place, probe.costAt(price));
    });
    binding.rows.forEach((row, place) => (price[row] -= binding.pivotRow[place]));
  }

  overflowPrice(row: number): number {
    return Math.min(this.problem.overflowCost[row], this.penalty);
  }

  /** Whether some row overflows for less than it really costs. */
  isUndercharged(): boolean {
    const { rowCount, capacity, overflowCost } = this.problem;
    for (let row = 0; row < rowCount; row++) {
      if (this.load[row] > capacity[row] + ROOM_TOLERANCE && overflowCost[row] > this.penalty) return true;
    }
    return false;
  }

  private measureLoads(): void {
    const { arcCount, rowCount, flow, room, firstRow, endRow } = this.problem;
    const { load } = this;
    // Summed as steps from one row to the next, since an arc can lie in many rows.
    load.fill(0, 0, rowCount + 1);
    for (let arc = 0; arc < arcCount; arc++) {
      if (flow[arc] === 0 || firstRow[arc] === endRow[arc]) continue;
      load[firstRow[arc]] += flow[arc] * room[arc];
      load[endRow[arc]] -= flow[arc] * room[arc];
    }
    for (let row = 1; row < rowCount; row++) load[row] += load[row - 1];
  }

  /** Raises (`sign` 1) or lowers (−1) the flow on `arc` as far as possible, if a unit saves over `least`. */
  enterArc(arc: number, sign: number, least: number): boolean {
    const { change, price } = this;
    change.clear();
    change.addCycle(arc, sign);
    const unitCost = change.costAt(price);
    if (unitCost >= -least) return false;
    const arcsBeforeEntry = change.arcsBeforeEntry;
    this.binding.balance(change);
    this.advance(this.longestStep(arcsBeforeEntry));
    if (this.leavingArc === arc) this.freedom[arc] = -sign;
    else this.exchange(arc, unitCost);
    return true;
  }

  /** Lets a binding row fall below its capacity (`sign` −1) or overflow (1). */
  releaseRow(row: number, sign: number): void {
    const { change, binding, price } = this;
    const newPrice = sign > 0 ? this.overflowPrice(row) : 0;
    change.clear();
    binding.shift(change, row, sign);
    this.advance(this.longestStep(0));
    this.exchange(NONE, sign * (newPrice - price[row]));
    binding.removeRow(row);
    price[row] = newPrice;
    this.priceVersion++;
  }

  /** Makes `arc` a balancing arc, without moving any flow, if it bears on a full row that does not bind yet. */
  bindWith(arc: number): void {
    const { change, load, price } = this;
    change.clear();
    change.addCycle(arc, 1);
    const { touched, values } = change.rows;
    const unitCost = change.costAt(price);
    this.binding.balance(change);
    for (let at = 0; at < change.rows.count; at++) {
      const row = touched[at];
      const isFull = Math.abs(load[row] - this.problem.capacity[row]) <= ROOM_TOLERANCE;
      if (!isFull || this.binding.placeOf[row] !== NONE || Math.abs(values[row]) <= NOISE) continue;
      this.leavingArc = NONE;
      this.leavingRow = row;
      return this.exchange(arc, unitCost);
    }
  }

  /** The ratio test. Of tied arcs the last one round the cycle leaves, which keeps degenerate pivots from looping. */
  private longestStep(arcsBeforeEntry: number): number {
    const { flow, upper, capacity } = this.problem;
    const { arcs, rows } = this.change;
    let step = Infinity;
    this.leavingArc = this.leavingRow = NONE;
    for (let at = 0; at < arcs.count; at++) {
      const arc = arcs.touched[at];
      const rate = arcs.values[arc];
      if (Math.abs(rate) <= NOISE) continue;
      const limit = (rate > 0 ? upper[arc] - flow[arc] : -flow[arc]) / rate;
      if (limit < step || (limit === step && at >= arcsBeforeEntry)) {
        step = limit;
        this.leavingArc = arc;
      }
    }
    for (let at = 0; at < rows.count; at++) {
      const row = rows.touched[at];
      const rate = rows.values[row];
      if (Math.abs(rate) <= NOISE || this.binding.placeOf[row] !== NONE) continue;
      const overflows = this.price[row] > 0;
      if (overflows === rate > 0) continue;
      const limit = (capacity[row] - this.load[row]) / rate;
      if (limit < step - NOISE) {
        step = limit;
        this.leavingArc = NONE;
        this.leavingRow = row;
      }
    }
    return step;
  }

  private advance(step: number): void {
    const { flow, upper } = this.problem;
    const { arcs, rows } = this.change;
    this.pivots++;
    if (step <= 0) return;
    for (let at = 0; at < arcs.count; at++) {
      const arc = arcs.touched[at];
      const units = flow[arc] + step * arcs.values[arc];
      flow[arc] = units < NOISE ? 0 : units > upper[arc] - NOISE ? upper[arc] : units;
    }
    for (let at = 0; at < rows.count; at++)
      this.load[rows.touched[at]] += step * rows.values[rows.touched[at]];
  }

  /** Swaps the leaving arc or row for `entering`, which is NONE when a row is released. */
  private exchange(entering: number, unitCost: number): void {
    if (entering !== NONE) this.freedom[entering] = 0;
    if (this.leavingArc === NONE) return this.bindLeavingRow(entering, unitCost);
    const { binding, tree, change, leavingArc } = this;
    const top = tree.nodeHangingBy(leavingArc);
    const pivot = change.arcs.values[leavingArc];
    // A leaving arc without any room, such as an artificial one, stays out for good.
    this.freedom[leavingArc] = this.problem.upper[leavingArc] === 0 ? 0 : pivot > 0 ? -1 : 1;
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
    const { binding, change, probe, leavingRow } = this;
    binding.clearPivotRow();
    for (let place = 0; place < binding.arcs.length; place++) {
      probe.clear();
      probe.addCycle(binding.arcs[place], 1);
      if (probe.rows.values[leavingRow] !== 0) binding.addToPivotRow(place, probe.rows.values[leavingRow]);
    }
    const pivot = change.rows.values[leavingRow];
    this.reprice(entering, unitCost, pivot);
    binding.addRow(leavingRow, change);
    this.price[leavingRow] -= unitCost / pivot;
  }

  /** Takes `entering` among the balancing arcs and moves the prices so that it gains nothing more. */
  private reprice(entering: number, unitCost: number, pivot: number): void {
    const { binding, price } = this;
    if (entering !== NONE) binding.addArc(entering);
    binding.eliminate(this.change, pivot);
    for (let place = 0; place < binding.rows.length; place++) {
      price[binding.rows[place]] += (binding.pivotRow[place] * unitCost) / pivot;
    }
    this.priceVersion++;
  }
}
