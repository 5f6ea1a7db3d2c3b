import type { Basis } from './basis.js';
import { type FlowProblem, NOISE, NONE } from './flow-problem.js';
import { Role, type StockFlows } from './stock-flows.js';

const Place = { outside: 0, holdsTail: 1, holdsHead: 2, balancing: 3 } as const;

/** Other routes cut the days into other spans, so the flow on these arcs is worked out anew. */
const takesWhatIsLeft = (role: number): boolean => role === Role.hold || role === Role.shelve;

/** A solved scenario's flow and basis, by arc key, from which it is solved again under other routes. */
export class Snapshot {
  readonly flow: Float64Array;
  readonly place: Uint8Array;

  constructor(keyCount: number) {
    this.flow = new Float64Array(keyCount);
    this.place = new Uint8Array(keyCount);
  }
}

/**
 * Carries a solution over to a changed flow problem. Where arcs have gone, an artificial arc to the sink takes
 * up the flow at a prohibitive cost, which the simplex method then drives out.
 */
export class WarmStart {
  /** The arcs from here on are artificial. */
  private firstArtificial = 0;
  /** Arcs that balanced a row in the snapshot. */
  private readonly balancingArcs: number[] = [];
  private readonly problem: FlowProblem;
  private readonly excess: Float64Array;
  private readonly reachedFrom: Int32Array;

  constructor(
    private readonly flows: StockFlows,
    private readonly basis: Basis,
  ) {
    this.problem = flows.problem;
    this.excess = new Float64Array(this.problem.maxNodes);
    this.reachedFrom = new Int32Array(this.problem.maxNodes);
  }

  save(snapshot: Snapshot): void {
    const { flow, parentArc, tail, nodeCount, blocks } = this.problem;
    const { key } = this.flows;
    const endArc = blocks[blocks.length - 1].endArc;
    snapshot.flow.fill(0);
    snapshot.place.fill(Place.outside);
    for (let arc = 0; arc < endArc; arc++) snapshot.flow[key[arc]] = flow[arc];
    for (let node = 1; node < nodeCount; node++) {
      const arc = parentArc[node];
      if (arc !== NONE && arc < endArc)
        snapshot.place[key[arc]] = tail[arc] === node ? Place.holdsTail : Place.holdsHead;
    }
    for (const arc of this.basis.binding.arcs) if (arc < endArc) snapshot.place[key[arc]] = Place.balancing;
  }

  /** Puts the snapshot's flow and trees on the problem, which has just been built. */
  restore(snapshot: Snapshot, penalty: number): void {
    const { problem, excess } = this;
    const { flow, parentArc, tail, head, nodeCount, arcCount } = problem;
    const { key, role } = this.flows;
    excess.set(problem.supply.subarray(0, nodeCount));
    parentArc.fill(NONE, 0, nodeCount);
    this.balancingArcs.length = 0;
    // Backwards, so that a vehicle loads whatever its stops now take.
    for (let arc = arcCount - 1; arc >= 0; arc--) {
      flow[arc] = 0;
      if (role[arc] === Role.load) this.send(arc, -excess[head[arc]]);
      else if (!takesWhatIsLeft(role[arc])) this.send(arc, snapshot.flow[key[arc]]);
      const place = snapshot.place[key[arc]];
      if (place === Place.holdsTail) parentArc[tail[arc]] = arc;
      else if (place === Place.holdsHead) parentArc[head[arc]] = arc;
      else if (place === Place.balancing) this.balancingArcs.push(arc);
    }
    for (let arc = 0; arc < arcCount; arc++) {
      if (takesWhatIsLeft(role[arc]) && excess[tail[arc]] > NOISE) this.send(arc, excess[tail[arc]]);
    }
    for (const { sink } of problem.blocks) parentArc[sink] = NONE;
    this.cutLoops();
    this.addArtificialArcs(penalty);
  }

  /** Once the basis has the trees: binds the rows that are still full, and settles the arcs between their bounds. */
  completeBasis(): void {
    const { basis } = this;
    const { flow, upper, arcCount } = this.problem;
    for (const arc of this.balancingArcs) basis.bindWith(arc);
    for (let arc = 0; arc < arcCount; arc++) {
      if (basis.freedom[arc] >= 0 || flow[arc] === upper[arc]) continue;
      if (!basis.enterArc(arc, -1, -NOISE)) basis.enterArc(arc, 1, -Infinity);
    }
  }

  /** Whether the artificial arcs are empty. */
  isPlaced(): boolean {
    return this.problem.flow
      .subarray(this.firstArtificial, this.problem.arcCount)
      .every((units) => units === 0);
  }

  private send(arc: number, units: number): void {
    const { flow, upper, tail, head } = this.problem;
    flow[arc] = Math.min(units, upper[arc]);
    this.excess[tail[arc]] -= flow[arc];
    this.excess[head[arc]] += flow[arc];
  }

  /** One for each node that is out of balance or has lost its place in the tree. */
  private addArtificialArcs(penalty: number): void {
    const { problem, excess } = this;
    const { parentArc, arcCount } = problem;
    this.firstArtificial = arcCount;
    for (const { sink, endNode } of problem.blocks) {
      for (let node = sink + 1; node < endNode; node++) {
        const units = Math.abs(excess[node]);
        const isBalanced = units <= NOISE;
        if (isBalanced && parentArc[node] !== NONE) continue;
        let arc: number;
        if (isBalanced) arc = problem.addArc(node, sink, 0, 0);
        else if (excess[node] > 0) arc = problem.addArc(node, sink, penalty, Infinity);
        else arc = problem.addArc(sink, node, penalty, Infinity);
        problem.flow[arc] = isBalanced ? 0 : units;
        if (parentArc[node] === NONE) parentArc[node] = arc;
        this.flows.role[arc] = Role.load;
      }
    }
  }

  /** An arc that kept its key but changed an end may have closed a loop in the tree. */
  private cutLoops(): void {
    const { parentArc, tail, head, nodeCount } = this.problem;
    const { reachedFrom } = this;
    reachedFrom.fill(NONE, 0, nodeCount);
    for (let start = 1; start < nodeCount; start++) {
      let node = start;
      while (reachedFrom[node] === NONE && parentArc[node] !== NONE) {
        reachedFrom[node] = start;
        node = tail[parentArc[node]] + head[parentArc[node]] - node;
      }
      if (reachedFrom[node] === start) parentArc[node] = NONE;
    }
  }
}
