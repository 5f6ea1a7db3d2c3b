import type { Outlook } from '../network/outlook.js';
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

/** The worth of stock under `plan`, at the prices that it remembers. */
export function valuationOf(outlook: Outlook, plan: Plan, premises = Premises.of(outlook)): Valuation {
  const memory = recall(plan);
  const valuation = new Valuation(premises, routesAhead(outlook, plan), memory?.premiums);
  if (!memory) valuation.settle(FIRST_ROUNDS);
  return valuation;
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
    // Loads that are asked for before the orders are in must serve that day's customers too, whatever the timing.
    const premises = new Premises(outlook, DemandAhead.byLaws(outlook, orders), undefined, orders !== null);
    const valuation = valuationOf(outlook, plan, premises);
    valuation.settle(recall(plan)?.adjustments ?? 0);
    const rule = loadingByValue(valuation, 0, routes);
    if (routes.flat().length * outlook.network.partCount > LARGEST_LOAD_PROGRAM) rule.load(loading);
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
