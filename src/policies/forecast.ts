import { randomStream } from '../demand/random.js';
import { type Costs, sumCosts } from '../network/costs.js';
import type { Outlook } from '../network/outlook.js';
import { sampleScenarios } from '../planning/scenarios.js';
import type { Schedule } from '../planning/schedule.js';
import { decideDispatch } from '../twin/close-day.js';
import { sellOwnStock } from '../twin/counter.js';
import type { Dispatch } from '../twin/dispatch.js';
import {
  explainLostSales,
  LOST_SALE_REASONS,
  type LostSale,
  type LostSaleReason,
} from '../twin/lost-sales.js';
import { operate } from '../twin/operate.js';
import type { Plan } from '../twin/plan.js';
import type { Policy } from '../twin/policy.js';
import { summarise } from './estimate.js';
import { hedgedDispatch, valuationOf } from './hedged-dispatch.js';
import { followRule } from './loads/day-rule.js';
import { Loading } from './loads/loading.js';
import { substitutionsBy } from './loads/swaps.js';
import { valueRule } from './loads/value-rule.js';
import { routesAhead } from './memory.js';

export interface LikelyLostSale {
  readonly day: number;
  readonly depot: number;
  readonly part: number;
  /** That at least one unit is lost. */
  readonly probability: number;
  readonly expectedUnits: number;
  /** The reason behind most of those units. */
  readonly reason: LostSaleReason;
}

/** Survives a trip through JSON. */
export interface Forecast {
  /** The mean over the plan's days. */
  readonly cost: Costs;
  /** A 95% confidence interval for `cost.total`. */
  readonly low: number;
  readonly high: number;
  /** The total in each scenario. Forecasts with one seed share their scenarios, so these can be paired. */
  readonly totals: readonly number[];
  /** The most expected units first. */
  readonly lostSales: readonly LikelyLostSale[];
}

/** Scenarios times cells, within these numbers of scenarios. */
const SAMPLED_CELLS = 12_000;
const [FEWEST_SCENARIOS, MOST_SCENARIOS] = [10, 100];

/** The decisions of the day that `today` begins with, which is `offset` days into the plan. */
type Dispatcher = (today: Outlook, offset: number, demand: Float64Array) => Dispatch | Promise<Dispatch>;

/**
 * What driving `plan` to its end, with no replanning, is expected to cost and to lose. `policy` loads the
 * vehicles; for the default, `saa`, a quick form of its dispatch stands in, which does not transship.
 */
export async function forecastPlan(
  outlook: Outlook,
  plan: Plan,
  seed: number,
  policy?: Policy,
): Promise<Forecast> {
  const count = Math.max(
    FEWEST_SCENARIOS,
    Math.min(MOST_SCENARIOS, Math.round(SAMPLED_CELLS / outlook.stock.length)),
  );
  const scenarios = sampleScenarios(outlook, count, randomStream(seed, 'forecast', outlook.firstDay));
  const schedule = routesAhead(outlook, plan).slice(0, outlook.horizon);
  const dispatch: Dispatcher =
    (!policy || policy.load === hedgedDispatch.load) && outlook.horizon > 0
      ? quickDispatcher(outlook, plan, schedule)
      : (today, offset, demand) =>
          decideDispatch(
            policy!,
            today,
            { ...plan, firstDay: today.firstDay, days: schedule.slice(offset) },
            demand,
          );

  const costs: Costs[] = [];
  const losses = new Map<string, (LostSale & { day: number })[]>();
  for (const scenario of scenarios) {
    const daily: Costs[] = [];
    let { stock } = outlook;
    for (const [offset, demand] of scenario.entries()) {
      const day = outlook.firstDay + offset;
      const today = {
        ...outlook,
        firstDay: day,
        stock,
        horizon: outlook.horizon - offset,
        days: outlook.days.slice(offset),
      };
      const { deliveries, closing, cost } = operate(today, await dispatch(today, offset, demand), demand);
      for (const sale of explainLostSales(today, deliveries, closing.unmet)) {
        const key = `${day}/${sale.depot}/${sale.part}`;
        losses.set(key, [...(losses.get(key) ?? []), { ...sale, day }]);
      }
      daily.push(cost);
      stock = closing.stock;
    }
    costs.push(sumCosts(daily));
  }
  const lostSales = [...losses.values()].map((sales) => likelihoodOf(sales, count));
  lostSales.sort((a, b) => b.expectedUnits - a.expectedUnits);
  return { ...summarise(costs), totals: costs.map(({ total }) => total), lostSales };
}

function quickDispatcher(outlook: Outlook, plan: Plan, schedule: Schedule): Dispatcher {
  const valuation = valuationOf(outlook, plan);
  const rules = outlook.days
    .slice(0, outlook.horizon)
    .map((_, offset) => valueRule(valuation, offset, schedule[offset] ?? []));
  return (today, offset, demand) => {
    const rule = rules[offset];
    const isKnown = today.network.timing === 'orders-first';
    const loading = Loading.of(today, rule.routes, isKnown ? demand : null);
    followRule(rule, loading);
    const counters = isKnown ? loading : sellOwnStock(loading.stock, demand);
    return {
      routes: loading.loadedRoutes(),
      substitutions: substitutionsBy(rule.swaps, today.network, counters),
    };
  };
}

/** From the losses of one part at one depot on one day, of which each of `scenarios` has at most one. */
function likelihoodOf(sales: readonly (LostSale & { day: number })[], scenarios: number): LikelyLostSale {
  const units = (some: readonly LostSale[]): number => some.reduce((sum, { quantity }) => sum + quantity, 0);
  const byReason = LOST_SALE_REASONS.map((reason) => units(sales.filter((sale) => sale.reason === reason)));
  const [{ day, depot, part }] = sales;
  const reason = LOST_SALE_REASONS[byReason.indexOf(Math.max(...byReason))];
  return {
    day,
    depot,
    part,
    probability: sales.length / scenarios,
    expectedUnits: units(sales) / scenarios,
    reason,
  };
}
