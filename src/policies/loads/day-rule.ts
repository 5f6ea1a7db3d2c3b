import { cellOf } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import type { Route } from '../../network/route.js';
import type { LoadedRoute } from '../../twin/dispatch.js';
import { Loading } from './loading.js';
import type { Swap } from './swaps.js';

/** A depot would like `units` of a part in stock. */
export interface Wish {
  readonly depot: number;
  readonly part: number;
  readonly units: number;
  /** Wishes of higher priority are granted first. */
  readonly priority: number;
}

/** A day's decisions as a rule that is made once and is then quick to follow for any stock and orders. */
export interface DayRule {
  readonly routes: readonly Route[];
  /** The known orders that are brought, in this order. */
  readonly orders: readonly Omit<Wish, 'units'>[];
  /** The substitutes that are brought for orders still unmet. */
  readonly broughtSwaps: readonly Swap[];
  /** In order of priority. */
  readonly wishes: readonly Wish[];
  /** In the order in which they are handed out. */
  readonly swaps: readonly Swap[];
}

export const byPriority = (a: { priority: number }, b: { priority: number }): number =>
  b.priority - a.priority;

/** Loads the vehicles by `rule`. */
export function followRule({ orders, broughtSwaps, wishes }: DayRule, loading: Loading): void {
  const { network, stock, unmet } = loading;
  for (const { depot, part } of orders) {
    const lacking = unmet[cellOf(network, depot, part)];
    if (lacking > 0) loading.bring(depot, part, lacking);
  }
  // Substitutes that are as good as sold do not count towards a wish, so they are set aside meanwhile.
  const setAside: [cell: number, units: number][] = [];
  for (const { depot, substitute, wanted } of broughtSwaps) {
    const lacking = unmet[cellOf(network, depot, wanted)];
    const cell = cellOf(network, depot, substitute);
    if (lacking === 0 || unmet[cell] > 0) continue;
    const units = loading.bring(depot, substitute, lacking);
    stock[cell] -= units;
    setAside.push([cell, units]);
  }
  for (const { depot, part, units } of wishes) {
    const cell = cellOf(network, depot, part);
    if (stock[cell] < units && unmet[cell] === 0) loading.bring(depot, part, units - stock[cell]);
  }
  for (const [cell, units] of setAside) stock[cell] += units;
}

/** The loads that `rule` gives on the outlook's first day. */
export function loadsBy(rule: DayRule, outlook: Outlook, orders: Float64Array | null): LoadedRoute[] {
  const loading = Loading.of(outlook, rule.routes, orders);
  followRule(rule, loading);
  return loading.loadedRoutes();
}
