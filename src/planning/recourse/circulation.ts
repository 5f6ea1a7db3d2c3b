import type { FlowProblem } from './flow-problem.js';
import type { SpanningTree } from './spanning-tree.js';
import { SparseVector } from './sparse-vector.js';

/** A change of flow that keeps every node in balance: a sum of cycles, each of one arc closed through the tree. */
export class Circulation {
  readonly arcs: SparseVector;
  /** The change in each row's load. */
  readonly rows: SparseVector;
  /** Without the rows' prices. */
  cost = 0;
  /** How many of the touched arcs lead from the apex of the last cycle added down to its own arc. */
  arcsBeforeEntry = 0;
  entriesTouched = 0;
  tracksRows = true;

  constructor(
    private readonly problem: FlowProblem,
    private readonly tree: SpanningTree,
  ) {
    this.arcs = new SparseVector(problem.maxArcs);
    this.rows = new SparseVector(problem.maxRows);
  }

  clear(): void {
    this.entriesTouched += this.arcs.count + this.rows.count;
    this.arcs.clear();
    this.rows.clear();
    this.cost = 0;
  }

  /** Adds `amount` on `arc`, which is not in the tree, and returns it through the tree. */
  addCycle(arc: number, amount: number): void {
    const { tail, head, parentArc } = this.problem;
    const { parent, size } = this.tree;
    const from = amount > 0 ? tail[arc] : head[arc];
    const to = amount > 0 ? head[arc] : tail[arc];
    const units = Math.abs(amount);

    let apex = from;
    for (let other = to; apex !== other;) {
      if (size[apex] < size[other]) apex = parent[apex];
      else other = parent[other];
    }
    for (let node = from; node !== apex; node = parent[node]) {
      this.add(parentArc[node], head[parentArc[node]] === node ? units : -units);
    }
    this.arcsBeforeEntry = this.arcs.count;
    this.add(arc, amount);
    for (let node = to; node !== apex; node = parent[node]) {
      this.add(parentArc[node], tail[parentArc[node]] === node ? units : -units);
    }
  }

  costAt(price: Float64Array): number {
    const { touched, values, count } = this.rows;
    let cost = this.cost;
    for (let at = 0; at < count; at++) cost += price[touched[at]] * values[touched[at]];
    return cost;
  }

  private add(arc: number, amount: number): void {
    const { cost, room, firstRow, endRow } = this.problem;
    this.arcs.add(arc, amount);
    this.cost += amount * cost[arc];
    if (!this.tracksRows) return;
    for (let row = firstRow[arc]; row < endRow[arc]; row++) this.rows.add(row, amount * room[arc]);
  }
}
