import type { Network, SubstitutionRule } from '../../../network/network.js';
import { NONE } from '../flow-problem.js';
import type { Deliveries } from './deliveries.js';
import type { Handovers } from './handovers.js';
import type { Sacrifice, Sacrifices } from './sacrifices.js';

const NEGLIGIBLE = 1e-6;

/** Cuts deliveries back to what fits in the depots and in the vehicles. */
export class RoomShortage {
  steps = 0;
  /** By depot, its visit on the route in hand. */
  private readonly visitTo: Int32Array;

  constructor(
    private readonly network: Network,
    private readonly rules: readonly SubstitutionRule[],
    private readonly sacrifices: Sacrifices,
    private readonly deliveries: Deliveries,
    private readonly handovers: Handovers,
  ) {
    this.visitTo = new Int32Array(network.siteCount).fill(NONE);
  }

  resolveDepots(): void {
    const { visits, headroom } = this.deliveries;
    for (let visit = 0; visit < visits.count; visit++) {
      if (headroom[visit] > -NEGLIGIBLE) continue;
      // What is sold on the day of the visit needs no room, so it is never given up.
      headroom[visit] = Math.max(headroom[visit], -this.deliveries.storedRoom(visit));
      const order = this.sacrifices.forRoomAt[visits.depot[visit]];
      for (let at = 0; at < order.length && headroom[visit] < -NEGLIGIBLE; at++) {
        headroom[visit] += this.giveUp(visit, order[at], -headroom[visit]);
      }
    }
  }

  /** By earlier delivery, then transshipment, then substitution, then the cheapest losses. */
  resolveVehicles(): void {
    const { deliveries, network } = this;
    for (let route = 0; route < deliveries.visits.routeCount; route++) {
      if (this.overload(route) < NEGLIGIBLE) continue;
      this.bringEarlier(route);
      for (let part = 0; part < network.partCount; part++)
        this.handOver(route, part, part, 0, this.cheapRide);
      for (let part = 0; part < network.partCount && this.cheapRide < Infinity; part++)
        this.handOver(route, part, part, 0, Infinity);
      for (const { wanted, substitute, unitCost } of this.rules)
        this.handOver(route, wanted, substitute, unitCost, Infinity);
      if (this.overload(route) > NEGLIGIBLE) this.leaveBehind(route);
    }
  }

  private get cheapRide(): number {
    const { transshipmentRate, fleet } = this.network;
    return this.network.partCount > 4 ? 100 * transshipmentRate * fleet.costPerKm : Infinity;
  }

  private overload(route: number): number {
    return this.deliveries.load[route] - this.network.fleet.capacity;
  }

  private handOver(route: number, wanted: number, offered: number, unitCost: number, dearest: number): void {
    const overload = this.overload(route);
    if (overload < NEGLIGIBLE) return;
    this.handovers.lendFrom = this.deliveries.firstDayInStock(offered);
    this.handovers.along(route, wanted, offered, unitCost, dearest, overload / this.network.size[wanted]);
  }

  private bringEarlier(route: number): void {
    const { deliveries } = this;
    const { visits, units, headroom } = deliveries;
    const { partCount, size, holdingCost } = this.network;
    for (let visit = visits.routeStart[route]; visit < visits.routeStart[route + 1]; visit++) {
      const earlier = visits.previous[visit];
      if (earlier === NONE) continue;
      for (let part = 0; part < partCount; part++, this.steps++) {
        if (units[visit * partCount + part] <= 0) continue;
        const room = Math.min(this.overload(route), -this.overload(visits.route[earlier]), headroom[earlier]);
        if (room < NEGLIGIBLE) break;
        const inStock = deliveries.leastStock(part, visits.day[earlier], visits.day[visit]);
        const amount = Math.min(room / size[part], units[visit * partCount + part], inStock);
        if (amount <= 0) continue;
        deliveries.bring(visit, part, -amount);
        deliveries.bring(earlier, part, amount);
        headroom[earlier] -= amount * size[part];
        const daysEarlier = visits.day[visit] - visits.day[earlier];
        deliveries.cost += amount * daysEarlier * holdingCost[visits.depot[visit] * partCount + part];
      }
    }
  }

  private leaveBehind(route: number): void {
    const { visitTo } = this;
    const { visits } = this.deliveries;
    const [first, end] = [visits.routeStart[route], visits.routeStart[route + 1]];
    for (let visit = first; visit < end; visit++) visitTo[visits.depot[visit]] = visit;
    for (const sacrifice of this.sacrifices.forRoom) {
      if (visitTo[sacrifice.depot] === NONE) continue;
      this.giveUp(visitTo[sacrifice.depot], sacrifice, this.overload(route));
      if (this.overload(route) < NEGLIGIBLE) break;
    }
    for (let visit = first; visit < end; visit++) visitTo[visits.depot[visit]] = NONE;
  }

  /** Returns the room freed, which is at most `room`. */
  private giveUp(visit: number, sacrifice: Sacrifice, room: number): number {
    const size = this.network.size[sacrifice.part];
    const amount = Math.min(room / size, this.deliveries.atStake(visit, sacrifice));
    this.steps++;
    if (amount <= 0) return 0;
    this.deliveries.forgo(visit, sacrifice.part, amount, sacrifice.unitCost);
    return amount * size;
  }
}
