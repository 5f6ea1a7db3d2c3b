import type { Cycle } from './cycle.js';
import type { Block, FlowProblem } from './flow-problem.js';

/** What a unit of each row's room is worth, and so what a unit on an arc costs with its tolls. */
export class RowPrices {
  /** Goes up whenever a price changes. */
  version = 0;
  /** By row. Changed only through `set`. */
  readonly byRow: Float64Array;
  /** Sums of the prices up to each row, so that an arc's toll is a difference. */
  private readonly sums: Float64Array;
  private summedAt = -1;
  /** Likewise, counts of the rows that have had a price since the last `clear`. Few ever do. */
  private readonly pricedBefore: Int32Array;
  /** From each block's first arc on, its arcs that lie in such rows. */
  private readonly tolledArcs: Int32Array;
  private readonly lists = new Map<Block, { end: number; pricedRows: number }>();

  constructor(private readonly problem: FlowProblem) {
    this.byRow = new Float64Array(problem.maxRows);
    this.sums = new Float64Array(problem.maxRows + 1);
    this.pricedBefore = new Int32Array(problem.maxRows + 1);
    this.tolledArcs = new Int32Array(problem.maxArcs);
  }

  clear(): void {
    this.byRow.fill(0, 0, this.problem.rowCount);
    this.pricedBefore.fill(0, 0, this.problem.rowCount + 1);
    this.lists.clear();
    this.version++;
  }

  set(row: number, price: number): void {
    const { byRow, pricedBefore } = this;
    if (price === byRow[row]) return;
    byRow[row] = price;
    this.version++;
    if (pricedBefore[row + 1] > pricedBefore[row]) return;
    for (let later = row + 1; later <= this.problem.rowCount; later++) pricedBefore[later]++;
  }

  /** What it costs to send a unit round `cycle`. */
  costOf({ arcs, signs, length }: Cycle): number {
    const sums = this.summed();
    let cost = 0;
    for (let at = 0; at < length; at++) cost += signs[at] * this.tolled(arcs[at], sums);
    return cost;
  }

  /** Brings `tolledCost` up to date for a block, and returns how many arcs that took. */
  toll(block: Block, tolledCost: Float64Array): number {
    const { tolledArcs } = this;
    const sums = this.summed();
    const end = this.listTolledArcs(block);
    for (let at = block.firstArc; at < end; at++)
      tolledCost[tolledArcs[at]] = this.tolled(tolledArcs[at], sums);
    return end - block.firstArc;
  }

  private tolled(arc: number, sums: Float64Array): number {
    const { cost, room, firstRow, endRow } = this.problem;
    return cost[arc] + room[arc] * (sums[endRow[arc]] - sums[firstRow[arc]]);
  }

  private summed(): Float64Array {
    const { byRow, sums } = this;
    if (this.summedAt === this.version) return sums;
    this.summedAt = this.version;
    const { rowCount } = this.problem;
    for (let row = 0, sum = 0; row < rowCount; row++) sums[row + 1] = sum += byRow[row];
    return sums;
  }

  /** Returns where the block's list ends. */
  private listTolledArcs(block: Block): number {
    const { firstRow, endRow, rowCount } = this.problem;
    const { pricedBefore, tolledArcs } = this;
    const { firstArc, endArc } = block;
    const pricedRows = pricedBefore[rowCount];
    const list = this.lists.get(block) ?? { end: firstArc, pricedRows: 0 };
    if (list.pricedRows === pricedRows) return list.end;
    let end = firstArc;
    for (let arc = firstArc; arc < endArc; arc++) {
      if (pricedBefore[endRow[arc]] > pricedBefore[firstRow[arc]]) tolledArcs[end++] = arc;
    }
    this.lists.set(block, { end, pricedRows });
    return end;
  }
}
