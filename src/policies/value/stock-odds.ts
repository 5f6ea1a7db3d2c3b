import { type Depot, shareBought, type Spillover, type Visit } from './depot.js';
import { curveFor, lotsWorthMore } from './shelf.js';

const TINY = 1e-9;

/** The distribution of each part's stock at one depot, carried forward a day at a time. */
export class StockOdds {
  /** By part, the units that the last day's visit was expected to bring. */
  readonly bought: Float64Array;
  private readonly chances: Float64Array;
  /** By part: the most lots that can be in stock, and the expected number. */
  private readonly most: Int32Array;
  private readonly expected: Float64Array;
  /** By part: the units that the day's orders are expected to lack, and the chance that they lack any. */
  private readonly lacking: Float64Array;
  private readonly lackingChance: Float64Array;
  private readonly unaided: Float64Array;

  constructor(private readonly depot: Depot) {
    const parts = depot.shelves.length;
    this.chances = curveFor(depot.shelves);
    this.most = new Int32Array(parts);
    this.bought = new Float64Array(parts);
    this.expected = new Float64Array(parts);
    this.lacking = new Float64Array(parts);
    this.lackingChance = new Float64Array(parts);
    this.unaided = new Float64Array(parts);
  }

  /** Starts from `stock` (units by cell), or from empty shelves. */
  reset(stock?: Float64Array): void {
    this.chances.fill(0);
    this.depot.shelves.forEach(({ cell, at, top, lot }, part) => {
      const lots = stock ? Math.min(top, stock[cell] / lot) : 0;
      const above = Math.ceil(lots);
      this.chances[at + above] = 1 - (above - lots);
      if (above > lots) this.chances[at + above - 1] = above - lots;
      this.most[part] = above;
      this.expected[part] = lots;
    });
  }

  /** Passes a day and returns its expected cost, purchases included. Notes in `seen` how the parts met. */
  pass(offset: number, visit?: Visit, seen?: Spillover): number {
    const { shelves, ordersFirst, outlook } = this.depot;
    const { lostSaleCost, holdingCost } = outlook.network;
    this.bought.fill(0);
    if (visit && !ordersFirst) this.fillUp(visit, seen);
    for (let part = 0; part < shelves.length; part++) this.sell(part, offset);
    let cost = this.serveLacking(offset, ordersFirst ? visit?.prices : undefined, seen);
    if (visit && ordersFirst) this.fillUp(visit, seen);
    for (let part = 0; part < shelves.length; part++) {
      const { cell, lot } = shelves[part];
      cost += this.lacking[part] * lostSaleCost[cell] + this.expected[part] * lot * holdingCost[cell];
      if (visit) cost += this.bought[part] * visit.prices[part];
    }
    return cost;
  }

  /** The expected worth of the stock under a curve of `values`. */
  worth(values: Float64Array): number {
    const { chances, most } = this;
    const { shelves } = this.depot;
    let worth = 0;
    for (let part = 0; part < shelves.length; part++) {
      const { at, lot } = shelves[part];
      for (let lots = most[part], atLeast = 0; lots > 0; lots--) {
        atLeast += chances[at + lots];
        worth += atLeast * values[at + lots] * lot;
      }
    }
    return worth;
  }

  /** The room that the stock is expected to take, counting no part beyond its `limits` in lots. */
  room(limits: Int32Array): number {
    const { shelves, outlook } = this.depot;
    let room = 0;
    for (let part = 0; part < shelves.length; part++)
      room += Math.min(limits[part], this.expected[part]) * shelves[part].lot * outlook.network.size[part];
    return room;
  }

  private sell(part: number, offset: number): void {
    const { at, lot, demand } = this.depot.shelves[part];
    const { chances: asked, mean } = demand[offset];
    const { chances } = this;
    const most = this.most[part];
    let [met, left, someLeft] = [0, 0, 0];
    for (let lots = 0; lots <= most; lots++) {
      const ways = Math.min(asked.length, most - lots + 1);
      let chance = 0;
      for (let sold = 0; sold < ways; sold++) chance += asked[sold] * chances[at + lots + sold];
      chances[at + lots] = chance;
      met += chance;
      left += chance * lots;
      if (lots > 0) someLeft += chance;
    }
    chances[at] = 1 - someLeft;
    this.lacking[part] = Math.max(0, mean - (this.expected[part] - left)) * lot;
    this.lackingChance[part] = Math.max(0, 1 - met);
    this.expected[part] = left;
  }

  /** Meets what it can of the lacking units by purchases at `prices` and by substitutes; returns the substitutes' cost. */
  private serveLacking(offset: number, prices?: Float64Array, seen?: Spillover): number {
    const { depot, lacking, lackingChance, unaided, bought, chances } = this;
    const alternatives = prices && depot.alternativesAt(prices);
    const values = depot.closingValues[offset];
    let cost = 0;
    unaided.fill(1);
    seen?.relief.fill(0);
    for (let rule = 0; rule < depot.rules.length; rule++) {
      const { substitute, wanted, unitCost, saving } = depot.rules[rule];
      const shelf = depot.shelves[substitute];
      const orderLots = Math.max(1, lacking[wanted] / shelf.lot / (lackingChance[wanted] + TINY));
      const more = 1 - 1 / orderLots;
      const chance = (unaided[wanted] * lacking[wanted]) / shelf.lot / orderLots;
      const asking = alternatives ? 1 - shareBought(prices[wanted], alternatives[wanted]) : 1;
      const reserve = lotsWorthMore(shelf, values, saving);

      // An order walks down the shelf: `taking` is its chance of taking each lot.
      let [taking, taken, saved] = [0, 0, 0];
      for (let lots = this.most[substitute]; lots > reserve; lots--) {
        const before = chances[shelf.at + lots];
        chances[shelf.at + lots] += asking * chance * ((1 - more) * taking - before);
        taking = before + more * taking;
        taken += taking;
        saved += taking * Math.max(0, saving - values[shelf.at + lots]);
      }
      chances[shelf.at + reserve] += asking * chance * taking;
      this.expected[substitute] -= asking * chance * taken;
      if (seen) {
        seen.relief[wanted] += (unaided[wanted] * saved) / orderLots;
        seen.chance[rule] = chance;
        seen.more[rule] = more;
      }

      const asked = asking * unaided[wanted] * lacking[wanted];
      const fromStock = taken / orderLots;
      const brought = prices ? (1 - fromStock) * shareBought(prices[substitute], saving) : 0;
      bought[substitute] += asked * brought;
      cost += asked * (fromStock + brought) * unitCost;
      unaided[wanted] *= 1 - fromStock - brought;
    }
    for (let part = 0; part < lacking.length; part++) {
      const share = alternatives ? shareBought(prices[part], alternatives[part]) : 0;
      bought[part] += share * lacking[part];
      lacking[part] *= (1 - share) * unaided[part];
    }
    return cost;
  }

  private fillUp({ levels }: Visit, seen?: Spillover): void {
    const { chances } = this;
    const { shelves, outlook } = this.depot;
    let surplusRoom = 0;
    for (let part = 0; part < shelves.length; part++) {
      const { at, lot } = shelves[part];
      const level = levels[part];
      let added = 0;
      for (let lots = 0; lots < level; lots++) {
        added += chances[at + lots] * (level - lots);
        chances[at + level] += chances[at + lots];
        chances[at + lots] = 0;
      }
      this.most[part] = Math.max(this.most[part], level);
      this.expected[part] += added;
      this.bought[part] += added * lot;
      surplusRoom += (this.expected[part] - level) * lot * outlook.network.size[part];
    }
    if (seen) seen.surplusRoom = (seen.surplusRoom + surplusRoom) / 2;
  }
}
