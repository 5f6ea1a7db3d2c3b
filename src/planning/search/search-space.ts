import { TOLERANCE, WAREHOUSE } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { type Route, routeKm } from '../../network/route.js';
import { enforceRoutes } from '../../twin/enforce.js';
import type { Schedule } from '../schedule.js';

/** What the day's conditions say about visiting a depot. */
export const Duty = { free: 0, forbidden: 1, pinned: 2, fixed: 3 } as const;

/**
 * The schedules that an outlook allows. Each vehicle on each day is a "slot", numbered
 * `day * slotsPerDay + vehicle`; an array "by visit" is indexed by `day * siteCount + depot`.
 */
export class SearchSpace {
  readonly days: number;
  readonly siteCount: number;
  readonly depotCount: number;
  readonly slotsPerDay: number;
  readonly slotCount: number;
  /** The given start, made to comply with each day's conditions. */
  readonly start: Schedule;
  /** By day. Fixed routes take the first slots, and the slots from `vehicles` on stay empty. */
  readonly fixedRoutes: readonly number[];
  readonly vehicles: readonly number[];
  /** By visit. */
  readonly duty: Uint8Array;
  /** The visits that are pinned. */
  readonly pins: readonly number[];
  readonly depots: readonly number[];
  /** By depot, all depots from the nearest, which is itself, to the farthest. */
  readonly neighbours: readonly (readonly number[])[];
  /** The cost of a typical leg between neighbours: the scale for temperatures and noise. */
  readonly legCost: number;

  constructor(
    readonly outlook: Outlook,
    start: Schedule = [],
    readonly visitCharge?: Float64Array,
  ) {
    const { network, horizon } = outlook;
    const { siteCount, km, fleet } = network;
    const conditions = outlook.days.slice(0, horizon);
    this.days = horizon;
    this.siteCount = siteCount;
    this.depotCount = siteCount - 1;
    this.vehicles = conditions.map(({ vehicles }) => Math.min(vehicles, this.depotCount));
    this.slotsPerDay = Math.max(1, ...this.vehicles);
    this.slotCount = horizon * this.slotsPerDay;
    this.start = conditions.map((day, offset) => enforceRoutes(network, day, start[offset] ?? []));

    const fixed = conditions.map((day) => enforceRoutes(network, { ...day, pinned: [] }, []));
    this.fixedRoutes = fixed.map((routes) => routes.length);
    this.duty = new Uint8Array(horizon * siteCount);
    conditions.forEach(({ forbidden, pinned }, day) => {
      const visited = this.start[day].flat();
      // A pin that not even `enforceRoutes` can honour binds nobody.
      for (const depot of pinned)
        if (visited.includes(depot)) this.duty[day * siteCount + depot] = Duty.pinned;
      for (const depot of forbidden) this.duty[day * siteCount + depot] = Duty.forbidden;
      for (const depot of fixed[day].flat()) this.duty[day * siteCount + depot] = Duty.fixed;
    });

    this.pins = [...this.duty.keys()].filter((visit) => this.duty[visit] === Duty.pinned);

    const depots = (this.depots = Array.from({ length: this.depotCount }, (_, at) => at + 1));
    const apart = (a: number, b: number): number => (km[a * siteCount + b] + km[b * siteCount + a]) / 2;
    this.neighbours = [WAREHOUSE, ...depots].map((site) =>
      depots.toSorted((a, b) => apart(site, a) - apart(site, b)),
    );
    const third = Math.min(3, this.depotCount - 1);
    const legs = depots.map((depot) => apart(depot, third > 0 ? this.neighbours[depot][third] : WAREHOUSE));
    this.legCost = (fleet.costPerKm * legs.reduce((sum, leg) => sum + leg, 0)) / legs.length;
  }

  dayOf(slot: number): number {
    return Math.floor(slot / this.slotsPerDay);
  }

  /** Whether the search may put any route in `slot`. */
  isFree(slot: number): boolean {
    const day = this.dayOf(slot);
    const vehicle = slot - day * this.slotsPerDay;
    return vehicle >= this.fixedRoutes[day] && vehicle < this.vehicles[day];
  }

  kmOf(slot: number, route: Route): number {
    return routeKm(this.outlook.network, this.outlook.days[this.dayOf(slot)].km, route);
  }

  chargeOf(visit: number): number {
    return this.visitCharge ? this.visitCharge[visit] : 0;
  }

  chargesOf(schedule: Schedule): number {
    let charges = 0;
    schedule.forEach((routes, day) => {
      for (const route of routes)
        for (const depot of route) charges += this.chargeOf(day * this.siteCount + depot);
    });
    return charges;
  }

  isTooLong(km: number): boolean {
    return km > this.outlook.network.fleet.maxRouteKm + TOLERANCE;
  }
}
