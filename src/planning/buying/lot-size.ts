import type { CycleCosts } from './cycle-costs.js';

/** What can be ordered of one part. */
export interface Lots {
  readonly least: number;
  readonly pack: number;
  /** More would last longer than anything is bought for. */
  readonly most: number;
}

export interface BestLot {
  readonly quantity: number;
  /** The highest cost of placing the order at which it still pays now. */
  readonly worth: number;
  /** What ordering now saves over the cycle, against waiting for the next order day. */
  readonly saving: number;
  /** With up to so many units more in stock, the order would still pay. */
  readonly slack: number;
}

/** Each round at least halves the way to the least average cost. */
const MOST_ROUNDS = 40;
/** Large lots are tried in steps of this share. */
const LOT_STEP = 1 / 64;

/**
 * The (s, S) rule of Zheng and Federgruen (1991), seen from today's stock. Ordering up to S and again at s costs a cycle
 *
 *   c = (K + w · G(S) + Σ_{s<j≤S} G(j) / m) / (w + (S − s) / m)
 *
 * where K is the cost of an order, m a cycle's mean demand, and w the cycles that the stock stays at S beyond its share.
 * An order pays now if G(0) is above the least c. That is found by Dinkelbach's iteration from c = G(0).
 */
export function bestLot(costs: CycleCosts, { least, pack, most }: Lots, orderCost: number): BestLot {
  const { variance } = costs.demand;
  const mean = Math.max(1e-6, costs.demand.mean);
  const atTop = Math.max(0, (variance + mean * mean - mean) / (2 * mean * mean));
  let [average, quantity, slack, worth] = [costs.at(0), least, 0, 0];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let excess = Infinity;
    for (let lot = least; lot === least || lot <= most; lot += pack * Math.ceil((LOT_STEP * lot) / pack)) {
      const span = Math.max(0, lot - slack);
      const between = costs.sumUpTo(lot) - costs.sumUpTo(lot - span) - average * span;
      const above = atTop * (costs.at(lot) - average) + between / mean;
      if (above < excess) [excess, quantity] = [above, lot];
      if (costs.at(lot) > Math.max(average, costs.at(lot - 1))) break;
    }
    if (round === 0) worth = -excess;
    if (orderCost + excess >= -1e-9 * Math.abs(worth)) break;
    average += (orderCost + excess) / (atTop + Math.max(1, quantity - slack) / mean);
    while (
      slack + 1 < Math.min(quantity, costs.ampleUnits) &&
      costs.at(slack + 1) > average &&
      costs.at(slack + 1) < costs.at(slack)
    )
      slack++;
  }
  return { quantity, worth, saving: costs.at(0) - average, slack };
}

/** The lot for a cycle that no other follows. */
export function lastLot(costs: CycleCosts, { least, pack }: Lots, orderCost: number): BestLot {
  let quantity = least;
  for (let lot = least; lot <= costs.ampleUnits + pack; lot += pack * Math.ceil(costs.grain / pack))
    if (costs.at(lot) < costs.at(quantity)) quantity = lot;
  const worth = costs.at(0) - costs.at(quantity);
  return { quantity, worth, saving: worth - orderCost, slack: 0 };
}
