export const NONE = -1;
/** Smaller flows, and smaller entries of a basis, are rounding noise. */
export const NOISE = 1e-9;

/** Nodes and arcs that touch the rest of the problem only through rows. */
export interface Block {
  /** The block's first node, which all its flow ends in. */
  readonly sink: number;
  readonly endNode: number;
  readonly firstArc: number;
  readonly endArc: number;
}

/**
 * A minimum-cost flow problem with side constraints, and a flow on it. A row limits the room that the flow
 * on its arcs takes together. The arrays are allocated once and refilled for each problem.
 */
export class FlowProblem {
  nodeCount = 0;
  arcCount = 0;
  rowCount = 0;
  blocks: Block[] = [];

  /** Units that enter at each node. */
  readonly supply: Float64Array;
  /** The arc by which each node hangs in a spanning tree rooted at its sink. */
  readonly parentArc: Int32Array;

  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  readonly upper: Float64Array;
  readonly flow: Float64Array;
  /** Each unit on an arc takes `room` in the rows from `firstRow` up to, but not including, `endRow`. */
  readonly room: Float64Array;
  readonly firstRow: Int32Array;
  readonly endRow: Int32Array;

  readonly capacity: Float64Array;
  /** Per unit of room above the capacity; Infinity where the capacity is a hard limit. */
  readonly overflowCost: Float64Array;

  constructor(
    readonly maxNodes: number,
    readonly maxArcs: number,
    readonly maxRows: number,
  ) {
    this.supply = new Float64Array(maxNodes);
    this.parentArc = new Int32Array(maxNodes).fill(NONE);
    this.tail = new Int32Array(maxArcs);
    this.head = new Int32Array(maxArcs);
    this.cost = new Float64Array(maxArcs);
    this.upper = new Float64Array(maxArcs);
    this.flow = new Float64Array(maxArcs);
    this.room = new Float64Array(maxArcs);
    this.firstRow = new Int32Array(maxArcs);
    this.endRow = new Int32Array(maxArcs);
    this.capacity = new Float64Array(maxRows);
    this.overflowCost = new Float64Array(maxRows);
  }

  clear(): void {
    this.supply.fill(0, 0, this.nodeCount);
    this.parentArc.fill(NONE, 0, this.nodeCount);
    this.endRow.fill(0, 0, this.arcCount);
    this.firstRow.fill(0, 0, this.arcCount);
    this.nodeCount = this.arcCount = this.rowCount = 0;
    this.blocks = [];
  }

  /** Returns the first of the new nodes. */
  addNodes(count: number): number {
    this.nodeCount += count;
    return this.nodeCount - count;
  }

  addArc(tail: number, head: number, cost: number, upper: number): number {
    const arc = this.arcCount++;
    this.tail[arc] = tail;
    this.head[arc] = head;
    this.cost[arc] = cost;
    this.upper[arc] = upper;
    return arc;
  }

  /** Within rounding of a bound, the flow is put on it. */
  addFlow(arc: number, units: number): void {
    const flow = this.flow[arc] + units;
    this.flow[arc] = flow < NOISE ? 0 : flow > this.upper[arc] - NOISE ? this.upper[arc] : flow;
  }

  addRow(capacity: number, overflowCost = Infinity): number {
    this.capacity[this.rowCount] = capacity;
    this.overflowCost[this.rowCount] = overflowCost;
    return this.rowCount++;
  }

  putInRows(arc: number, room: number, firstRow: number, count: number): void {
    this.room[arc] = room;
    this.firstRow[arc] = firstRow;
    this.endRow[arc] = firstRow + count;
  }
}
