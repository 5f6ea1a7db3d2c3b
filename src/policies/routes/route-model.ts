import type { Outlook } from '../../network/outlook.js';
import type { Schedule } from '../../planning/schedule.js';
import type { Valuation } from '../value/valuation.js';
import { type CoverTable, coverTable } from './cover-table.js';

/** Prices a schedule at fixed warehouse prices, where depots meet only on the road and in the vehicles. */
export class RouteModel {
  readonly outlook: Outlook;
  /** By depot, from 0. */
  readonly tables: readonly CoverTable[];
  readonly tripCost: number;
  /** The load above which a vehicle begins to be too full, since loads vary. */
  readonly easyLoad: number;
  /** What a unit of room may be worth on a later vehicle: nothing, the usual, or much. */
  readonly roomValues: readonly number[];
  private readonly stiffness: number;
  private readonly visitCost: number;
  private readonly usualGap: number;

  /** `visitCharge` is by site, for a visit on the first day. */
  constructor(
    valuation: Valuation,
    readonly dayCount: number,
    readonly visitCharge: Float64Array,
  ) {
    const { outlook, depots, tripCost, usualHaulage, schedule } = valuation;
    const { network } = outlook;
    this.outlook = outlook;
    this.tripCost = tripCost;
    valuation.levelHaulage();
    this.tables = depots.map((depot) => coverTable(valuation, depot, this.dayCount));

    let [sales, room] = [0, 0];
    for (const { shelves } of depots) {
      shelves.forEach(({ cell, mean }, part) => {
        sales += mean * network.lostSaleCost[cell];
        room += mean * network.size[part];
      });
    }
    const capacity = Math.max(1e-6, network.fleet.capacity);
    const fullLoadWorth = tripCost + (0.02 * capacity * sales) / (room || 1);
    this.easyLoad = 0.95 * capacity;
    this.stiffness = (15 * fullLoadWorth) / capacity ** 2;
    this.roomValues = [0, usualHaulage * 1, (1.5 * fullLoadWorth) / capacity];

    const visits = Math.max(1, schedule.flat(2).length);
    const goesOn = outlook.firstDay + this.dayCount <= network.lastDay;
    this.visitCost = goesOn ? (1 * tripCost * Math.max(1, schedule.flat().length)) / visits : 0;
    this.usualGap = (depots.length * schedule.length) / visits;
  }

  overloadCost(load: number): number {
    return load > this.easyLoad ? this.stiffness * (load - this.easyLoad) ** 2 : 0;
  }

  /** What `schedule` is charged beyond its own days' costs. */
  chargesFor(schedule: Schedule): number {
    const visited = schedule.map((routes) => new Set(routes.flat()));
    let charges = 0;
    for (let depot = 1; depot <= this.tables.length; depot++) {
      charges += this.closingCharge(visited.findLastIndex((depots) => depots.has(depot)));
      if (visited[0].has(depot)) charges += this.visitCharge[depot];
    }
    return charges;
  }

  /** The share of its next visit that a depot has used up when the schedule ends, so that no trip is put off for free. */
  closingCharge(lastVisit: number): number {
    const used = Math.min(1, (this.dayCount - lastVisit) / this.usualGap);
    return this.visitCost * used * (2 - used);
  }
}
