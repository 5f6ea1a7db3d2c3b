import type { Network } from '../../../network/network.js';
import { NONE } from '../flow-problem.js';
import { type Deliveries, NEGLIGIBLE } from './deliveries.js';
import type { Handovers, Offer } from './handovers.js';
import type { Remedies, Sacrifice } from './remedies.js';

/** Cuts deliveries back to what the warehouse has: by transshipment, then substitution, then the cheapest losses. */
export class WarehouseShortage {
  steps = 0;
  /** The units still missing of the part and day in hand. */
  private missing = 0;

  constructor(
    private readonly network: Network,
    private readonly remedies: Remedies,
    private readonly deliveries: Deliveries,
    private readonly handovers: Handovers,
  ) {}

  resolve(part: number): void {
    const { deliveries, remedies } = this;
    const { days } = deliveries;
    const { firstRouteOn } = deliveries.visits;
    if (deliveries.warehouse.leastStock(part, 0, days) > -NEGLIGIBLE) return;
    const [own, substitutes, sacrifices] = [
      remedies.own[part],
      remedies.substitutes[part],
      remedies.forPart[part],
    ];
    // Routes before this one have nothing left to offer but losses.
    let firstRoute = 0;
    for (let day = 0; day < days; day++) {
      const endRoute = firstRouteOn[day + 1];
      if (endRoute === firstRouteOn[day]) continue;
      this.missing = -deliveries.warehouse.leastStock(part, day, day + 1);
      if (this.missing < NEGLIGIBLE) continue;
      // A loan only helps if more stock arrives before it is repaid.
      const nextLot = deliveries.warehouse.nextLot(part, day);
      this.handOver(
        firstRoute,
        endRoute,
        own,
        substitutes.length > 0 ? substitutes[0].unitCost : Infinity,
        nextLot,
      );
      for (const offer of substitutes) {
        if (this.missing < NEGLIGIBLE) break;
        deliveries.warehouse.noteShortage(part, day, offer.unitCost);
        for (let route = endRoute - 1; route >= firstRoute; route--) this.substitute(route, offer);
        this.handOver(
          firstRoute,
          endRoute,
          offer,
          Infinity,
          deliveries.warehouse.firstDayInStock(offer.substitute),
        );
      }
      if (substitutes.length > 0) this.handOver(firstRoute, endRoute, own, Infinity, nextLot);
      if (this.missing > NEGLIGIBLE) firstRoute = endRoute;
      for (let at = 0; at < sacrifices.length && this.missing > NEGLIGIBLE; at++)
        this.giveUp(sacrifices[at], part, day);
    }
  }

  private handOver(
    firstRoute: number,
    endRoute: number,
    offer: Offer,
    dearest: number,
    lendFrom: number,
  ): void {
    const { handovers, deliveries } = this;
    handovers.lendFrom = lendFrom;
    handovers.dearest = dearest;
    for (let route = firstRoute; route < endRoute && this.missing > NEGLIGIBLE; route++) {
      this.missing -= handovers.fromSpareStock(deliveries.visits.routeStart[route], offer, this.missing);
    }
  }

  /** Loads a route with what the warehouse can spare of a substitute. */
  private substitute(route: number, offer: Offer): void {
    const { deliveries } = this;
    const { visits } = deliveries;
    if (this.missing < NEGLIGIBLE) return;
    const free = deliveries.warehouse.leastStock(
      offer.substitute,
      visits.day[visits.routeStart[route]],
      deliveries.days,
    );
    const replaced = this.replace(
      route,
      offer.wanted,
      offer.unitCost,
      Math.min(free, this.missing),
      offer.substitute,
    );
    deliveries.cost += replaced * offer.unitCost;
    this.missing -= replaced;
  }

  /** Brings up to `most` units of `substitute` in place of `wanted`, where `price` is less than a lost sale. */
  private replace(route: number, wanted: number, price: number, most: number, substitute: number): number {
    const { deliveries } = this;
    const { visits, units } = deliveries;
    const { partCount, lostSaleCost } = this.network;
    let replaced = 0;
    for (
      let visit = visits.routeStart[route];
      visit < visits.routeStart[route + 1] && replaced < most - NEGLIGIBLE;
      visit++
    ) {
      const amount = Math.min(most - replaced, units[visit * partCount + wanted]);
      this.steps++;
      if (amount <= 0 || price >= lostSaleCost[visits.depot[visit] * partCount + wanted]) continue;
      deliveries.bring(visit, wanted, -amount);
      deliveries.bring(visit, substitute, amount);
      replaced += amount;
    }
    return replaced;
  }

  /** Gives up one depot's demand, up to `lastDay`, so that units of `wanted` are freed or replaced. */
  private giveUp(sacrifice: Sacrifice, wanted: number, lastDay: number): void {
    const { deliveries } = this;
    const { visits } = deliveries;
    const { depot, part, unitCost } = sacrifice;
    this.steps++;
    deliveries.warehouse.noteShortage(wanted, lastDay, unitCost);
    for (
      let visit = visits.first[depot];
      visit !== NONE && visits.day[visit] <= lastDay;
      visit = visits.next[visit]
    ) {
      const brought = Math.min(this.missing, deliveries.atStake(visit, sacrifice));
      if (brought > 0) {
        const freed =
          part === wanted ? brought : this.replace(visits.route[visit], wanted, unitCost, brought, part);
        deliveries.forgo(visit, part, freed, unitCost);
        this.missing -= freed;
      }
      const own = Math.min(this.missing, deliveries.divertible(visit, sacrifice));
      if (own <= 0) continue;
      const diverted = this.handovers.fromStop(visit, wanted, unitCost, own);
      deliveries.divert(visit, sacrifice, diverted);
      this.missing -= diverted;
    }
  }
}
