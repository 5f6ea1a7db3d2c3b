import { knowsOrdersAtLoading } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { type CounterRule, substitutionsBy } from '../planning/loads/counter-rule.js';
import type { LoadingRule } from '../planning/loads/loading-rule.js';
import { Loading } from '../planning/loads/loading.js';
import type { Scenario } from '../planning/scenarios.js';
import { countersAfter } from '../twin/counter.js';
import type { Dispatch } from '../twin/dispatch.js';
import { operate, type Operations } from '../twin/operate.js';

/** The decisions of the day that `today` begins with, given its demand by cell. */
export type Dispatcher = (today: Outlook, demand: Float64Array) => Dispatch | Promise<Dispatch>;

/** Dispatches by rules, one for each of the outlook's days. */
export function byRules(
  { network, firstDay }: Outlook,
  loadingRules: readonly LoadingRule[],
  counterOn: (offset: number) => CounterRule,
): Dispatcher {
  const knowsOrders = knowsOrdersAtLoading(network);
  const counterRules = loadingRules.map((_, offset) => counterOn(offset));
  return (today, demand) => {
    const offset = today.firstDay - firstDay;
    const loading = Loading.of(today, loadingRules[offset].routes, knowsOrders ? demand : null);
    loadingRules[offset].load(loading);
    // The loading has served those who wait as far as it could, and holds what they still lack.
    const toServe = knowsOrders ? null : demand.map((units, cell) => units + loading.unmet[cell]);
    const counters = toServe ? countersAfter({ ...today, waiting: [] }, loading.stock, toServe) : loading;
    return {
      routes: loading.loadedRoutes(),
      substitutions: substitutionsBy(counterRules[offset], network, counters),
    };
  };
}

/** Lives through `scenario` under the rules of a day, with no replanning, and tells `onDay` how each day went. */
export async function rollOut(
  outlook: Outlook,
  dispatch: Dispatcher,
  scenario: Scenario,
  onDay: (operations: Operations, today: Outlook) => void,
): Promise<void> {
  let today = outlook;
  for (const demand of scenario) {
    const operations = operate(today, await dispatch(today, demand), demand);
    onDay(operations, today);
    const { firstDay, horizon, days } = today;
    today = {
      ...today,
      firstDay: firstDay + 1,
      stock: operations.closing.stock,
      waiting: operations.closing.waiting,
      horizon: horizon - 1,
      days: days.slice(1),
    };
  }
}
