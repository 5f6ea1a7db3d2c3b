import { EchelonChain } from './echelon-chain.js';
import { PartEchelon } from './echelon-curve.js';
import { echelonStock } from './echelon-stock.js';
import type { Premises } from './premises.js';
import { ampleUnits } from './sale-chances.js';

/** Stock is never quite where it is wanted, so depots are charged only this share of what a unit more would save. */
const RENT_SHARE = 0.5;

/** Each day's figures for one part. */
export interface PartRents {
  /** What one more unit in the network is worth that morning. */
  readonly price: Float64Array;
  /** The chance that the warehouse has none for a customer who waits. */
  readonly risk: Float64Array;
}

/**
 * Prices a part by its echelon stock x. One more unit lowers day t's cost by Δc and adds Δs to its sales, so
 *
 *   p(t) = p(t + 1) + E[Δc(x_t)] − E[Δs(x_t)] · p(t + 1)
 *
 * The day's fall of the price is its rent: a depot keeps a unit only while that earns it.
 */
export function rentsOf(premises: Premises, part: number, shelfDays: ArrayLike<number>): PartRents {
  const days = premises.outlook.days;
  const [price, risk] = [new Float64Array(days.length + 1), new Float64Array(days.length + 1)];
  const echelon = new PartEchelon(premises, part, shelfDays);
  const { mean, variance } = echelon.demand;
  const stock = echelonStock(premises, part, days.length);
  const supply = days.reduce((sum, day) => sum + day.supply[part], 0);
  const ample =
    echelon.ampleUnits +
    ampleUnits({ ...echelon.demand, mean: mean * days.length, variance: variance * days.length });
  if (stock >= ample) return { price, risk };

  const curve = echelon.curve(Math.min(stock + supply, ample) + 1);
  const chain = new EchelonChain(curve, echelon.demand, stock);
  const { cost, sales, grain } = curve;
  const [saved, sold] = [new Float64Array(cost.length), new Float64Array(cost.length)];
  for (let point = 0; point + 1 < cost.length; point++) {
    // Where the last unit saves far more than the next, as with a demand that is certain, it pays at least for its holding.
    const byLast =
      point > 0 ? Math.min(cost[point - 1] - cost[point], premises.warehouseHolding[part] * grain) : 0;
    saved[point] = (RENT_SHARE * Math.max(cost[point] - cost[point + 1], byLast)) / grain;
    sold[point] = (RENT_SHARE * (sales[point + 1] - sales[point])) / grain;
  }
  const moreSales = days.map(({ supply }, day) => {
    if (day > 0) chain.passDay();
    chain.receive(supply[part]);
    price[day] = chain.meanOf(saved);
    if (premises.network.waitDays[part] > 0) risk[day] = chain.meanOf(curve.risk);
    return chain.meanOf(sold);
  });
  for (let day = days.length - 1; day >= 0; day--)
    price[day] = price[day + 1] + Math.max(0, price[day] - moreSales[day] * price[day + 1]);
  return { price, risk };
}
