import { type Network, WAREHOUSE } from '../network/network.js';
import type { Outlook, WaitingOrder } from '../network/outlook.js';
import type { Amounts } from './amounts.js';

/** A day's customers, as its counters meet them. */
export interface Queue {
  /** From earlier days, oldest first. */
  readonly waiting: readonly WaitingOrder[];
  /** Whether an order of `waiting` is among those that the twin serves today. */
  readonly isServed: (order: WaitingOrder) => boolean;
  /** By cell, the day's own demand that the twin serves. */
  readonly orders: Float64Array;
  /** By cell, the day's units that recorded sales left unmet. */
  readonly recorded?: Amounts;
}

/** What is left of a queue at the close; both oldest first. */
export interface ClosedQueue {
  /** Those who wait on. */
  readonly waiting: WaitingOrder[];
  /** Those of earlier days whose time is up. */
  readonly expired: WaitingOrder[];
}

/** The day at whose close `order` is lost. The warehouse's own counter takes no orders for later. */
export function lastDayOf({ waitDays, partCount }: Network, { cell, day }: WaitingOrder): number {
  return Math.floor(cell / partCount) === WAREHOUSE ? day : day + waitDays[cell % partCount];
}

/** What a unit of `cell` costs for each close at which it waits. */
export function waitingCostOf(network: Network, cell: number): number {
  return network.waitRate * network.lostSaleCost[cell];
}

/**
 * Turns `unmet` (by cell), in place, from what the counters could not serve into what is lost. The oldest were
 * served first, so it is the youngest who are left.
 */
export function closeQueue(
  { network, firstDay: day }: Outlook,
  queue: Queue,
  unmet: Float64Array,
): ClosedQueue {
  const leftOf = (order: WaitingOrder): WaitingOrder => {
    const units = Math.min(order.units, unmet[order.cell]);
    unmet[order.cell] -= units;
    return { ...order, units };
  };
  const todays: WaitingOrder[] = [];
  for (let cell = 0; cell < unmet.length; cell++)
    if (unmet[cell] > 0) todays.push(leftOf({ cell, day, units: queue.orders[cell] }));
  for (const [cell, units] of queue.recorded?.inOrder() ?? [])
    todays.push({ cell, day, units, recorded: true });
  const earlier = queue.waiting.toReversed().map((order) => (queue.isServed(order) ? leftOf(order) : order));

  const closed: ClosedQueue = { waiting: [], expired: [] };
  for (const order of earlier.reverse().concat(todays)) {
    if (order.units === 0) continue;
    const isLost = lastDayOf(network, order) <= day;
    if (isLost) unmet[order.cell] += order.units;
    if (!isLost) closed.waiting.push(order);
    else if (order.day < day) closed.expired.push(order);
  }
  return closed;
}
