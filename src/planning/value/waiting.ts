import type { Network } from '../../network/network.js';
import type { Outlook, WaitingOrder } from '../../network/outlook.js';

/** Of the customers who find a shelf empty in the `days` before a visit, the share that are still waiting for it. */
export function waitingShare({ waitDays }: Network, part: number, days: number): number {
  return days > 0 ? Math.min(1, waitDays[part] / days) : 0;
}

/**
 * What a unit short costs on an average one of the `days` before a visit. With lost-sale cost b, wait rate r and
 * patience w, a customer who comes n days before it costs b·r·n + `orderCost` if n ≤ w, and b·(1 + r·w) if not.
 */
export function shortageCost(network: Network, cell: number, days: number, orderCost: number): number {
  const { waitDays, waitRate, lostSaleCost, partCount } = network;
  const patience = waitDays[cell % partCount];
  if (patience === 0) return lostSaleCost[cell];
  const share = waitingShare(network, cell % partCount, days);
  const served = (lostSaleCost[cell] * waitRate * (share * days + 1)) / 2 + orderCost;
  return share * served + (1 - share) * lostSaleCost[cell] * (1 + waitRate * patience);
}

/** The customers who are waiting this morning. They are known demand at a depot's first visit. */
export class WaitingOrders {
  readonly unitsByPart: Float64Array;
  private readonly bySite: WaitingOrder[][];

  constructor(private readonly outlook: Outlook) {
    const { sites, partCount } = outlook.network;
    this.bySite = sites.map(() => []);
    this.unitsByPart = new Float64Array(partCount);
    for (const order of outlook.waiting ?? []) {
      this.bySite[Math.floor(order.cell / partCount)].push(order);
      this.unitsByPart[order.cell % partCount] += order.units;
    }
  }

  /** Those who are still there if the vehicle comes on day offset `day`. */
  at(depot: number, day: number): readonly WaitingOrder[] {
    return this.bySite[depot].filter((order) => day <= this.lastDayOf(order));
  }

  /** What the depot's cost if its first visit is on `day`, when an order that is met costs `orderCost`. */
  cost(depot: number, day: number, orderCost: (part: number) => number): number {
    const { lostSaleCost, waitRate, partCount } = this.outlook.network;
    let cost = 0;
    for (const order of this.bySite[depot]) {
      const { cell, units } = order;
      const lastDay = this.lastDayOf(order);
      const ending = day <= lastDay ? orderCost(cell % partCount) : lostSaleCost[cell];
      cost += units * (lostSaleCost[cell] * waitRate * Math.min(day, lastDay) + ending);
    }
    return cost;
  }

  private lastDayOf({ cell, day }: WaitingOrder): number {
    const { network, firstDay } = this.outlook;
    return Math.max(0, day + network.waitDays[cell % network.partCount] - firstDay);
  }
}
