import type { Random } from '../../demand/random.js';
import type { Outlook } from '../../network/outlook.js';
import type { Schedule } from '../../planning/schedule.js';
import type { Valuation } from '../value/valuation.js';
import { type CoverTable, coverTable } from './cover-table.js';

/** The share of a vehicle that is kept free even when demand is certain. */
const LEAST_MARGIN = 0.05;
/** Of the sales that a load can make, the share at stake if it has to wait. */
const LOST_SHARE = 0.02;
/** The last unit on a full vehicle costs twice this much of what hauling it is worth. */
const STIFFNESS = 0.75;

/** Prices a schedule at fixed warehouse prices, where depots meet only on the road and in the vehicles. */
export class RouteModel {
  readonly outlook: Outlook;
  /** By depot, from 0. */
  readonly tables: readonly CoverTable[];
  readonly tripCost: number;
  readonly kmCost: number;
  /** The load above which a vehicle begins to be too full, since loads vary. */
  readonly easyLoad: number;
  /** What a unit of room may be worth on a later vehicle: nothing, the usual, or much. */
  readonly roomValues: readonly number[];
  private readonly stiffness: number;
  private readonly visitCost: number;
  private readonly usualGap: number;

  /**
   * `visitCharge` is by site, for a visit on the first day. The model errs most where demand varies widely
   * against a vehicle's room; with `random`, it leans one way or another by that much, to find other plans.
   */
  constructor(
    valuation: Valuation,
    readonly dayCount: number,
    readonly visitCharge: Float64Array,
    random?: Random,
  ) {
    const { outlook, depots, schedule } = valuation;
    const { tripCost, capacity, saleWorth, spread, usual } = valuation.vehicleRoom;
    const { network } = outlook;
    this.outlook = outlook;
    this.tripCost = tripCost;
    valuation.levelHaulage();
    this.tables = depots.map((depot) => coverTable(valuation, depot, this.dayCount));

    const lean = (): number => (random ? 2 * random() - 1 : 0);
    const fullLoadWorth = tripCost + LOST_SHARE * capacity * saleWorth;
    const margin = LEAST_MARGIN + (spread * (1 + lean())) / 2;
    this.kmCost = network.fleet.costPerKm * Math.exp(spread * lean());
    this.easyLoad = Math.max(0, 1 - margin) * capacity;
    this.stiffness = (STIFFNESS * fullLoadWorth) / margin / capacity ** 2;
    this.roomValues = [0, usual.price, (2 * STIFFNESS * fullLoadWorth) / capacity];

    const visits = Math.max(1, schedule.flat(2).length);
    const goesOn = outlook.firstDay + this.dayCount <= network.lastDay;
    this.visitCost = goesOn ? (tripCost * Math.max(1, schedule.flat().length)) / visits : 0;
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
