import { type Route, routeKm } from '../../network/route.js';
import type { Schedule } from '../../planning/schedule.js';
import { shortenRoute } from '../../planning/search/moves/shorten-route.js';
import { enforceRoutes } from '../../twin/enforce.js';
import type { RouteModel } from './route-model.js';

export const NO_SLOT = -1;

/** A schedule being worked on, with the room that each visit takes. A slot is one vehicle on one day. */
export class Timetable {
  readonly slotsADay: number;
  /** By slot. */
  readonly routes: Route[];
  readonly km: Float64Array;
  readonly load: Float64Array;
  /** By `depot * dayCount + offset`. */
  readonly slotOf: Int32Array;
  readonly delivered: Float64Array;
  /** By site, the cost of its covers. */
  readonly coverCost: Float64Array;

  constructor(readonly model: RouteModel) {
    const { siteCount, fleet } = model.outlook.network;
    this.slotsADay = Math.min(fleet.vehicles, siteCount - 1);
    const slots = this.slotsADay * model.dayCount;
    this.routes = new Array<Route>(slots).fill([]);
    this.km = new Float64Array(slots);
    this.load = new Float64Array(slots);
    this.slotOf = new Int32Array(siteCount * model.dayCount).fill(NO_SLOT);
    this.delivered = new Float64Array(siteCount * model.dayCount);
    this.coverCost = new Float64Array(siteCount);
  }

  get cost(): number {
    const { model, km, load, coverCost } = this;
    let cost = 0;
    for (let slot = 0; slot < km.length; slot++)
      cost += km[slot] * model.kmCost + model.overloadCost(load[slot]);
    for (let site = 1; site < coverCost.length; site++) {
      cost += coverCost[site];
      if (this.slotOf[site * model.dayCount] !== NO_SLOT) cost += model.visitCharge[site];
    }
    return cost;
  }

  get schedule(): Route[][] {
    return Array.from({ length: this.model.dayCount }, (_, offset) =>
      this.routes
        .slice(offset * this.slotsADay, (offset + 1) * this.slotsADay)
        .filter((route) => route.length > 0),
    );
  }

  copy(other: Timetable): void {
    for (let slot = 0; slot < this.routes.length; slot++) this.routes[slot] = other.routes[slot];
    this.km.set(other.km);
    this.load.set(other.load);
    this.slotOf.set(other.slotOf);
    this.delivered.set(other.delivered);
    this.coverCost.set(other.coverCost);
  }

  /** Takes the routes of `schedule`, as far as each day allows them, with empty vehicles. */
  adopt(schedule: Schedule): void {
    const { dayCount, outlook } = this.model;
    this.slotOf.fill(NO_SLOT);
    this.delivered.fill(0);
    this.load.fill(0);
    for (let offset = 0; offset < dayCount; offset++) {
      const routes = enforceRoutes(outlook.network, outlook.days[offset], schedule[offset] ?? []);
      for (let vehicle = 0; vehicle < this.slotsADay; vehicle++) {
        const slot = offset * this.slotsADay + vehicle;
        this.setRoute(slot, routes[vehicle] ?? []);
        for (const depot of this.routes[slot]) this.slotOf[depot * dayCount + offset] = slot;
      }
    }
  }

  /** Takes the depot's loads off all vehicles, and its visits from day `from` until before day `until`. */
  release(depot: number, from: number, until: number): void {
    const { dayCount, outlook } = this.model;
    for (let offset = 0; offset < dayCount; offset++) {
      const at = depot * dayCount + offset;
      const slot = this.slotOf[at];
      if (slot === NO_SLOT) continue;
      this.load[slot] -= this.delivered[at];
      this.delivered[at] = 0;
      if (
        offset < from ||
        offset >= until ||
        this.isFixed(slot) ||
        outlook.days[offset].pinned.includes(depot)
      )
        continue;
      this.setRoute(slot, this.routes[slot].toSpliced(this.routes[slot].indexOf(depot), 1));
      this.slotOf[at] = NO_SLOT;
    }
  }

  /** Has the vehicle of `slot` bring `room` to the depot, calling at `position` unless it calls there already. */
  deliver(depot: number, slot: number, position: number, room: number): void {
    const at = depot * this.model.dayCount + this.dayOf(slot);
    if (this.slotOf[at] === NO_SLOT) this.setRoute(slot, this.routes[slot].toSpliced(position, 0, depot));
    this.slotOf[at] = slot;
    this.delivered[at] = room;
    this.load[slot] += room;
  }

  /** Shortens the routes that differ from those of `before`. */
  shortenChanged(before: Timetable): void {
    const { network, days } = this.model.outlook;
    this.routes.forEach((route, slot) => {
      if (route.length < 2 || this.km[slot] === before.km[slot] || this.isFixed(slot)) return;
      this.setRoute(slot, shortenRoute(route, days[this.dayOf(slot)].km, network.siteCount));
    });
  }

  /** A day's fixed routes take its first vehicles. */
  isFixed(slot: number): boolean {
    return slot % this.slotsADay < this.model.outlook.days[this.dayOf(slot)].fixedRoutes.length;
  }

  private dayOf(slot: number): number {
    return Math.floor(slot / this.slotsADay);
  }

  private setRoute(slot: number, route: Route): void {
    const { network, days } = this.model.outlook;
    this.routes[slot] = route;
    this.km[slot] = routeKm(network, days[this.dayOf(slot)].km, route);
  }
}
