import { type Block, type FlowProblem, NONE, SINK } from './flow-problem.js';

/** The tree that a flow problem's `parentArc` describes, with the value of one more unit at each node. */
export class SpanningTree {
  readonly parent: Int32Array;
  readonly depth: Int32Array;
  /** What a unit at a node saves when it follows the tree to the sink, at `tolledCost`. */
  readonly value: Float64Array;
  /** By arc, its cost with the prices of its rows, as they were when its block was last revalued. */
  readonly tolledCost: Float64Array;
  nodesVisited = 0;

  private readonly firstChild: Int32Array;
  private readonly nextSibling: Int32Array;
  private readonly previousSibling: Int32Array;

  constructor(private readonly problem: FlowProblem) {
    const { maxNodes, maxArcs } = problem;
    this.parent = new Int32Array(maxNodes);
    this.depth = new Int32Array(maxNodes);
    this.value = new Float64Array(maxNodes);
    this.tolledCost = new Float64Array(maxArcs);
    this.firstChild = new Int32Array(maxNodes);
    this.nextSibling = new Int32Array(maxNodes);
    this.previousSibling = new Int32Array(maxNodes);
  }

  /** Links the nodes of a new problem. Depths and values hold once each block has been revalued. */
  plant(): void {
    const { nodeCount, parentArc, tail, head } = this.problem;
    this.firstChild.fill(NONE, 0, nodeCount);
    for (let node = 1; node < nodeCount; node++) {
      const arc = parentArc[node];
      this.link(node, tail[arc] === node ? head[arc] : tail[arc]);
    }
  }

  revalue({ firstNode, endNode }: Block): void {
    for (let node = firstNode; node < endNode; node++) if (this.parent[node] === SINK) this.revalueFrom(node);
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
    const { parentArc, tail, head } = this.problem;
    const newTop = this.isWithin(tail[arc], top) ? tail[arc] : head[arc];
    let above = tail[arc] + head[arc] - newTop;
    // The path from the new top to the old one turns upside down.
    for (let node = newTop, hook = arc; above !== top; ) {
      const formerParent = this.parent[node];
      const formerHook = parentArc[node];
      this.unlink(node);
      this.link(node, above);
      parentArc[node] = hook;
      above = node;
      node = formerParent;
      hook = formerHook;
    }
    this.revalueFrom(newTop);
  }

  private isWithin(node: number, top: number): boolean {
    const { depth, parent } = this;
    for (let steps = depth[node] - depth[top]; steps > 0; steps--) node = parent[node];
    return node === top;
  }

  /** Walks the subtree of `top` in preorder, setting each node from its parent. */
  private revalueFrom(top: number): void {
    const { parent, depth, value, tolledCost, firstChild, nextSibling } = this;
    const { parentArc, tail } = this.problem;
    let visited = 0;
    for (let node = top; ; ) {
      const arc = parentArc[node];
      const above = parent[node];
      value[node] = tail[arc] === node ? value[above] - tolledCost[arc] : value[above] + tolledCost[arc];
      depth[node] = depth[above] + 1;
      visited++;
      if (firstChild[node] !== NONE) {
        node = firstChild[node];
        continue;
      }
      while (node !== top && nextSibling[node] === NONE) node = parent[node];
      if (node === top) break;
      node = nextSibling[node];
    }
    this.nodesVisited += visited;
  }

  private link(node: number, above: number): void {
    const sibling = this.firstChild[above];
    this.parent[node] = above;
    this.firstChild[above] = node;
    this.previousSibling[node] = NONE;
    this.nextSibling[node] = sibling;
    if (sibling !== NONE) this.previousSibling[sibling] = node;
  }

  private unlink(node: number): void {
    const previous = this.previousSibling[node];
    const next = this.nextSibling[node];
    if (previous === NONE) this.firstChild[this.parent[node]] = next;
    else this.nextSibling[previous] = next;
    if (next !== NONE) this.previousSibling[next] = previous;
  }
}
