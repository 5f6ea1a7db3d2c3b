import type { Cycle } from './cycle.js';
import type { FlowProblem } from './flow-problem.js';
import { SparseVector } from './sparse-vector.js';

/** A change of flow that keeps every node in balance: a sum of cycles. */
export class Circulation {
  readonly arcs: SparseVector;
  /** The change in each row's load. */
  readonly rows: SparseVector;
  entriesTouched = 0;

  constructor(
    private readonly problem: FlowProblem,
    private readonly cycle: Cycle,
  ) {
    this.arcs = new SparseVector(problem.maxArcs);
    this.rows = new SparseVector(problem.maxRows);
  }

  clear(): void {
    this.entriesTouched += this.arcs.count + this.rows.count;
    this.arcs.clear();
    this.rows.clear();
  }

  /** Adds `amount` on `arc`, which is not in the tree, and returns it through the tree. */
  addCycle(arc: number, amount: number): void {
    this.cycle.trace(arc, 1);
    this.addTraced(amount);
  }

  /** Sends `amount` round the cycle that was traced last. */
  addTraced(amount: number): void {
    const { room, firstRow, endRow } = this.problem;
    const { arcs, signs, length } = this.cycle;
    for (let at = 0; at < length; at++) {
      const arc = arcs[at];
      const units = amount * signs[at];
      this.arcs.add(arc, units);
      for (let row = firstRow[arc]; row < endRow[arc]; row++) this.rows.add(row, units * room[arc]);
    }
  }
}
