import { type Costs, costsOf } from '../network/costs.js';
import type { Outlook } from '../network/outlook.js';
import type { Scenario } from '../planning/scenarios.js';
import { routingCost } from '../planning/schedule.js';
import { overflowCost } from '../twin/operate.js';
import { type DayRule, followRule, followSwaps } from './loads/day-rule.js';
import { Loading } from './loads/loading.js';

export interface Rollout {
  /** By day offset. */
  readonly costs: readonly Costs[];
  /** By cell, after the last day. */
  readonly stock: Float64Array;
}

/**
 * Lives through `scenario` under a rule for each day, which sees no later day's demand. It costs what
 * `operate` would, without the checks and records that would make thousands of days too slow.
 */
export function rollOut(outlook: Outlook, rules: readonly DayRule[], scenario: Scenario): Rollout {
  const { network, days } = outlook;
  const { partCount, holdingCost, lostSaleCost } = network;
  const stock = outlook.stock.slice();
  const unmet = new Float64Array(stock.length);
  const changes = new Float64Array(stock.length);
  const sell = (demand: Float64Array): void => {
    for (let cell = partCount; cell < stock.length; cell++) {
      const sold = Math.min(stock[cell], demand[cell]);
      stock[cell] -= sold;
      unmet[cell] = demand[cell] - sold;
    }
  };

  const costs = rules.map((rule, offset) => {
    const routing = routingCost({ ...outlook, days: [days[offset]] }, [rule.routes]);
    const amounts = { routing, holding: 0, transshipment: 0, substitution: 0, lostSales: 0 };
    for (let part = 0; part < partCount; part++) stock[part] += days[offset].supply[part];
    if (network.timing === 'orders-first') sell(scenario[offset]);
    const loading = new Loading(network, rule.routes, stock, unmet, changes);
    followRule(rule, loading);
    if (network.timing === 'loads-first') sell(scenario[offset]);
    followSwaps(
      rule.swaps,
      loading,
      ({ unitCost }, quantity) => (amounts.substitution += unitCost * quantity),
    );

    let [holding, lostSales] = [overflowCost(network, stock), 0];
    for (let cell = 0; cell < stock.length; cell++) {
      holding += stock[cell] * holdingCost[cell];
      lostSales += unmet[cell] * lostSaleCost[cell];
    }
    unmet.fill(0);
    [amounts.holding, amounts.lostSales] = [holding, lostSales];
    return costsOf((kind) => amounts[kind]);
  });
  return { costs, stock };
}
