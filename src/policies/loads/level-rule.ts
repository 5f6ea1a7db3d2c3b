import { cellOf } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import type { Route } from '../../network/route.js';
import { curveFor, lotsWorthMore, type Shelf, valueBeforeDemand } from '../value/shelf.js';
import { byPriority, type DayRule, type Wish } from './day-rule.js';
import { savingSwaps } from './swaps.js';

/** The rule that brings all known orders, then grants `wishes`, and substitutes wherever that is cheaper. */
export function levelRule(outlook: Outlook, routes: readonly Route[], wishes: Wish[]): DayRule {
  const { network } = outlook;
  const orders = routes.flat().flatMap((depot) =>
    network.parts.map((_, part) => ({
      depot,
      part,
      priority: network.lostSaleCost[cellOf(network, depot, part)],
    })),
  );
  const swaps = savingSwaps(outlook);
  return {
    routes,
    orders: orders.sort(byPriority),
    broughtSwaps: [],
    wishes: wishes.sort(byPriority),
    swaps,
  };
}

/**
 * A wish for each unit that is sold from day `from` until before day `until` with a chance above `risk`.
 * That chance is its priority, so that scarce stock leaves all depots with the same chance of running out.
 */
export function wishesByChance(
  depot: number,
  shelves: readonly Shelf[],
  from: number,
  until: number,
  risk: number,
): Wish[] {
  const chances = curveFor(shelves);
  return shelves.flatMap((shelf, part) => {
    for (let offset = Math.min(until, shelf.demand.length) - 1; offset >= from; offset--)
      valueBeforeDemand(shelf, offset, chances, 1);
    return Array.from({ length: lotsWorthMore(shelf, chances, risk) }, (_, below) => ({
      depot,
      part,
      units: Math.round((below + 1) * shelf.lot),
      priority: chances[shelf.at + below + 1],
    }));
  });
}
