import { randomStream } from '../demand/random.js';
import { type Costs, sumCosts } from '../network/costs.js';
import type { Outlook } from '../network/outlook.js';
import { sampleScenarios } from '../planning/scenarios.js';
import {
  explainLostSales,
  LOST_SALE_REASONS,
  type LostSale,
  type LostSaleReason,
} from '../twin/lost-sales.js';
import { operate } from '../twin/operate.js';
import type { Plan } from '../twin/plan.js';
import { dispatcherOf } from './dispatcher.js';
import { summarise } from './estimate.js';
import { saaPolicy } from './saa.js';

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

/**
 * What driving `plan` to its end, with no replanning, is expected to cost and to lose when `policy` loads
 * the vehicles. For `saa` the quick form of its loading stands in, which does not transship.
 */
export async function forecastPlan(
  outlook: Outlook,
  plan: Plan,
  seed: number,
  policy = saaPolicy,
  effort = 1,
): Promise<Forecast> {
  const affordable = Math.min(MOST_SCENARIOS, SAMPLED_CELLS / outlook.stock.length);
  const count = Math.max(FEWEST_SCENARIOS, Math.round(Math.min(1, effort) * affordable));
  const scenarios = sampleScenarios(outlook, count, randomStream(seed, 'forecast', outlook.firstDay));
  const dispatch = dispatcherOf(outlook, plan, policy);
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
      const { deliveries, closing, cost } = operate(today, await dispatch(today, demand), demand);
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
