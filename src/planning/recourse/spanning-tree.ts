import { type Block, type FlowProblem, NONE } from './flow-problem.js';

/**
 * The trees that a flow problem's `parentArc` describes, one a block, with the value of a unit at each node.
 * Each tree's nodes form a ring in preorder, so a subtree is a stretch of the ring.
 */
export class SpanningTree {
  readonly parent: Int32Array;
  /** Nodes in each node's subtree. It grows towards the root, so it shows which of two nodes may lie higher. */
  readonly size: Int32Array;
  /** What a unit at a node saves when it follows the tree to the sink, at `tolledCost`. */
  readonly value: Float64Array;
  /** By arc, its cost with the prices of its rows, as they were when its block was last revalued. */
  readonly tolledCost: Float64Array;
  nodesVisited = 0;

  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly lastDescendant: Int32Array;
  private readonly path: Int32Array;

  constructor(private readonly problem: FlowProblem) {
    const { maxNodes, maxArcs } = problem;
    this.parent = new Int32Array(maxNodes);
    this.size = new Int32Array(maxNodes);
    this.value = new Float64Array(maxNodes);
    this.tolledCost = new Float64Array(maxArcs);
    this.next = new Int32Array(maxNodes);
    this.previous = new Int32Array(maxNodes);
    this.lastDescendant = new Int32Array(maxNodes);
    this.path = new Int32Array(maxNodes);
  }

  /** Links the nodes of a new block. Their values hold once it has been revalued. */
  plant({ sink, endNode }: Block): void {
    const { parentArc, tail, head } = this.problem;
    const { parent, size, next, previous, lastDescendant, path } = this;
    size.fill(0, sink, endNode);
    size[sink] = 1;
    parent[sink] = NONE;
    lastDescendant[sink] = next[sink] = previous[sink] = sink;
    for (let start = endNode - 1; start > sink; start--) {
      let length = 0;
      for (let node = start; size[node] === 0; node = parent[node]) {
        parent[node] = tail[parentArc[node]] + head[parentArc[node]] - node;
        path[length++] = node;
      }
      while (length > 0) {
        const node = path[--length];
        size[node] = 1;
        lastDescendant[node] = node;
        this.join(node, next[parent[node]]);
        this.join(parent[node], node);
      }
    }
    for (let node = previous[sink]; node !== sink; node = previous[node]) {
      const above = parent[node];
      if (size[above] === 1) lastDescendant[above] = lastDescendant[node];
      size[above] += size[node];
    }
  }

  revalue({ sink, endNode }: Block): void {
    const { parent, value, tolledCost, next } = this;
    const { parentArc, head } = this.problem;
    value[sink] = 0;
    for (let node = next[sink]; node !== sink; node = next[node]) {
      const arc = parentArc[node];
      value[node] = value[parent[node]] + (2 * +(head[arc] === node) - 1) * tolledCost[arc];
    }
    this.nodesVisited += endNode - sink;
  }

  /** The node that hangs by `arc`, or NONE if the arc is not in the tree. */
  nodeHangingBy(arc: number): number {
    const { parentArc, tail, head } = this.problem;
    if (parentArc[tail[arc]] === arc) return tail[arc];
    return parentArc[head[arc]] === arc ? head[arc] : NONE;
  }

  /** 1 if `arc` points into the subtree of `top`, −1 if it points out of it, else 0. */
  crossing(arc: number, top: number): number {
    return +this.isWithin(this.problem.head[arc], top) - +this.isWithin(this.problem.tail[arc], top);
  }

  /** Cuts off the subtree of `top` and hangs it by `arc`, which must have exactly one end in it. */
  rehang(top: number, arc: number): void {
    const { tail, head } = this.problem;
    const { value, next } = this;
    const newTop = this.isWithin(tail[arc], top) ? tail[arc] : head[arc];
    this.cutOff(top);
    this.turnOver(top, newTop);
    this.hang(newTop, arc);

    const gain = value[head[arc]] - value[tail[arc]] - this.tolledCost[arc];
    const rise = newTop === tail[arc] ? gain : -gain;
    const count = this.size[newTop];
    for (let node = newTop, left = count; left > 0; left--, node = next[node]) value[node] += rise;
    this.nodesVisited += count;
  }

  private isWithin(node: number, top: number): boolean {
    const { size, parent } = this;
    while (size[node] < size[top] && parent[node] !== NONE) node = parent[node];
    return node === top;
  }

  /** Leaves the subtree of `top` as a ring of its own. */
  private cutOff(top: number): void {
    const { parent, size, lastDescendant } = this;
    const before = this.previous[top];
    const last = lastDescendant[top];
    this.join(before, this.next[last]);
    this.join(last, top);
    for (let node = parent[top]; node !== NONE; node = parent[node]) {
      size[node] -= size[top];
      if (lastDescendant[node] === last) lastDescendant[node] = before;
    }
    parent[top] = NONE;
  }

  /** Makes `newTop` the root of a subtree that has been cut off, one step down the path at a time. */
  private turnOver(top: number, newTop: number): void {
    const { parentArc } = this.problem;
    const { parent, size, lastDescendant, path } = this;
    let length = 0;
    for (let node = newTop; node !== top; node = parent[node]) path[length++] = node;
    for (let root = top; length > 0; root = path[length]) {
      const child = path[--length];
      const arc = parentArc[child];
      this.cutOff(child);
      parent[root] = child;
      parentArc[root] = arc;
      size[child] += size[root];
      this.join(lastDescendant[child], root);
      this.join(lastDescendant[root], child);
      lastDescendant[child] = lastDescendant[root];
    }
  }

  /** Makes the ring of `top` the first child of the other end of `arc`. */
  private hang(top: number, arc: number): void {
    const { parentArc, tail, head } = this.problem;
    const { parent, size, lastDescendant } = this;
    const above = tail[arc] + head[arc] - top;
    const last = lastDescendant[top];
    parent[top] = above;
    parentArc[top] = arc;
    this.join(last, this.next[above]);
    this.join(above, top);
    for (let node = above; node !== NONE; node = parent[node]) {
      size[node] += size[top];
      if (lastDescendant[node] === above) lastDescendant[node] = last;
    }
  }

  private join(node: number, following: number): void {
    this.next[node] = following;
    this.previous[following] = node;
  }
}
