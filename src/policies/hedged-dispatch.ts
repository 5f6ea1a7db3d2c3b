import type { DemandLaw } from '../demand/law.js';
import type { Outlook } from '../network/outlook.js';
import { loadHighs } from '../planning/lp/highs.js';
import type { Plan } from '../twin/plan.js';
import type { Policy } from '../twin/policy.js';
import { savingSwaps, substitutionsBy } from './loads/swaps.js';
import { bestStockChanges } from './loads/load-program.js';
import { Loading } from './loads/loading.js';
import { loadChanges } from './loads/whole-loads.js';
import { recall, routesAhead } from './memory.js';
import { Valuation } from './value/valuation.js';

/** For a plan that brings no prices of its own. */
const PRICED_DAYS = 14;
const FIRST_ADJUSTMENTS = 8;

/** The worth of stock under `plan`, starting from the prices that it remembers. */
export function valuationOf(outlook: Outlook, plan: Plan): Valuation {
  const memory = recall(plan);
  const dayCount = Math.min(
    outlook.days.length,
    memory?.pricedDays ?? Math.max(PRICED_DAYS, outlook.horizon),
  );
  const valuation = new Valuation(outlook, dayCount, memory?.premiums);
  valuation.settle(routesAhead(outlook, plan), memory?.adjustments ?? FIRST_ADJUSTMENTS);
  return valuation;
}

/** Loads and substitutes by what each unit is worth under the demand laws, for the routes of any plan. */
export const hedgedDispatch: Required<Pick<Policy, 'load' | 'substitute'>> = {
  async load(outlook, plan, orders) {
    const routes = plan.days[0];
    if (routes.length === 0) return [];
    const loading = Loading.of(outlook, routes, orders);
    const valuation = valuationOf(orders ? withKnownDemand(outlook, [orders]) : beforeOrders(outlook), plan);
    loadChanges(loading, bestStockChanges(await loadHighs(), valuation, loading));
    return loading.loadedRoutes();
  },

  substitute(outlook, plan, counters) {
    const reserves = new Map(
      recall(plan)?.reserves.map(([depot, substitute, wanted, units]) => [
        `${depot}/${substitute}/${wanted}`,
        units,
      ]),
    );
    const swaps = savingSwaps(outlook).map((swap) => ({
      ...swap,
      reserve: reserves.get(`${swap.depot}/${swap.substitute}/${swap.wanted}`) ?? 0,
    }));
    return substitutionsBy(swaps, outlook.network, counters);
  },
};

/** Loads that are asked for before the orders are in must cover the day's demand too, whatever the timing. */
function beforeOrders(outlook: Outlook): Outlook {
  return { ...outlook, network: { ...outlook.network, timing: 'loads-first' } };
}

/** The outlook in which the first days' demand is certain to be `known`, by day offset and cell. */
export function withKnownDemand(outlook: Outlook, known: readonly Float64Array[]): Outlook {
  const certain = (quantity: number): DemandLaw => ({ kind: 'constant', quantity });
  const days = outlook.days.map((conditions, offset) =>
    offset < known.length ? { ...conditions, demand: Array.from(known[offset], certain) } : conditions,
  );
  return { ...outlook, days };
}
