import type { Outlook } from '../network/outlook.js';
import type { Route } from '../network/route.js';
import type { DayRule } from './loads/day-rule.js';
import { levelRule, wishesByChance } from './loads/level-rule.js';
import { type Shelf, shelvesOf } from './value/shelf.js';

/** Order-up-to levels: stock for so many days' demand, but for a chance of `risk`. */
export interface Levels {
  readonly coverDays: number;
  readonly risk: number;
}

export const USUAL_LEVELS: Levels = { coverDays: 3, risk: 0.05 };

/** Makes the rule for day `offset` of the outlook that fills the depots on `routes` up to `levels`. */
export function rulesUpTo(
  outlook: Outlook,
): (offset: number, routes: readonly Route[], levels: Levels) => DayRule {
  const shelves: Shelf[][] = [];
  return (offset, routes, { coverDays, risk }) => {
    // Known orders are brought on top of the levels.
    const from = offset + (outlook.network.timing === 'orders-first' ? 1 : 0);
    const wishes = routes.flat().flatMap((depot) => {
      shelves[depot] ??= shelvesOf(outlook, depot, outlook.days.length);
      return wishesByChance(depot, shelves[depot], from, from + coverDays, risk);
    });
    return levelRule(outlook, routes, wishes);
  };
}
