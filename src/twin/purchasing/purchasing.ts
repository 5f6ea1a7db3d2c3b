import type { Network, OnOrder } from '../../network/network.js';
import { MAX_DAY, type NetworkSpec } from '../../network/spec.js';
import type { PartQuantity } from '../dispatch.js';
import type { SupplyDisruption } from '../disruption.js';
import type { TwinState } from '../state.js';
import type { Delays } from './lead-times.js';

/** One line of a purchase order, with the units that are still to come. */
export interface OpenOrder extends OnOrder {
  /** The order's number. */
  readonly order: string;
  /** The twin made that number up, so the buyer's own may still take its place. */
  readonly isUnnumbered?: true;
  /** With the units that have come. */
  readonly ordered: number;
  /** Unknown for an order that came with the network. */
  readonly orderedOn?: number;
  /** In a simulated world, the days after `dueDay` on which it will really come. No policy is shown them. */
  readonly slip?: number;
}

/** Units that came against an order on `day`. */
export interface Receipt extends PartQuantity {
  readonly day: number;
}

/** What a twin keeps about buying. Survives a trip through JSON. */
export interface Purchasing {
  /** By part, then the oldest first. */
  readonly orders: readonly OpenOrder[];
  /** What the twin has been told of since the last close. */
  readonly receipts: readonly Receipt[];
  readonly delays: Delays;
  /** Those that have not ended, since they also strike orders that are yet to be placed. */
  readonly disruptions: readonly SupplyDisruption[];
}

export const NO_PURCHASING: Purchasing = { orders: [], receipts: [], delays: {}, disruptions: [] };

/** The network's own open orders, as the book has them. */
export function listedOrders({ spec, partIndex }: Network): OpenOrder[] {
  const listed = (spec.openOrders ?? []).filter(({ quantity }) => quantity > 0);
  return listed.map((row) => ({
    order: numberOf(row),
    ...(row.order === undefined && { isUnnumbered: true }),
    part: partIndex.get(row.part)!,
    quantity: row.quantity,
    ordered: row.quantity,
    dueDay: row.dueDay,
  }));
}

function numberOf({ order, dueDay }: NonNullable<NetworkSpec['openOrders']>[number]): string {
  return order ?? `open-${dueDay}`;
}

export function inBookOrder(orders: readonly OpenOrder[]): OpenOrder[] {
  return orders.toSorted(
    (a, b) => a.part - b.part || (a.orderedOn ?? -MAX_DAY) - (b.orderedOn ?? -MAX_DAY) || a.dueDay - b.dueDay,
  );
}

/** None for a network that buys nothing. */
export function initialPurchasing(network: Network): Purchasing | undefined {
  const orders = inBookOrder(listedOrders(network));
  return orders.length > 0 || network.suppliers.length > 0 ? { ...NO_PURCHASING, orders } : undefined;
}

/** The day on which a simulated world delivers. */
export function deliveryDayOf({ dueDay, slip = 0 }: OpenOrder): number {
  return dueDay + slip;
}

/** Says which orders reach the warehouse on the open day unannounced. For a real twin none does. */
export function arrivesToday({ day, isReal, purchasing }: TwinState): (order: OpenOrder) => boolean {
  // A receipt says all that came of its part.
  const told = new Set(purchasing?.receipts.map(({ part }) => part));
  return (order) => !isReal && deliveryDayOf(order) <= day + 1 && !told.has(order.part);
}

/**
 * What has not reached the book stock, by the day on which it is expected. Loads must not rest on what may not come,
 * so an order that is not there on its day is expected tomorrow, and one that is n days late in n more.
 */
export function expectedOrders(state: TwinState): OnOrder[] {
  const { orders, receipts } = state.purchasing ?? NO_PURCHASING;
  const today = state.day + 1;
  const isHere = arrivesToday(state);
  const expectedOn = ({ dueDay }: OpenOrder): number =>
    dueDay > today ? dueDay : today + Math.max(1, today - dueDay);
  return [
    ...receipts.flatMap(({ day, part, quantity }) => (day === today ? { part, quantity, dueDay: day } : [])),
    ...orders.map((order) => ({
      part: order.part,
      quantity: order.quantity,
      dueDay: isHere(order) ? today : expectedOn(order),
    })),
  ];
}
