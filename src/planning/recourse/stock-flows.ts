import { type Network, WAREHOUSE } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import type { Route } from '../../network/route.js';
import { allowsTransshipment } from '../../network/variant.js';
import { roomLimit } from '../lp/stock-model.js';
import type { Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import type { ClosingValue } from './closing-value.js';
import { type NumberedRule, rulesByWantedPart, substitutionFamilies } from './families.js';
import { FlowProblem, NONE } from './flow-problem.js';

/** What the units on an arc do. Each substitution rule is a further role, counted from `substitute`. */
export const Role = {
  load: 0,
  deliver: 1,
  transship: 2,
  shelve: 3,
  hold: 4,
  offer: 5,
  sell: 6,
  keep: 7,
  substitute: 8,
} as const;

/**
 * Writes one scenario's second stage as a flow problem: a node for each part, day and site, and a block for
 * each substitution family. A sale earns back the cost of losing it. The flow that it starts with delivers
 * nothing: each depot sells its own stock and holds the rest.
 */
export class StockFlows {
  readonly problem: FlowProblem;
  /** By arc. */
  readonly role: Uint8Array;
  /** By arc, a number below `keyCount` that names the same arc under any schedule. */
  readonly key: Int32Array;
  readonly keyCount: number;

  private readonly rulesFor: readonly (readonly NumberedRule[])[];
  private readonly network: Network;
  private readonly families: readonly (readonly number[])[];
  private readonly transships: boolean;
  /** With loads fixed first, room is needed before the day's sales, so stock passes through a second node. */
  private readonly shelfOffset: number;
  /** By part, the node of the warehouse on the first day. */
  private readonly firstNodeOf: Int32Array;
  /** By cell, the starting flow's stock so far. */
  private readonly left: Float64Array;
  private sink = NONE;
  private legRows: number[][] = [];

  constructor(
    private readonly outlook: Outlook,
    readonly closingValue?: ClosingValue,
  ) {
    const { network, horizon, variant } = outlook;
    const { partCount, siteCount } = (this.network = network);
    this.rulesFor = rulesByWantedPart(outlook);
    const rules = this.rulesFor.flat();
    this.families = substitutionFamilies(partCount, rules);
    this.transships = allowsTransshipment(variant);
    const siteDays = horizon * siteCount;
    this.shelfOffset = network.timing === 'loads-first' ? siteDays : 0;
    this.firstNodeOf = new Int32Array(partCount);
    this.left = new Float64Array(partCount * siteCount);

    this.keyCount = (Role.substitute * partCount + rules.length) * (siteDays + siteCount);
    const maxNodes = partCount * (1 + 3 * siteDays + this.shelfOffset + siteCount);
    // A warm start may add an arc for each node.
    this.problem = new FlowProblem(maxNodes, this.keyCount + maxNodes, 2 * siteDays);
    this.role = new Uint8Array(this.problem.maxArcs);
    this.key = new Int32Array(this.problem.maxArcs);
  }

  /** The node where a part's stock stands once the day's vehicles have called. */
  private stockNode(part: number, day: number, site: number): number {
    return this.firstNodeOf[part] + day * this.network.siteCount + site;
  }

  /** The row that limits a site's room on a day. */
  siteRow(day: number, site: number): number {
    return day * this.network.siteCount + site;
  }

  build(schedule: Schedule, scenario: Scenario): void {
    const { problem, outlook } = this;
    problem.clear();
    this.addRows(schedule, scenario);
    this.left.set(outlook.stock);
    for (const family of this.families) {
      const firstArc = problem.arcCount;
      const sink = (this.sink = problem.addNodes(1));
      for (const part of family) this.addStockNodes(part);
      // In this order one sweep of the simplex method already delivers most demand just in time.
      for (let day = 0; day < outlook.horizon; day++) {
        for (const part of family) {
          schedule[day]?.forEach((route, vehicle) => this.addRoute(part, day, vehicle, route));
          if (day > 0) this.addHolding(part, day - 1);
          this.addSales(part, day, scenario[day]);
        }
      }
      if (outlook.horizon > 0) for (const part of family) this.addHolding(part, outlook.horizon - 1);
      problem.blocks.push({ sink, firstArc, endNode: problem.nodeCount, endArc: problem.arcCount });
    }
  }

  /** First a row for each day and site, then one for each leg that can be a vehicle's fullest. */
  private addRows(schedule: Schedule, scenario: Scenario): void {
    const { problem, outlook, network } = this;
    for (let day = 0; day < outlook.horizon; day++) {
      problem.addRow(network.capacity[WAREHOUSE], network.overflowCost);
      for (let depot = 1; depot < network.siteCount; depot++) {
        problem.addRow(roomLimit(outlook, scenario, depot, day));
      }
    }
    this.legRows = schedule.slice(0, outlook.horizon).map((routes) =>
      routes.map((route) => {
        const firstRow = problem.rowCount;
        const legs = this.transships ? route.length : Math.min(1, route.length);
        for (let leg = 0; leg < legs; leg++) problem.addRow(network.fleet.capacity);
        return firstRow;
      }),
    );
  }

  private addStockNodes(part: number): void {
    const { problem, outlook } = this;
    const { siteCount, partCount } = this.network;
    if (outlook.horizon === 0) return;
    this.firstNodeOf[part] = problem.addNodes(outlook.horizon * siteCount + this.shelfOffset);
    for (let site = 0; site < siteCount; site++) {
      problem.supply[this.stockNode(part, 0, site)] = outlook.stock[site * partCount + part];
    }
    for (let day = 0; day < outlook.horizon; day++) {
      problem.supply[this.stockNode(part, day, WAREHOUSE)] += outlook.days[day].supply[part];
    }
  }

  private addRoute(part: number, day: number, vehicle: number, route: Route): void {
    if (route.length === 0) return;
    const { problem, network } = this;
    const { km } = this.outlook.days[day];
    const ridePerKm = network.transshipmentRate * network.fleet.costPerKm;
    const firstLeg = this.legRows[day][vehicle];
    const warehouse = this.stockNode(part, day, WAREHOUSE);
    const onBoard = problem.addNodes(1);
    const load = problem.addArc(warehouse, onBoard, 0, Infinity, 0);
    this.name(load, Role.load, part, day, vehicle);
    this.limit(load, part, firstLeg);
    problem.parentArc[onBoard] = load;
    for (let stop = 0; stop < route.length; stop++) {
      const depot = route[stop];
      const deliver = problem.addArc(onBoard, warehouse + depot, 0, Infinity, 0);
      this.name(deliver, Role.deliver, part, day, depot);
      if (stop === 0 || !this.transships) continue;
      problem.putInRows(deliver, network.size[part], firstLeg + 1, stop);
      const before = route[stop - 1];
      const cost = ridePerKm * km[before * network.siteCount + depot];
      const transship = problem.addArc(warehouse + before, warehouse + depot, cost, Infinity, 0);
      this.name(transship, Role.transship, part, day, before);
      problem.putInRows(transship, network.size[part], firstLeg + stop, 1);
    }
  }

  private addSales(part: number, day: number, demand: Float64Array): void {
    const { problem, left, shelfOffset } = this;
    const { siteCount, partCount, lostSaleCost } = this.network;
    const rules = this.rulesFor[part];
    left[part] += this.outlook.days[day].supply[part];
    for (let site = 0; site < siteCount; site++) {
      const cell = site * partCount + part;
      const shelf = this.stockNode(part, day, site) + shelfOffset;
      if (shelfOffset > 0) this.addShelving(part, day, site);
      const wanted = demand[cell];
      if (wanted === 0 || site === WAREHOUSE) continue;
      const sold = Math.min(wanted, left[cell]);
      left[cell] -= sold;

      const counter = rules.length > 0 ? problem.addNodes(1) : shelf;
      const sell = problem.addArc(counter, this.sink, -lostSaleCost[cell], wanted, sold);
      this.name(sell, Role.sell, part, day, site);
      if (sold < wanted) problem.parentArc[counter] = sell;
      if (counter === shelf) continue;
      const offer = problem.addArc(shelf, counter, 0, Infinity, sold);
      this.name(offer, Role.offer, part, day, site);
      problem.parentArc[sold < wanted ? shelf : counter] = offer;
      for (const { substitute, unitCost, index } of rules) {
        const from = this.stockNode(substitute, day, site) + shelfOffset;
        const arc = problem.addArc(from, counter, unitCost, Infinity, 0);
        this.role[arc] = Role.substitute;
        this.key[arc] = this.keyOf(Role.substitute * partCount + index, day, site);
      }
    }
  }

  private addShelving(part: number, day: number, site: number): void {
    const { problem, network } = this;
    const node = this.stockNode(part, day, site);
    const units = this.left[site * network.partCount + part];
    const shelve = problem.addArc(node, node + this.shelfOffset, 0, Infinity, units);
    this.name(shelve, Role.shelve, part, day, site);
    problem.parentArc[node] = shelve;
    if (site !== WAREHOUSE) this.limit(shelve, part, this.siteRow(day, site));
  }

  private addHolding(part: number, day: number): void {
    const { problem, left, shelfOffset } = this;
    const { siteCount, partCount, holdingCost } = this.network;
    const isLast = day === this.outlook.horizon - 1;
    for (let site = 0; site < siteCount; site++) {
      const cell = site * partCount + part;
      const node = this.stockNode(part, day, site);
      const next = isLast ? this.endOf(part, site) : node + siteCount;
      const hold = problem.addArc(node + shelfOffset, next, holdingCost[cell], Infinity, left[cell]);
      this.name(hold, Role.hold, part, day, site);
      if (problem.parentArc[node + shelfOffset] === NONE) problem.parentArc[node + shelfOffset] = hold;
      if (shelfOffset === 0 || site === WAREHOUSE) this.limit(hold, part, this.siteRow(day, site));
    }
  }

  /** Where a cell's closing stock goes: to the sink, by way of what its first units are worth. */
  private endOf(part: number, site: number): number {
    const { problem, closingValue } = this;
    const cell = site * this.network.partCount + part;
    if (!closingValue || closingValue.units[cell] === 0) return this.sink;
    const end = problem.addNodes(1);
    const units = closingValue.units[cell];
    const kept = Math.min(units, this.left[cell]);
    const valued = problem.addArc(end, this.sink, -closingValue.unitValue[cell], units, kept);
    const surplus = problem.addArc(end, this.sink, 0, Infinity, this.left[cell] - kept);
    this.name(valued, Role.keep, part, 0, site);
    this.name(surplus, Role.keep, part, 1, site);
    problem.parentArc[end] = kept < units ? valued : surplus;
    return end;
  }

  /** A hard limit that no other part shares is just a bound on the arc, which is far cheaper than a row. */
  private limit(arc: number, part: number, row: number): void {
    const { problem, network } = this;
    if (problem.capacity[row] === Infinity) return;
    if (network.partCount > 1 || problem.overflowCost[row] < Infinity) {
      problem.putInRows(arc, network.size[part], row, 1);
    } else {
      problem.upper[arc] = problem.capacity[row] / network.size[part];
    }
  }

  private name(arc: number, role: number, part: number, day: number, site: number): void {
    this.role[arc] = role;
    this.key[arc] = this.keyOf(role * this.network.partCount + part, day, site);
  }

  private keyOf(layer: number, day: number, site: number): number {
    return (layer * (this.outlook.horizon + 1) + day) * this.network.siteCount + site;
  }
}
