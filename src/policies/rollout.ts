import { type Costs, costsOf } from '../network/costs.js';
import type { Outlook } from '../network/outlook.js';
import type { Scenario } from '../planning/scenarios.js';
import { routingCost } from '../planning/schedule.js';
import { overflowCost } from '../twin/operate.js';
import { type DayRule, followRule } from './loads/day-rule.js';
import { Loading } from './loads/loading.js';
import { followSwaps, type Swap } from './loads/swaps.js';

/**
 * Lives through scenarios under a rule for each day, which sees no later day's demand. It costs what
 * `operate` would, without the checks and records that would make thousands of days too slow.
 */
export class Rollout {
  /** By cell, after the last day of the last scenario. */
  readonly stock: Float64Array;
  private readonly unmet: Float64Array;
  private readonly loadings: readonly Loading[];
  private readonly routing: number;

  constructor(
    private readonly outlook: Outlook,
    private readonly rules: readonly DayRule[],
  ) {
    const schedule = rules.map(({ routes }) => routes);
    this.stock = outlook.stock.slice();
    this.unmet = new Float64Array(this.stock.length);
    this.loadings = schedule.map((routes) => new Loading(outlook.network, routes, this.stock, this.unmet));
    this.routing = routingCost(outlook, schedule);
  }

  costsOn(scenario: Scenario): Costs {
    const { stock, unmet, outlook } = this;
    const { network, days } = outlook;
    const amounts = { routing: this.routing, holding: 0, transshipment: 0, substitution: 0, lostSales: 0 };
    const charge = ({ unitCost }: Swap, quantity: number): number =>
      (amounts.substitution += unitCost * quantity);
    stock.set(outlook.stock);
    this.rules.forEach((rule, offset) => {
      const loading = this.loadings[offset];
      for (let part = 0; part < network.partCount; part++) stock[part] += days[offset].supply[part];
      if (network.timing === 'orders-first') this.sell(scenario[offset]);
      loading.restart();
      followRule(rule, loading);
      if (network.timing === 'loads-first') this.sell(scenario[offset]);
      followSwaps(rule.swaps, loading, charge);

      amounts.holding += overflowCost(network, stock);
      for (let cell = 0; cell < stock.length; cell++) {
        amounts.holding += stock[cell] * network.holdingCost[cell];
        amounts.lostSales += unmet[cell] * network.lostSaleCost[cell];
        unmet[cell] = 0;
      }
    });
    return costsOf((kind) => amounts[kind]);
  }

  private sell(demand: Float64Array): void {
    const { stock, unmet } = this;
    for (let cell = this.outlook.network.partCount; cell < stock.length; cell++) {
      const sold = Math.min(stock[cell], demand[cell]);
      stock[cell] -= sold;
      unmet[cell] = demand[cell] - sold;
    }
  }
}
