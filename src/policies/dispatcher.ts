import type { Outlook } from '../network/outlook.js';
import { decideDispatch } from '../twin/close-day.js';
import { sellOwnStock } from '../twin/counter.js';
import type { Dispatch } from '../twin/dispatch.js';
import type { Plan } from '../twin/plan.js';
import type { Policy } from '../twin/policy.js';
import { hedgedDispatch, valuationOf } from './hedged-dispatch.js';
import { type DayRule, followRule } from './loads/day-rule.js';
import { Loading } from './loads/loading.js';
import { substitutionsBy } from './loads/swaps.js';
import { valueRule } from './loads/value-rule.js';
import { routesAhead } from './memory.js';
import { rulesUpTo } from './milk-runs.js';
import { levelsOf, orderUpToPolicy } from './order-up-to.js';

/** The decisions of the day that `today` begins with, given its demand by cell. */
export type Dispatcher = (today: Outlook, demand: Float64Array) => Dispatch | Promise<Dispatch>;

/** Dispatches the days of `plan` for `policy`. Built-in loading is made into rules once, not asked for every time. */
export function dispatcherOf(outlook: Outlook, plan: Plan, policy: Policy): Dispatcher {
  const ahead = routesAhead(outlook, plan);
  const schedule = Array.from({ length: outlook.horizon }, (_, offset) => ahead[offset] ?? []);
  if (policy.load === hedgedDispatch.load && schedule.length > 0) {
    const valuation = valuationOf(outlook, plan);
    return byRules(
      outlook,
      schedule.map((routes, offset) => valueRule(valuation, offset, routes)),
    );
  }
  if (policy.load === orderUpToPolicy.load) {
    const ruleFor = rulesUpTo(outlook);
    return byRules(
      outlook,
      schedule.map((routes, offset) => ruleFor(offset, routes, levelsOf(plan))),
    );
  }
  return (today, demand) => {
    const days = schedule.slice(today.firstDay - outlook.firstDay);
    return decideDispatch(policy, today, { ...plan, firstDay: today.firstDay, days }, demand);
  };
}

function byRules({ network, firstDay }: Outlook, rules: readonly DayRule[]): Dispatcher {
  const ordersAreKnown = network.timing === 'orders-first';
  return (today, demand) => {
    const rule = rules[today.firstDay - firstDay];
    const loading = Loading.of(today, rule.routes, ordersAreKnown ? demand : null);
    followRule(rule, loading);
    const counters = ordersAreKnown ? loading : sellOwnStock(loading.stock, demand);
    return { routes: loading.loadedRoutes(), substitutions: substitutionsBy(rule.swaps, network, counters) };
  };
}
