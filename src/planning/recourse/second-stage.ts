import { type Costs, costsOf } from '../../network/costs.js';
import type { Outlook } from '../../network/outlook.js';
import type { Scenario } from '../scenarios.js';
import { routingCost, type Schedule } from '../schedule.js';
import { FirstFlow } from './first-flow.js';
import type { Outcome, Recourse } from './recourse.js';
import { Simplex, type Spend } from './simplex.js';
import { Role, StockFlows } from './stock-flows.js';
import { Snapshot, WarmStart } from './warm-start.js';

// These four are shares of the most that one unit can cost or save.
/** A smaller saving is rounding noise. */
const TOLERANCE = 1e-11;
/** The first charge on overflow in a solve from scratch. */
const FIRST_CHARGE = 0.002;
/** Smaller savings can wait while the charge is still rising. */
const WORTH_A_DETOUR = 0.05;
/** The cost of flow that a warm start could not place. */
const MISPLACED_FLOW = 4;

export interface SecondStageOptions {
  readonly spend?: Spend;
  /**
   * Stops once a round of pivots is worth less than this share of the cost. The flows are feasible all the same,
   * so their cost is never below the optimum. Default 0: solve to optimality.
   */
  readonly negligible?: number;
}

/** Solves the second-stage linear program of one outlook, for one schedule and scenario after another. */
export class SecondStage {
  private readonly flows: StockFlows;
  private readonly simplex: Simplex;
  private readonly firstFlow: FirstFlow;
  private readonly warmStart: WarmStart;
  private readonly spend: Spend;
  private readonly negligible: number;
  private readonly dearestUnit: number;
  private schedule: Schedule = [];

  constructor(
    private readonly outlook: Outlook,
    { spend = () => false, negligible = 0 }: SecondStageOptions = {},
  ) {
    this.spend = spend;
    this.negligible = negligible;
    this.flows = new StockFlows(outlook);
    this.simplex = new Simplex(this.flows.problem, spend);
    this.firstFlow = new FirstFlow(this.flows);
    this.warmStart = new WarmStart(this.flows, this.simplex.basis);
    const { lostSaleCost, holdingCost, overflowCost, size } = outlook.network;
    const largest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), 0);
    const daily = largest(holdingCost) + overflowCost * largest(size);
    this.dearestUnit = largest(lostSaleCost) + outlook.horizon * daily || 1;
  }

  /**
   * Finds the best flows. `from` is the same scenario's solution under similar routes, which is quicker.
   * False if `spend` said to give up; the solution is then one that delivers nothing.
   */
  solve(schedule: Schedule, scenario: Scenario, from?: Snapshot): boolean {
    const { simplex } = this;
    this.schedule = schedule;
    this.build(scenario);
    if (!from) this.solveFromScratch();
    else if (!this.solveFrom(from) && !simplex.isStopped) return this.solve(schedule, scenario);
    if (!simplex.isStopped) return true;
    this.build(scenario);
    this.firstFlow.place(false);
    simplex.start();
    simplex.basis.chargeOverflow(Infinity);
    return false;
  }

  /** The last solution, to start from again. A snapshot that is no longer needed can be passed in for reuse. */
  snapshot(reused = new Snapshot(this.flows.keyCount)): Snapshot {
    this.warmStart.save(reused);
    return reused;
  }

  /** The last solution's costs, routing included. */
  costs(): Costs {
    const { cost, flow, upper, arcCount } = this.flows.problem;
    const { role, roleCost } = this.flows;
    let [holding, transshipment, substitution, lostSales] = [this.overflowCost(), 0, 0, 0];
    for (let arc = 0; arc < arcCount; arc++) {
      if (role[arc] === Role.sell) lostSales += roleCost[arc] * (flow[arc] - upper[arc]);
      if (flow[arc] === 0) continue;
      holding += (cost[arc] - roleCost[arc]) * flow[arc];
      if (role[arc] === Role.transship) transshipment += roleCost[arc] * flow[arc];
      else if (role[arc] === Role.substitute) substitution += roleCost[arc] * flow[arc];
    }
    const sums = {
      routing: routingCost(this.outlook, this.schedule),
      holding,
      transshipment,
      substitution,
      lostSales,
    };
    return costsOf((kind) => sums[kind]);
  }

  private overflowCost(): number {
    const { loads } = this.simplex.basis;
    let room = 0;
    // The warehouse's span, and so its row, is each day's first.
    for (let day = 0; day < this.outlook.horizon; day++) {
      room += Math.max(0, -loads.roomLeftIn(this.flows.spans.firstOn[day]));
    }
    return room * this.outlook.network.overflowCost;
  }

  private build(scenario: Scenario): void {
    this.flows.build(this.schedule, scenario);
    this.spend(2000 + 25 * this.flows.problem.arcCount);
  }

  /** Most pivots are made before the rows count, while each block is a plain flow problem. */
  private solveFromScratch(): void {
    const charge = FIRST_CHARGE * this.dearestUnit;
    this.firstFlow.place(true);
    this.simplex.start();
    this.simplex.optimise(2 * charge);
    this.squeeze(charge);
  }

  /** False if some misplaced flow is left, which only rows of very unequal sizes can cause. */
  private solveFrom(snapshot: Snapshot): boolean {
    const { simplex, warmStart, dearestUnit } = this;
    warmStart.restore(snapshot, MISPLACED_FLOW * dearestUnit);
    simplex.start();
    simplex.basis.chargeOverflow(dearestUnit);
    warmStart.completeBasis();
    simplex.optimise(WORTH_A_DETOUR * dearestUnit);
    this.squeeze(dearestUnit);
    return warmStart.isPlaced();
  }

  /** Doubles the charge on overflow until everything fits, so that the least valuable flow gives way first. */
  private squeeze(firstCharge: number): void {
    const { simplex, dearestUnit } = this;
    for (let charge = firstCharge; ; charge *= 2) {
      if (simplex.isStopped) return;
      simplex.basis.chargeOverflow(charge);
      if (!simplex.basis.isUndercharged()) break;
      if (charge > dearestUnit) simplex.optimise(WORTH_A_DETOUR * dearestUnit);
      else simplex.improve(Math.min(charge / 4, WORTH_A_DETOUR * dearestUnit));
    }
    simplex.basis.chargeOverflow(Infinity);
    simplex.optimise(TOLERANCE * dearestUnit, this.negligible && this.negligible * this.costs().total);
  }
}

/** The second stage as a search's recourse. Each scenario starts from its solution under the routes before. */
export function secondStageRecourse(
  outlook: Outlook,
  scenarios: readonly Scenario[],
  spend: Spend,
): Recourse<Outcome & { readonly snapshot: Snapshot }> {
  const secondStage = new SecondStage(outlook, { spend });
  return {
    scenarioCount: scenarios.length,
    outcomeOf(schedule, scenario, near, spent) {
      const isSolved = secondStage.solve(schedule, scenarios[scenario], near?.snapshot);
      const { total, routing } = secondStage.costs();
      return {
        cost: total - routing,
        isUnfinished: !isSolved,
        snapshot: secondStage.snapshot(spent?.snapshot),
      };
    },
  };
}
