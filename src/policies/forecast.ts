import { randomStream } from '../demand/random.js';
import { type Costs, costsOf, sumCosts } from '../network/costs.js';
import type { Outlook } from '../network/outlook.js';
import { sampleScenarios } from '../planning/scenarios.js';
import { estimateOf, mean } from '../planning/statistics.js';
import { decideDispatch } from '../twin/close-day.js';
import { explainLostSales, type LostSaleReason } from '../twin/lost-sales.js';
import { operate } from '../twin/operate.js';
import type { Plan } from '../twin/plan.js';
import type { Policy } from '../twin/policy.js';
import { fallbackPolicy } from './fallback.js';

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

const SCENARIOS = 20;

/** What driving `plan` to its end is expected to cost and to lose, when `policy` loads the vehicles. */
export async function forecastPlan(
  outlook: Outlook,
  plan: Plan,
  seed: number,
  policy: Policy = fallbackPolicy,
): Promise<Forecast> {
  const random = randomStream(seed, 'forecast', outlook.firstDay);
  const costs: Costs[] = [];
  const likely = new Map<string, LikelyLostSale>();
  for (const scenario of sampleScenarios(outlook, SCENARIOS, random)) {
    let { stock } = outlook;
    const daily: Costs[] = [];
    for (const [offset, demand] of scenario.entries()) {
      const day = outlook.firstDay + offset;
      const today = { ...outlook, firstDay: day, stock, days: outlook.days.slice(offset) };
      const rest = { ...plan, firstDay: day, days: plan.days.slice(offset) };
      const dispatch = await decideDispatch(policy, today, rest, demand);
      const { deliveries, closing, cost } = operate(today, dispatch, demand);
      for (const { depot, part, quantity, reason } of explainLostSales(today, deliveries, closing.unmet)) {
        const key = `${day}/${depot}/${part}`;
        const probability = (likely.get(key)?.probability ?? 0) + 1 / SCENARIOS;
        const expectedUnits = (likely.get(key)?.expectedUnits ?? 0) + quantity / SCENARIOS;
        likely.set(key, { day, depot, part, probability: Math.min(1, probability), expectedUnits, reason });
      }
      daily.push(cost);
      stock = closing.stock;
    }
    costs.push(sumCosts(daily));
  }
  const totals = costs.map(({ total }) => total);
  const { low, high } = estimateOf(totals);
  const lostSales = [...likely.values()].sort((a, b) => b.expectedUnits - a.expectedUnits);
  return { cost: costsOf((kind) => mean(costs.map((each) => each[kind]))), low, high, totals, lostSales };
}
