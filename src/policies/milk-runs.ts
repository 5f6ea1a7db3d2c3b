import type { Outlook } from '../network/outlook.js';
import type { Route } from '../network/route.js';
import type { LoadedRoute } from '../twin/dispatch.js';
import { type DayRule, followRule } from './loads/day-rule.js';
import { levelRule, wishesByChance } from './loads/level-rule.js';
import { Loading } from './loads/loading.js';
import { type Shelf, shelvesOf } from './value/shelf.js';

/** Order-up-to levels: stock for so many days' demand, but for a chance of `risk`. */
export interface Levels {
  readonly coverDays: number;
  readonly risk: number;
}

/** The rule for day `offset` that fills the depots on `routes` up to `levels`. */
export function ruleUpTo(
  outlook: Outlook,
  offset: number,
  routes: readonly Route[],
  { coverDays, risk }: Levels,
  shelvesAt: (depot: number) => readonly Shelf[],
): DayRule {
  // Known orders are brought on top of the levels.
  const from = offset + (outlook.network.timing === 'orders-first' ? 1 : 0);
  const wishes = routes
    .flat()
    .flatMap((depot) => wishesByChance(depot, shelvesAt(depot), from, from + coverDays, risk));
  return levelRule(outlook, routes, wishes);
}

/** The loads that fill the depots on the first day's `routes` up to `levels`. */
export function loadUpTo(
  outlook: Outlook,
  routes: readonly Route[],
  levels: Levels,
  orders: Float64Array | null,
): LoadedRoute[] {
  const loading = Loading.of(outlook, routes, orders);
  followRule(
    ruleUpTo(outlook, 0, routes, levels, (depot) => shelvesOf(outlook, depot, outlook.days.length)),
    loading,
  );
  return loading.loadedRoutes();
}
