import { cellOf, roomUsed, type SubstitutionRule } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { allowsSubstitution, allowsTransshipment } from '../../network/variant.js';
import type { Scenario } from '../scenarios.js';
import type { StockMarket } from './stock-market.js';

/**
 * One depot in one scenario, cut loose from the others. It lives on its opening stock until its first visit,
 * sells what is left to the market, and from then on buys on each visit what it needs until the next.
 * Each method gives at most what those days can really cost.
 */
export class LoneDepot {
  /** Holding for stock that can neither be sold here nor leave. */
  readonly idleCost: number = 0;
  /** The rest are by part, or by `dayOffset * partCount + part`. */
  private readonly stock: Float64Array;
  private readonly holdingCost: Float64Array;
  private readonly lostSaleCost: Float64Array;
  private readonly demandBefore: Float64Array;
  private readonly rules: readonly SubstitutionRule[];
  private readonly capacity: number;
  private readonly leastSize: number;
  private readonly partCount: number;
  /** Scratch space. */
  private readonly unitCost: Float64Array;
  private readonly worth: Float64Array;
  private readonly surplus: Float64Array;
  private readonly source: Int32Array;

  constructor(
    { network, variant, horizon, stock }: Outlook,
    depot: number,
    scenario: Scenario,
    private readonly market: StockMarket,
  ) {
    const partCount = (this.partCount = network.partCount);
    const here = (byCell: Float64Array): Float64Array =>
      byCell.subarray(cellOf(network, depot, 0), cellOf(network, depot + 1, 0));
    this.stock = here(stock).slice();
    this.holdingCost = here(network.holdingCost);
    this.lostSaleCost = here(network.lostSaleCost);
    this.rules = allowsSubstitution(variant) ? network.substitutions : [];
    this.capacity = Math.max(network.capacity[depot], roomUsed(network, stock, depot));
    this.leastSize = network.size.reduce((a, b) => Math.min(a, b));
    this.unitCost = new Float64Array(partCount);
    this.worth = new Float64Array(partCount);
    this.surplus = new Float64Array(partCount);
    this.source = new Int32Array(partCount);

    const before = (this.demandBefore = new Float64Array((horizon + 1) * partCount));
    for (let day = 0; day < horizon; day++) before.set(here(scenario[day]), (day + 1) * partCount);
    for (let at = partCount; at < before.length; at++) before[at] += before[at - partCount];
    if (allowsTransshipment(variant)) return;
    const total = before.subarray(horizon * partCount);
    const usable = total.slice();
    for (const { substitute, wanted } of this.rules) usable[substitute] += total[wanted];
    for (let part = 0; part < partCount; part++) {
      const idle = Math.max(0, this.stock[part] - usable[part]);
      this.idleCost += idle * this.holdingCost[part] * horizon;
      this.stock[part] -= idle;
    }
  }

  /**
   * The days before a first visit on day `visit`, or all days if that is the horizon. Sharing out the opening
   * stock is a transportation problem; any worth of a unit above its resale value gives a bound, by duality.
   */
  costUntil(visit: number, trade = false): number {
    const { partCount, stock, worth, surplus, unitCost, lostSaleCost, demandBefore } = this;
    const { prices, bought } = this.market;
    const first = visit * partCount;
    for (let part = 0; part < partCount; part++) {
      surplus[part] = stock[part] - demandBefore[first + part];
      worth[part] = surplus[part] < 0 ? lostSaleCost[part] : -Infinity;
      const resale = prices[first + part] - this.holdingCost[part] * visit;
      if (resale > lostSaleCost[part]) surplus[part] = stock[part];
      worth[part] = Math.max(worth[part], resale);
    }
    this.lendSurplus(visit);
    for (let part = 0; part < partCount; part++) unitCost[part] = Math.min(lostSaleCost[part], worth[part]);
    for (const rule of this.rules) {
      unitCost[rule.wanted] = Math.min(unitCost[rule.wanted], worth[rule.substitute] + rule.unitCost);
    }
    let cost = 0;
    for (let part = 0; part < partCount; part++) {
      cost += unitCost[part] * demandBefore[first + part] - worth[part] * stock[part];
      if (trade) bought[first + part] -= Math.max(0, surplus[part]);
    }
    return cost;
  }

  /** Covers shortfalls with substitutes, and moves each part's worth to what its last unit then earns. */
  private lendSurplus(visit: number): void {
    const { worth, surplus } = this;
    for (const { substitute, wanted, unitCost } of this.rules) {
      if (surplus[wanted] >= 0 || worth[substitute] + unitCost >= worth[wanted]) continue;
      const lent = Math.min(-surplus[wanted], Math.max(0, surplus[substitute]));
      surplus[wanted] += lent;
      surplus[substitute] -= lent;
      if (surplus[wanted] < 0) {
        worth[substitute] = worth[wanted] - unitCost;
      } else {
        const resale = this.market.prices[visit * this.partCount + wanted] - this.holdingCost[wanted] * visit;
        worth[wanted] = Math.max(resale, worth[substitute] + unitCost);
      }
    }
  }

  /** Adds to `costs[next]`, for each `next` up to `end`, the days from one on `visit` to the next visit. */
  addCostsFrom(visit: number, end: number, costs: Float64Array, trade = false): void {
    const { partCount, unitCost, source, lostSaleCost, demandBefore } = this;
    let [cost, stocked, leastMargin] = [0, 0, Infinity];
    for (let day = visit; day < end; day++) {
      this.priceSales(visit, day);
      for (let part = 0, at = day * partCount; part < partCount; part++, at++) {
        const units = demandBefore[at + partCount] - demandBefore[at];
        if (units === 0) continue;
        const margin = lostSaleCost[part] - unitCost[part];
        cost += units * Math.min(lostSaleCost[part], unitCost[part]);
        if (margin <= 0) continue;
        if (trade) this.market.bought[visit * partCount + source[part]] += units;
        if (day === visit) continue;
        stocked += units;
        leastMargin = Math.min(leastMargin, margin);
      }
      const beyondRoom = stocked - this.capacity / this.leastSize;
      costs[day + 1] += beyondRoom > 0 ? cost + beyondRoom * leastMargin : cost;
    }
  }

  /** The cheapest way to sell each part on `day` from what was bought on day `visit`. */
  private priceSales(visit: number, day: number): void {
    const { partCount, worth, unitCost, source } = this;
    for (let part = 0; part < partCount; part++) {
      worth[part] = this.market.prices[visit * partCount + part] + this.holdingCost[part] * (day - visit);
      unitCost[part] = worth[part];
      source[part] = part;
    }
    for (const rule of this.rules) {
      if (worth[rule.substitute] + rule.unitCost >= unitCost[rule.wanted]) continue;
      unitCost[rule.wanted] = worth[rule.substitute] + rule.unitCost;
      source[rule.wanted] = rule.substitute;
    }
  }
}
