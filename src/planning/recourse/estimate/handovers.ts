import type { Network } from '../../../network/network.js';
import type { Deliveries } from './deliveries.js';

/** Replaces deliveries from the warehouse with stock that depots on the same route can spare. */
export class Handovers {
  /** Loans are allowed to depots whose next visit is on this day or later. */
  lendFrom = 0;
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

  /**
   * Meets up to `most` units of `wanted` with spare `offered`, from the same depot or one upstream, where
   * `unitCost` and the ride together stay below `dearest`. Returns the units met.
   */
  along(
    route: number,
    wanted: number,
    offered: number,
    unitCost: number,
    dearest: number,
    most: number,
  ): number {
    const { deliveries, givers, spare, lendFrom } = this;
    const { visits, units, surplus, lendable } = deliveries;
    const { depot: depotOf, until } = visits;
    const { partCount, lostSaleCost } = this.network;
    const end = visits.routeStart[route + 1];
    let met = 0;
    let visit = visits.routeStart[route];
    for (let count = 0; visit < end && met < most; visit++) {
      const cells = depotOf[visit] * partCount;
      const loan = until[visit] >= lendFrom ? lendable[visit * partCount + offered] : 0;
      spare[count] = surplus[cells + offered] + loan;
      givers[count] = visit;
      count += +(spare[count] > 0);

      while (count > 0 && units[visit * partCount + wanted] > 0 && met < most) {
        const giver = givers[count - 1];
        const cost = unitCost + (visits.ride[visit] - visits.ride[giver]);
        if (cost > dearest || cost >= lostSaleCost[cells + wanted]) break;
        const amount = Math.min(spare[count - 1], units[visit * partCount + wanted], most - met);
        deliveries.takeOwn(giver, offered, amount);
        deliveries.bring(visit, wanted, -amount);
        deliveries.cost += amount * cost;
        met = amount === most - met ? most : met + amount;
        if ((spare[count - 1] -= amount) <= 0) count--;
      }
    }
    this.stopsWalked += visit - visits.routeStart[route];
    return met;
  }
}
