import type { Network } from '../../../network/network.js';
import type { Deliveries } from './deliveries.js';

/** A way to meet demand for `wanted` with `offered`, which is the part itself or a substitute. */
export interface Offer {
  readonly wanted: number;
  readonly substitute: number;
  readonly unitCost: number;
}

/** Replaces deliveries from the warehouse with stock from depots on the same route. */
export class Handovers {
  /** Loans are allowed to depots whose next visit is on this day or later. */
  lendFrom = 0;
  /** The most that a unit may cost, with its ride. */
  dearest = Infinity;
  stopsWalked = 0;
  /** The stops so far with something to spare, the nearest on top. */
  private readonly givers: Int32Array;
  private readonly spare: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly deliveries: Deliveries,
  ) {
    this.givers = new Int32Array(network.siteCount);
    this.spare = new Float64Array(network.siteCount);
  }

  /** Meets up to `most` units with spare stock, on the route of `first` from that stop on. Returns the units met. */
  fromSpareStock(first: number, { wanted, substitute, unitCost }: Offer, most: number): number {
    const { deliveries, givers, spare, lendFrom, dearest } = this;
    const { visits, units, surplus, lendable } = deliveries;
    const { depot, until, ride } = visits;
    const { partCount, lostSaleCost } = this.network;
    const end = visits.routeStart[visits.route[first] + 1];
    let left = most;
    let visit = first;
    for (let count = 0; visit < end && left > 0; visit++) {
      const cells = depot[visit] * partCount;
      const loan = until[visit] >= lendFrom ? lendable[visit * partCount + substitute] : 0;
      spare[count] = surplus[cells + substitute] + loan;
      givers[count] = visit;
      count += +(spare[count] > 0);

      while (count > 0 && units[visit * partCount + wanted] > 0 && left > 0) {
        const giver = givers[count - 1];
        const cost = unitCost + (ride[visit] - ride[giver]);
        if (cost > dearest || cost >= lostSaleCost[cells + wanted]) break;
        const amount = Math.min(spare[count - 1], units[visit * partCount + wanted], left);
        deliveries.takeOwn(giver, substitute, amount);
        this.pass(giver, visit, wanted, amount, cost);
        left -= amount;
        if ((spare[count - 1] -= amount) <= 0) count--;
      }
    }
    this.stopsWalked += visit - first;
    return most - left;
  }

  /**
   * Meets up to `most` units of `wanted` at `giver` and downstream with units that the caller finds there for
   * `price`, wherever that is less than a lost sale. Charges only the rides, and returns the units met.
   */
  fromStop(giver: number, wanted: number, price: number, most: number): number {
    const { visits, units } = this.deliveries;
    const { partCount, lostSaleCost } = this.network;
    const end = visits.routeStart[visits.route[giver] + 1];
    let left = most;
    let visit = giver;
    for (; visit < end && left > 0; visit++) {
      if (units[visit * partCount + wanted] <= 0) continue;
      const ride = visits.ride[visit] - visits.ride[giver];
      if (price + ride >= lostSaleCost[visits.depot[visit] * partCount + wanted]) continue;
      const amount = Math.min(left, units[visit * partCount + wanted]);
      this.pass(giver, visit, wanted, amount, ride);
      left -= amount;
    }
    this.stopsWalked += visit - giver;
    return most - left;
  }

  private pass(giver: number, taker: number, part: number, units: number, unitCost: number): void {
    const { deliveries } = this;
    deliveries.passOn(giver, taker, part, units);
    deliveries.cost += units * unitCost;
  }
}
