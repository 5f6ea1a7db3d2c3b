import { type FlowProblem, NONE } from './flow-problem.js';
import type { SpanningTree } from './spanning-tree.js';

/** The loop that an arc outside the tree closes through it. */
export class Cycle {
  length = 0;
  /** The first `length` are the loop's arcs, and 1 or −1 for whether their flow rises or falls. */
  readonly arcs: Int32Array;
  readonly signs: Int8Array;
  /** The most that can be sent round, rows left out, and the arc that sets this limit. */
  step = 0;
  bottleneck = NONE;
  arcsWalked = 0;

  constructor(
    private readonly problem: FlowProblem,
    private readonly tree: SpanningTree,
  ) {
    this.arcs = new Int32Array(problem.maxNodes + 1);
    this.signs = new Int8Array(problem.maxNodes + 1);
  }

  /** Follows the loop in which the flow on `entering` rises (`sign` 1) or falls (−1), from both ends to their apex. */
  trace(entering: number, sign: number): void {
    const { tail, head, parentArc, flow, upper } = this.problem;
    const { parent, size } = this.tree;
    const { arcs, signs } = this;
    let from = sign > 0 ? tail[entering] : head[entering];
    let to = sign > 0 ? head[entering] : tail[entering];
    let step = sign > 0 ? upper[entering] - flow[entering] : flow[entering];
    let bottleneck = (arcs[0] = entering);
    signs[0] = sign;
    let length = 1;
    while (from !== to) {
      const isDownwards = size[from] < size[to];
      const node = isDownwards ? from : to;
      const arc = parentArc[node];
      const rises = (head[arc] === node) === isDownwards;
      const slack = rises ? upper[arc] - flow[arc] : flow[arc];
      // Of tied arcs the last one round from the apex is taken, which guards against degenerate pivots looping.
      if (slack < step || (slack === step && !isDownwards)) {
        step = slack;
        bottleneck = arc;
      }
      arcs[length] = arc;
      signs[length++] = rises ? 1 : -1;
      if (isDownwards) from = parent[from];
      else to = parent[to];
    }
    this.length = length;
    this.step = step;
    this.bottleneck = bottleneck;
    this.arcsWalked += length;
  }

  /** How much more room `row` needs for each unit that is sent round. */
  roomIn(row: number): number {
    const { room, firstRow, endRow } = this.problem;
    let total = 0;
    for (let at = 0; at < this.length; at++) {
      const arc = this.arcs[at];
      if (firstRow[arc] <= row && row < endRow[arc]) total += this.signs[at] * room[arc];
    }
    return total;
  }
}
