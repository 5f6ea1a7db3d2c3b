import { type FlowProblem, NOISE, NONE } from './flow-problem.js';
import { Role, type StockFlows } from './stock-flows.js';

/**
 * A flow to start the simplex method from, with its trees. Each depot sells its own part first come, first served,
 * and each visit brings what the depot lacks for as long as the warehouse has any. Rows are left out.
 */
export class FirstFlow {
  private readonly problem: FlowProblem;
  /** By node, the units that have not been sent on yet. */
  private readonly stock: Float64Array;

  constructor(private readonly flows: StockFlows) {
    this.problem = flows.problem;
    this.stock = new Float64Array(this.problem.maxNodes);
  }

  /** Puts the flow on the problem, which has just been built. Unless it `delivers`, it also fits every hard row. */
  place(delivers: boolean): void {
    const { problem, stock } = this;
    const { tail, head, upper, flow, parentArc, arcCount, nodeCount } = problem;
    const { role, demand } = this.flows;
    stock.set(problem.supply.subarray(0, nodeCount));
    flow.fill(0, 0, arcCount);
    for (let arc = 0, load = NONE; arc < arcCount; arc++) {
      switch (role[arc]) {
        case Role.load:
          parentArc[head[arc]] = load = arc;
          break;
        case Role.deliver:
          this.deliver(load, arc, delivers ? Math.max(0, demand[head[arc]] - stock[head[arc]]) : 0);
          break;
        case Role.offer:
          this.fill(arc);
          break;
        case Role.shelve:
          if (stock[tail[arc]] > demand[head[arc]] + NOISE) this.send(arc, Infinity);
          else this.fill(arc);
          break;
        case Role.sell:
        case Role.hold:
          this.send(arc, upper[arc]);
      }
    }
  }

  private deliver(load: number, arc: number, lacking: number): void {
    const { stock } = this;
    const { tail, head, flow, parentArc } = this.problem;
    const warehouse = tail[load];
    const isMet = stock[warehouse] > lacking - NOISE;
    const units = isMet ? lacking : stock[warehouse];
    flow[load] += flow[arc] = units;
    stock[warehouse] = leftOf(stock[warehouse], units);
    stock[head[arc]] += units;
    if (isMet) {
      parentArc[head[arc]] = arc;
    } else if (units > 0) {
      parentArc[tail[arc]] = arc;
      parentArc[warehouse] = load;
    }
  }

  /** Sends what the head of `arc` can sell. If it gets all of that, one more unit there is worth what it is here. */
  private fill(arc: number): void {
    const { head, parentArc } = this.problem;
    if (this.send(arc, this.flows.demand[head[arc]])) parentArc[head[arc]] = arc;
  }

  /** True if there were `wanted` units to send. A node hangs by the arc on which its stock runs out. */
  private send(arc: number, wanted: number): boolean {
    const { stock } = this;
    const { tail, head, flow, parentArc } = this.problem;
    const from = tail[arc];
    const isMet = stock[from] > wanted - NOISE;
    const units = (flow[arc] = isMet ? wanted : stock[from]);
    stock[from] = leftOf(stock[from], units);
    stock[head[arc]] += units;
    if (!isMet && (units > 0 || parentArc[from] === NONE)) parentArc[from] = arc;
    return isMet;
  }
}

function leftOf(stock: number, taken: number): number {
  return stock - taken > NOISE ? stock - taken : 0;
}
