import type { Network } from '../../../network/network.js';
import type { Outlook } from '../../../network/outlook.js';
import { NONE } from '../flow-problem.js';
import type { OwnStock } from './own-stock.js';
import type { Sacrifice } from './remedies.js';
import type { VisitList } from './visit-list.js';
import { WarehouseBook } from './warehouse-book.js';

/** Less than this is rounding noise, in units or in room. */
export const NEGLIGIBLE = 1e-6;

/**
 * What each visit brings from the warehouse in one scenario, and what that costs up to a constant. It starts as
 * if the warehouse and the vehicles had no limits. The methods are the steps by which it is then cut back.
 */
export class Deliveries {
  cost = 0;
  own!: OwnStock;
  readonly warehouse: WarehouseBook;
  readonly days: number;
  /** By `visit * partCount + part`. */
  readonly units: Float64Array;
  /** Like `units`: own stock that the depot needs only after its next visit. */
  readonly lendable: Float64Array;
  /** By cell, own stock that the depot will never need. */
  readonly surplus: Float64Array;
  /** By route, the room in use as it leaves the warehouse. */
  readonly load: Float64Array;
  /** By visit, the room that the vehicle drops there, less what it picks up. */
  readonly dropped: Float64Array;
  /** By visit, the room left in the depot; below 0 if the delivery does not fit. */
  readonly headroom: Float64Array;
  /** Like `units`: stock that has been taken from the depot's own customers. */
  private readonly diverted: Float64Array;
  private readonly network: Network;
  private readonly partCount: number;

  constructor(
    outlook: Outlook,
    readonly visits: VisitList,
  ) {
    const { network, horizon, stock } = outlook;
    this.network = network;
    this.days = horizon;
    this.partCount = network.partCount;
    this.warehouse = new WarehouseBook(outlook);
    this.units = new Float64Array(stock.length * horizon);
    this.lendable = new Float64Array(stock.length * horizon);
    this.diverted = new Float64Array(stock.length * horizon);
    this.surplus = new Float64Array(stock.length);
    this.load = new Float64Array(network.siteCount * horizon);
    this.dropped = new Float64Array(network.siteCount * horizon);
    this.headroom = new Float64Array(network.siteCount * horizon);
  }

  /** Lets each visit bring exactly what its depot lacks until the next. */
  justInTime(own: OwnStock): void {
    const { visits, units, lendable, load, partCount, days } = this;
    const { holdingCost } = this.network;
    const { shipped } = this.warehouse;
    const { left, surplus, unmet, waiting } = (this.own = own);
    this.diverted.fill(0, 0, visits.count * partCount);
    this.surplus.set(own.surplus);
    this.warehouse.clear();
    for (let route = 0; route < visits.routeCount; route++) load[route] = 0;
    let cost = 0;
    for (let visit = 0; visit < visits.count; visit++) {
      const depot = visits.depot[visit];
      const day = visits.day[visit];
      const until = visits.until[visit];
      const from = own.indexOf(depot, day);
      const to = own.indexOf(depot, until);
      for (let part = 0; part < partCount; part++) {
        const lacking = unmet[to + part] - unmet[from + part];
        units[visit * partCount + part] = lacking;
        lendable[visit * partCount + part] = left[to + part] - surplus[depot * partCount + part];
        shipped[day * partCount + part] += lacking;
        const notHeld = holdingCost[depot * partCount + part] * day + holdingCost[part] * (days - day);
        cost += waiting[to + part] - waiting[from + part] - lacking * notHeld;
      }
      this.dropped[visit] = own.roomLacking(depot, day, until);
      load[visits.route[visit]] += this.dropped[visit];
      this.headroom[visit] = own.freeRoom(depot, day) - own.roomStored(depot, day, until);
    }
    this.cost = cost;
  }

  /** The units that a visit brings for the demand of `sacrifice`. */
  atStake(visit: number, { part }: Sacrifice): number {
    return this.units[visit * this.partCount + part];
  }

  /** Own stock that the depot sells between this visit and the next. */
  divertible(visit: number, { part }: Sacrifice): number {
    const { own, visits } = this;
    const depot = visits.depot[visit];
    const sold =
      own.left[own.indexOf(depot, visits.day[visit]) + part] -
      own.left[own.indexOf(depot, visits.until[visit]) + part];
    return sold - this.diverted[visit * this.partCount + part];
  }

  divert(visit: number, { part, unitCost }: Sacrifice, units: number): void {
    this.diverted[visit * this.partCount + part] += units;
    this.cost += units * unitCost;
  }

  /** Takes up to `most` units that a depot does not need before its first visit, and returns how many. */
  takeBeforeFirstVisit(depot: number, part: number, most: number): number {
    const { own, visits } = this;
    const visit = visits.first[depot];
    const given = Math.min(most, this.surplus[depot * this.partCount + part]);
    this.giveSurplus(depot, part, visit === NONE ? this.days / 2 : visits.day[visit] / 2, given);
    if (visit === NONE || given === most) return given;
    const neededLater =
      own.left[own.indexOf(depot, visits.day[visit]) + part] - own.left[own.indexOf(depot, this.days) + part];
    const loan = Math.min(most - given, neededLater - this.diverted[visit * this.partCount + part]);
    this.diverted[visit * this.partCount + part] += loan;
    this.lendable[visit * this.partCount + part] = Math.max(
      0,
      this.lendable[visit * this.partCount + part] - loan,
    );
    this.bring(visit, part, loan);
    return given + loan;
  }

  /** Brings more from the warehouse, or with `units` below 0 less. */
  bring(visit: number, part: number, units: number): void {
    const { visits, partCount, network } = this;
    const day = visits.day[visit];
    this.units[visit * partCount + part] += units;
    this.warehouse.shipped[day * partCount + part] += units;
    this.dropped[visit] += units * network.size[part];
    this.load[visits.route[visit]] += units * network.size[part];
    this.cost -= units * network.holdingCost[part] * (this.days - day);
  }

  /** Meets demand at `taker` with units from `giver`. They can still be diverted from there, like own stock. */
  passOn(giver: number, taker: number, part: number, units: number): void {
    this.bring(taker, part, -units);
    this.dropped[taker] += units * this.network.size[part];
    this.dropped[giver] -= units * this.network.size[part];
    this.diverted[taker * this.partCount + part] -= units;
  }

  /** Brings `units` less, and nothing in their place, at `unitCost` each. */
  forgo(visit: number, part: number, units: number, unitCost: number): void {
    const { visits } = this;
    const meanWait = (visits.until[visit] - visits.day[visit] - 1) / 2;
    this.bring(visit, part, -units);
    this.cost +=
      units * (unitCost - meanWait * this.network.holdingCost[visits.depot[visit] * this.partCount + part]);
  }

  private giveSurplus(depot: number, part: number, day: number, units: number): void {
    const cell = depot * this.partCount + part;
    this.surplus[cell] -= units;
    this.cost -= units * this.network.holdingCost[cell] * (this.days - day);
  }

  /** Takes `units` of a visited depot's own stock: its surplus first, then a loan that its next visit repays. */
  takeOwn(visit: number, part: number, units: number): void {
    const { visits } = this;
    const depot = visits.depot[visit];
    const given = Math.min(units, this.surplus[depot * this.partCount + part]);
    this.giveSurplus(depot, part, visits.day[visit], given);
    const loan = units - given;
    if (loan <= 0 || visits.next[visit] === NONE) return;
    this.lendable[visit * this.partCount + part] -= loan;
    this.bring(visits.next[visit], part, loan);
    this.cost -=
      loan *
      this.network.holdingCost[depot * this.partCount + part] *
      (visits.until[visit] - visits.day[visit]);
  }
}
