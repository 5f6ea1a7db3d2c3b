import { type Costs, costsOf } from '../../network/costs.js';
import { WAREHOUSE } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import type { Scenario } from '../scenarios.js';
import { routingCost, type Schedule } from '../schedule.js';
import { ROOM_TOLERANCE } from './basis.js';
import type { ClosingValue } from './closing-value.js';
import { K, Simplex } from './simplex.js';
import { Role, StockFlows } from './stock-flows.js';
import { Snapshot, WarmStart } from './warm-start.js';

/** A saving below this share of the dearest unit cost is rounding noise. */
const RELATIVE_TOLERANCE = 1e-9;

/** Solves the second-stage linear program of one outlook, for one schedule and scenario after another. */
export class SecondStage {
  readonly flows: StockFlows;
  private readonly simplex: Simplex;
  private readonly warmStart: WarmStart;
  /** About the most that one unit can cost or save. */
  private readonly dearestUnit: number;
  private schedule: Schedule = [];
  private readonly valuesClosingStock: boolean;

  constructor(
    private readonly outlook: Outlook,
    closingValue?: ClosingValue,
    private readonly spend: (work: number) => boolean = () => false,
  ) {
    this.flows = new StockFlows(outlook, closingValue);
    this.simplex = new Simplex(this.flows.problem, spend);
    this.valuesClosingStock = closingValue !== undefined;
    this.warmStart = new WarmStart(this.flows);
    const { lostSaleCost, holdingCost, overflowCost, size } = outlook.network;
    const largest = (values: Iterable<number>): number => [...values].reduce((a, b) => Math.max(a, b), 0);
    const daily = largest(holdingCost) + overflowCost * largest(size);
    const worth = largest(lostSaleCost) + largest(closingValue?.unitValue ?? []);
    this.dearestUnit = worth + outlook.horizon * daily || 1;
  }

  /** Finds the best flows. `from` is the same scenario's solution under similar routes, which is much quicker. */
  solve(schedule: Schedule, scenario: Scenario, from?: Snapshot): boolean {
    const { flows, simplex, dearestUnit } = this;
    this.schedule = schedule;
    flows.build(schedule, scenario);
    this.spend(2000 + 45 * flows.problem.arcCount);
    if (from) {
      const isFeasible = this.solveFrom(from);
      if (simplex.isStopped) return false;
      return isFeasible || this.solve(schedule, scenario);
    }
    simplex.start();
    for (let level = 1; level <= K.levels; level++) simplex.optimise(dearestUnit / K.shrink ** level);
    this.tighten(K.p0 * dearestUnit, true);
    if (!simplex.isStopped) return true;
    flows.build(schedule, scenario);
    simplex.start();
    simplex.basis.chargeOverflow(Infinity);
    return false;
  }

  private tighten(penalty: number, cold: boolean): void {
    const { simplex } = this;
    const least = K.tol || this.dearestUnit * RELATIVE_TOLERANCE;
    if (cold) simplex.optimise(Math.max(least, penalty * K.frac));
    for (; ; penalty *= K.ramp) {
      simplex.basis.chargeOverflow(penalty);
      if (simplex.isStopped) return;
      if (!simplex.basis.isUndercharged()) break;
      simplex.optimise(Math.max(least, Math.min(penalty * K.frac, K.wl * this.dearestUnit)));
    }
    simplex.basis.chargeOverflow(Infinity);
    simplex.optimise(least);
  }

  newSnapshot(): Snapshot {
    return new Snapshot(this.flows.keyCount);
  }

  save(snapshot: Snapshot): void {
    this.warmStart.save(snapshot, this.simplex.basis);
  }

  /** What the last solution's closing stock is worth. */
  closingValue(): number {
    if (!this.valuesClosingStock) return 0;
    const { cost, flow, arcCount } = this.flows.problem;
    let value = 0;
    for (let arc = 0; arc < arcCount; arc++)
      if (this.flows.role[arc] === Role.keep) value -= cost[arc] * flow[arc];
    return value;
  }

  /** The last solution's costs, routing included. */
  costs(): Costs {
    const { cost, flow, upper, arcCount } = this.flows.problem;
    const { role } = this.flows;
    const routing = routingCost(this.outlook, this.schedule);
    const sums = { routing, holding: this.overflowCost(), transshipment: 0, substitution: 0, lostSales: 0 };
    for (let arc = 0; arc < arcCount; arc++) {
      if (role[arc] === Role.hold) sums.holding += cost[arc] * flow[arc];
      else if (role[arc] === Role.sell) sums.lostSales += cost[arc] * (flow[arc] - upper[arc]);
      else if (role[arc] === Role.transship) sums.transshipment += cost[arc] * flow[arc];
      else if (role[arc] === Role.substitute) sums.substitution += cost[arc] * flow[arc];
    }
    return costsOf((kind) => sums[kind]);
  }

  private overflowCost(): number {
    const { capacity, overflowCost, siteCount } = this.outlook.network;
    let room = 0;
    for (let day = 0; day < this.outlook.horizon; day++) {
      room += Math.max(0, this.simplex.basis.load[day * siteCount + WAREHOUSE] - capacity[WAREHOUSE]);
    }
    return room * overflowCost;
  }

  /** False if the penalty was not high enough to make the old flow feasible again. */
  private solveFrom(snapshot: Snapshot): boolean {
    const { simplex, warmStart, dearestUnit } = this;
    const { problem, role } = this.flows;
    const { basis } = simplex;
    const penalty = 4 * dearestUnit;
    warmStart.restore(snapshot, penalty);
    const { firstArtificial } = warmStart;
    role.fill(Role.keep, firstArtificial, problem.arcCount);
    basis.tree.tolledCost.set(problem.cost.subarray(firstArtificial, problem.arcCount), firstArtificial);
    simplex.start();
    basis.chargeOverflow(K.wp * dearestUnit);
    for (const arc of warmStart.balancingArcs) basis.bindWith(arc);
    for (let arc = 0; arc < problem.arcCount; arc++) {
      if (basis.freedom[arc] < 0 && problem.flow[arc] < problem.upper[arc]) {
        if (!basis.enterArc(arc, -1, -1e-9)) basis.enterArc(arc, 1, -Infinity);
      }
    }
    simplex.optimise(K.wl * dearestUnit);
    this.tighten(K.wp * dearestUnit, false);

    for (let arc = firstArtificial; arc < problem.arcCount; arc++) if (problem.flow[arc] > 0) return false;
    return true;
  }
}
