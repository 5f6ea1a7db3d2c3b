import { type Costs, costsOf } from '../network/costs.js';
import {
  cellOf,
  knowsOrdersAtLoading,
  type Network,
  roomUsed,
  TOLERANCE,
  WAREHOUSE,
} from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { BrokenRule } from './broken-rule.js';
import { type ClosedCounters, handOutSubstitutes, sellOwnStock, stillPossible } from './counter.js';
import type { Dispatch, LoadedRoute, Substitution } from './dispatch.js';
import { type Deliveries, drive } from './drive.js';
import type { Counters } from './policy.js';
import { type BookedSales, bookSales, type Sale } from './sales.js';

/** What a day's decisions and demand came to. */
export interface Operations {
  readonly deliveries: Deliveries;
  /** `stock` is the closing stock and `unmet` the lost sales. */
  readonly closing: ClosedCounters;
  /** By cell: the demand that was served here, and that of the recorded sales. */
  readonly demand: Float64Array;
  /** Those handed out here, then the recorded ones. */
  readonly substitutions: readonly Substitution[];
  readonly shortfalls: BookedSales['shortfalls'];
  readonly cost: Costs;
}

/** Says that a day's routes were driven and these sales made, whatever the books allowed. */
export interface Facts {
  readonly sales: readonly Sale[];
}

/**
 * The rules of a day: drives `dispatch` on the outlook's first day, serves `demand` (by cell) and counts the cost.
 * The `closed` depots lose all of their demand. Throws a BrokenRule if the dispatch is impossible. With `facts`
 * it is past refusing, and the books give way instead.
 */
export function operate(
  outlook: Outlook,
  dispatch: Dispatch,
  demand: Float64Array,
  closed: readonly number[] = [],
  facts?: Facts,
): Operations {
  const { network } = outlook;
  const orders = servableOrders(network, demand, closed);
  const { deliveries, sold, counters } = deliverAndSell(outlook, dispatch.routes, orders, facts);
  const substitutions = facts
    ? stillPossible(outlook, counters, dispatch.substitutions)
    : dispatch.substitutions;
  const served = handOutSubstitutes(outlook, counters, substitutions);
  const closing = {
    stock: served.stock,
    unmet: plus(
      served.unmet.map((units, cell) => units + demand[cell] - orders[cell]),
      sold?.unmet,
    ),
    substitutionCost: plus(served.substitutionCost, sold?.substitutionCost),
  };
  if (!facts) checkDepotRoom(outlook, deliveries, closing.stock, orders);

  const amounts = {
    routing: network.fleet.costPerKm * sum(deliveries.routes.map(({ km }) => km)),
    holding: dot(closing.stock, network.holdingCost) + overflowCost(network, closing.stock),
    transshipment: sum(deliveries.transshipmentCost),
    substitution: sum(closing.substitutionCost),
    lostSales: dot(closing.unmet, network.lostSaleCost),
  };
  return {
    deliveries,
    closing,
    demand: plus(demand, sold?.demand),
    substitutions: [...substitutions, ...(sold?.substitutions ?? [])],
    shortfalls: sold?.shortfalls ?? [],
    cost: costsOf((kind) => amounts[kind]),
  };
}

/** The day up to the point where substitutes are offered: vehicles, then recorded sales, then `orders`. */
export function deliverAndSell(
  outlook: Outlook,
  routes: readonly LoadedRoute[],
  orders: Float64Array,
  facts?: Facts,
): { deliveries: Deliveries; sold?: BookedSales; counters: Counters } {
  const deliveries = drive(outlook, routes, facts !== undefined);
  const sold = facts && bookSales(outlook.network, deliveries.stock, facts.sales);
  return { deliveries, sold, counters: sellOwnStock((sold ?? deliveries).stock, orders) };
}

/** `demand` without that of the `closed` depots. */
export function servableOrders(
  network: Network,
  demand: Float64Array,
  closed: readonly number[],
): Float64Array {
  const orders = demand.slice();
  for (const depot of closed) orders.fill(0, cellOf(network, depot, 0), cellOf(network, depot + 1, 0));
  return orders;
}

/** A day's charge for the part of the warehouse's stock that does not fit. */
export function overflowCost(network: Network, stock: ArrayLike<number>): number {
  return (
    network.overflowCost * Math.max(0, roomUsed(network, stock, WAREHOUSE) - network.capacity[WAREHOUSE])
  );
}

function checkDepotRoom(
  { network, firstDay, stock: opening }: Outlook,
  deliveries: Deliveries,
  closing: Float64Array,
  orders: Float64Array,
): void {
  const ordersAreKnown = knowsOrdersAtLoading(network);
  const fits = (stock: Float64Array, depot: number): boolean =>
    roomUsed(network, stock, depot) <= network.capacity[depot] + TOLERANCE;
  for (const { depot, drop } of deliveries.routes.flatMap(({ stops }) => stops)) {
    if (drop.length === 0 || fits(ordersAreKnown ? closing : deliveries.stock, depot)) continue;
    // A depot that a count put above its capacity may still be brought that day's orders.
    const ordersOnly = drop.every(({ part, quantity }) => quantity <= orders[cellOf(network, depot, part)]);
    if (ordersAreKnown && ordersOnly && !fits(opening, depot)) continue;
    throw new BrokenRule(firstDay, `the drop does not fit at ${network.sites[depot].id}`);
  }
}

function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

function dot(units: Float64Array, prices: Float64Array): number {
  return units.reduce((total, quantity, cell) => total + quantity * prices[cell], 0);
}

function plus(amounts: Float64Array, more: Float64Array | undefined): Float64Array {
  return more ? amounts.map((amount, cell) => amount + more[cell]) : amounts;
}
