import type { Network, SubstitutionRule } from '../../../network/network.js';
import { NONE } from '../flow-problem.js';
import type { Deliveries } from './deliveries.js';
import type { Handovers } from './handovers.js';
import type { Sacrifice } from './sacrifices.js';

const NEGLIGIBLE = 1e-6;

/** Cuts deliveries back to what the warehouse has: by transshipment, then substitution, then the cheapest losses. */
export class WarehouseShortage {
  steps = 0;
  /** The units still missing of the part and day in hand. */
  private missing = 0;

  constructor(
    private readonly network: Network,
    private readonly days: number,
    private readonly deliveries: Deliveries,
    private readonly handovers: Handovers,
  ) {}

  resolve(part: number, rules: readonly SubstitutionRule[], sacrifices: readonly Sacrifice[]): void {
    const { deliveries, days } = this;
    const { firstRouteOn } = deliveries.visits;
    if (deliveries.leastStock(part, 0, days) > -NEGLIGIBLE) return;
    // Routes before this one have nothing left to offer but losses.
    let firstRoute = 0;
    for (let day = 0; day < days; day++) {
      const endRoute = firstRouteOn[day + 1];
      if (endRoute === firstRouteOn[day]) continue;
      this.missing = -deliveries.leastStock(part, day, day + 1);
      if (this.missing < NEGLIGIBLE) continue;
      const nextLot = this.nextLot(part, day);
      this.handOver(firstRoute, endRoute, part, part, 0, rules[0]?.unitCost ?? Infinity, nextLot);
      for (const rule of rules) this.substitute(firstRoute, endRoute, rule);
      if (rules.length > 0) this.handOver(firstRoute, endRoute, part, part, 0, Infinity, nextLot);
      if (this.missing < NEGLIGIBLE) continue;
      firstRoute = endRoute;
      for (let at = 0; at < sacrifices.length && this.missing > NEGLIGIBLE; at++)
        this.giveUp(sacrifices[at], part, day);
    }
  }

  /** A loan only helps if more stock arrives before it is repaid. */
  private nextLot(part: number, day: number): number {
    const { received } = this.deliveries;
    const { partCount } = this.network;
    let next = day + 1;
    while (next < this.days && received[next * partCount + part] === received[day * partCount + part]) next++;
    return next;
  }

  private handOver(
    firstRoute: number,
    endRoute: number,
    wanted: number,
    offered: number,
    unitCost: number,
    dearest: number,
    lendFrom: number,
  ): void {
    this.handovers.lendFrom = lendFrom;
    for (let route = firstRoute; route < endRoute && this.missing > NEGLIGIBLE; route++) {
      this.missing -= this.handovers.along(route, wanted, offered, unitCost, dearest, this.missing);
    }
  }

  private substitute(
    firstRoute: number,
    endRoute: number,
    { wanted, substitute, unitCost }: SubstitutionRule,
  ): void {
    const { deliveries, days } = this;
    const { visits, units } = deliveries;
    const { partCount, lostSaleCost } = this.network;
    for (let route = endRoute - 1; route >= firstRoute && this.missing > NEGLIGIBLE; route--) {
      const end = visits.routeStart[route + 1];
      let visit = visits.routeStart[route];
      let free = deliveries.leastStock(substitute, visits.day[visit], days);
      for (; visit < end && free > NEGLIGIBLE && this.missing > NEGLIGIBLE; visit++, this.steps++) {
        const amount = Math.min(free, this.missing, units[visit * partCount + wanted]);
        if (amount <= 0 || unitCost >= lostSaleCost[visits.depot[visit] * partCount + wanted]) continue;
        deliveries.bring(visit, wanted, -amount);
        deliveries.bring(visit, substitute, amount);
        deliveries.cost += amount * unitCost;
        free -= amount;
        this.missing -= amount;
      }
    }
    if (this.missing < NEGLIGIBLE) return;
    this.handOver(
      firstRoute,
      endRoute,
      wanted,
      substitute,
      unitCost,
      Infinity,
      deliveries.firstDayInStock(substitute),
    );
  }

  /** Gives up one depot's demand, up to `lastDay`, so that units of `wanted` are freed or replaced. */
  private giveUp(sacrifice: Sacrifice, wanted: number, lastDay: number): void {
    const { deliveries } = this;
    const { visits } = deliveries;
    const { depot, part, unitCost } = sacrifice;
    this.steps++;
    for (
      let visit = visits.first[depot];
      visit !== NONE && visits.day[visit] <= lastDay;
      visit = visits.next[visit]
    ) {
      const brought = Math.min(this.missing, deliveries.atStake(visit, sacrifice));
      if (brought > 0) {
        const firstStop = visits.routeStart[visits.route[visit]];
        const freed =
          part === wanted ? brought : this.serve(visit, firstStop, wanted, brought, unitCost, false);
        deliveries.forgo(visit, part, freed, unitCost);
        this.missing -= freed;
      }
      const own = sacrifice.isClosing ? 0 : Math.min(this.missing, deliveries.soldFromOwn(visit, part));
      if (own <= 0) continue;
      const diverted = this.serve(visit, visit, wanted, own, unitCost, true);
      deliveries.divertOwn(visit, part, diverted, unitCost);
      this.missing -= diverted;
    }
  }

  /** Meets up to `most` units of `wanted` from stop `first` of the giver's route on, where that is worth its cost. */
  private serve(
    giver: number,
    first: number,
    wanted: number,
    most: number,
    unitCost: number,
    rides: boolean,
  ): number {
    const { deliveries } = this;
    const { visits, units } = deliveries;
    const { partCount, lostSaleCost } = this.network;
    const end = visits.routeStart[visits.route[giver] + 1];
    let left = most;
    for (let visit = first; visit < end && left > 0; visit++, this.steps++) {
      const amount = Math.min(left, units[visit * partCount + wanted]);
      const ride = rides ? visits.ride[visit] - visits.ride[giver] : 0;
      if (ride > unitCost) break;
      if (amount <= 0 || unitCost + ride >= lostSaleCost[visits.depot[visit] * partCount + wanted]) continue;
      deliveries.bring(visit, wanted, -amount);
      deliveries.cost += amount * ride;
      left -= amount;
    }
    return most - left;
  }
}
