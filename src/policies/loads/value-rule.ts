import type { Route } from '../../network/route.js';
import { lotsWorthMore } from '../value/shelf.js';
import type { Valuation } from '../value/valuation.js';
import { byPriority, type DayRule, type Wish } from './day-rule.js';
import type { Swap } from './swaps.js';

/** The rule for day `offset` that loads the units of greatest gain first. It does not transship. */
export function valueRule(valuation: Valuation, offset: number, routes: readonly Route[]): DayRule {
  const { prices, depots, outlook } = valuation;
  const { size, lostSaleCost } = outlook.network;
  const orders: Omit<Wish, 'units'>[] = [];
  const wishes: Wish[] = [];
  const visited = new Set(routes.flat());
  for (const depot of visited) {
    const { shelves, loadingValues } = depots[depot - 1];
    shelves.forEach((shelf, part) => {
      const keeping = prices.keeping(offset, part);
      const priorityOf = (value: number): number => (value - prices.byDay[offset][part]) / size[part];
      if (lostSaleCost[shelf.cell] > keeping)
        orders.push({ depot, part, priority: priorityOf(lostSaleCost[shelf.cell]) });
      const wanted = lotsWorthMore(shelf, loadingValues[offset], keeping);
      for (let lots = 1; lots <= wanted; lots++) {
        const priority = priorityOf(loadingValues[offset][shelf.at + lots]);
        wishes.push({ depot, part, units: Math.round(lots * shelf.lot), priority });
      }
    });
  }
  const swaps = valueSwaps(valuation, offset);
  const broughtSwaps = swaps.filter(
    ({ depot, substitute, saving }) => visited.has(depot) && saving > prices.keeping(offset, substitute),
  );
  return { routes, orders: orders.sort(byPriority), broughtSwaps, wishes: wishes.sort(byPriority), swaps };
}

/** A substitute is handed out unless it is worth more on the shelf than it saves. */
function valueSwaps({ depots }: Valuation, offset: number): Swap[] {
  return depots.flatMap(({ rules, shelves, closingValues }) =>
    rules.map((swap) => {
      const shelf = shelves[swap.substitute];
      const reserve = Math.round(lotsWorthMore(shelf, closingValues[offset], swap.saving) * shelf.lot);
      return reserve > 0 ? { ...swap, reserve } : swap;
    }),
  );
}
