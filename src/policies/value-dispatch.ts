import { knowsOrdersAtLoading } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { withExpectedPurchases } from '../planning/buying/expected-purchases.js';
import { substitutionsBy, withoutReserves } from '../planning/loads/counter-rule.js';
import { bestStockChanges } from '../planning/loads/load-program.js';
import { Loading } from '../planning/loads/loading.js';
import { counterByValue, loadingByValue } from '../planning/loads/value-rule.js';
import { loadChanges } from '../planning/loads/whole-loads.js';
import { firstDayOfRecourse } from '../planning/lp/exact-recourse.js';
import { loadHighs } from '../planning/lp/highs.js';
import { DemandAhead } from '../planning/value/demand-ahead.js';
import { Premises } from '../planning/value/premises.js';
import { Valuation } from '../planning/value/valuation.js';
import type { Plan } from '../twin/plan.js';
import type { Policy } from '../twin/policy.js';
import { certainFuture } from './certain-future.js';
import { recall, routesAhead } from './memory.js';

/** Rounds of prices for a plan that brings none of its own. */
const FIRST_ROUNDS = 10;
/** Stops times parts. With more, one unit is so small a share of a load that the greedy rule is as good. */
const LARGEST_LOAD_PROGRAM = 2500;

/** One plan is valued several times over: for its empty stops, its estimate, its loads and its substitutes. */
const valuations = new WeakMap<Outlook, { memory: Plan['memory']; routes: string; valuation: Valuation }>();

/** The worth of stock under `plan`, at the prices that it remembers. Leave it as it is. */
export function valuationOf(outlook: Outlook, plan: Plan): Valuation {
  const routes = JSON.stringify([plan.firstDay, plan.days]);
  const known = valuations.get(outlook);
  if (known && known.memory === plan.memory && known.routes === routes) return known.valuation;
  valuations.delete(outlook);
  const valuation = newValuation(Premises.of(withExpectedPurchases(outlook)), plan);
  valuations.set(outlook, { memory: plan.memory, routes, valuation });
  return valuation;
}

function newValuation(premises: Premises, plan: Plan, adjustments = 0): Valuation {
  const memory = recall(plan);
  const valuation = new Valuation(premises, routesAhead(premises.outlook, plan), memory?.premiums);
  valuation.settle(memory || !premises.hasPremiums ? adjustments : FIRST_ROUNDS);
  return valuation;
}

/** The same once `orders` are in. Loads that are asked for before that must serve the day's customers too, whatever the timing. */
function valuationAtLoading(outlook: Outlook, plan: Plan, orders: Float64Array | null): Valuation {
  const adjustments = recall(plan)?.adjustments ?? 0;
  if (adjustments === 0 && !orders && !knowsOrdersAtLoading(outlook.network))
    return valuationOf(outlook, plan);
  const premises = new Premises(
    withExpectedPurchases(outlook),
    DemandAhead.byLaws(outlook, orders),
    undefined,
    orders !== null,
  );
  return newValuation(premises, plan, adjustments);
}

/** Loads and substitutes by what each unit is worth, for the routes of any plan. */
export const dispatchByValue: Required<Pick<Policy, 'load' | 'substitute'>> = {
  async load(outlook, plan, orders) {
    const routes = plan.days[0];
    if (routes.length === 0) return [];
    const loading = Loading.of(outlook, routes, orders);
    const certain = certainFuture(outlook);
    if (certain) {
      const scenario = orders ? certain.scenario.with(0, orders) : certain.scenario;
      const schedule = routesAhead(outlook, plan, scenario.length);
      loadChanges(loading, firstDayOfRecourse(await loadHighs(), certain.outlook, schedule, scenario));
      return loading.loadedRoutes();
    }
    const valuation = valuationAtLoading(outlook, plan, orders);
    const rule = loadingByValue(valuation, 0, routes);
    const isLarge = routes.flat().length * outlook.network.partCount > LARGEST_LOAD_PROGRAM;
    // Only the greedy rule keeps a reserve of rented parts.
    if (isLarge || valuation.premises.hasRents) rule.load(loading);
    else {
      loadChanges(loading, bestStockChanges(await loadHighs(), valuation, loading));
      rule.finish(loading);
    }
    return loading.loadedRoutes();
  },

  substitute(outlook, plan, counters) {
    const { network } = outlook;
    const isWanted = substitutionsBy(withoutReserves(outlook), network, counters).length > 0;
    return isWanted ? substitutionsBy(counterByValue(valuationOf(outlook, plan), 0), network, counters) : [];
  },
};
