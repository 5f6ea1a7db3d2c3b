import { Allocation, type Shelf } from './allocation.js';
import type { Premises } from './premises.js';
import { ampleUnits, type Demand } from './sale-chances.js';
import { shortageCost, waitingShare } from './waiting.js';

/** What a day brings for each total stock of a part. Entry j is for j times `grain` units. */
export interface EchelonCurve {
  readonly grain: number;
  /** Shortages, and what depots' shelves cost more than the warehouse's. */
  readonly cost: Float64Array;
  /** Units sold. */
  readonly sales: Float64Array;
  /** The chance that the warehouse has no unit for a customer who waits. */
  readonly risk: Float64Array;
}

/** A curve has at most so many points. A part with more units than that is counted in grains of several. */
const MOST_POINTS = 200;
/** A substitute is taken to be at hand for this share of a part's shortages, which are this share of its demand. */
const SUBSTITUTION = { availability: 0.75, shortShare: 0.25 };

/**
 * A part's echelon stock is all that the network has of it. This spreads that stock at least cost, and tells what a day then
 * costs (the balance assumption of Clark and Scarf 1960). Units go one by one where they save most: as the kth on a shelf
 * that is filled every T days, which saves b · P(D ≥ k) / T a day, or into the warehouse for customers who wait.
 */
export class PartEchelon {
  /** The network's on one day. */
  readonly demand: Demand = { mean: 0, variance: 0, isHeavyTailed: true };
  /** Units beyond these save next to nothing. */
  readonly ampleUnits: number = 0;
  /** What a sale that is lost costs, on average. */
  readonly lostSaleCost: number;
  private readonly shelves: Shelf[] = [];

  /** `shelfDays` are by site, and `stretch` multiplies them. `season` multiplies demand, and `rateError` is its mean's squared relative error. */
  constructor(
    private readonly premises: Premises,
    readonly part: number,
    shelfDays: ArrayLike<number>,
    season = 1,
    rateError = 0,
    stretch = 1,
  ) {
    const { network, demand } = premises;
    const { partCount, siteCount, lostSaleCost, minStock, waitRate, waitDays } = network;
    const { standsInFor, coveredBy } = premises.substitutesOf(part);
    let losses = 0;
    for (let depot = 1; depot < siteCount; depot++) {
      const cell = depot * partCount + part;
      let mean = demand.dailyMean(cell);
      let variance = demand.dailyVariance(cell);
      let atStake = mean * lostSaleCost[cell];
      for (const { wanted, unitCost } of standsInFor) {
        const other = depot * partCount + wanted;
        const share = SUBSTITUTION.shortShare;
        mean += share * demand.dailyMean(other);
        variance += share * demand.dailyVariance(other);
        atStake += share * demand.dailyMean(other) * Math.max(0, lostSaleCost[other] - unitCost);
      }
      if (mean === 0 && minStock[cell] === 0) continue;

      const lost = mean > 0 ? atStake / mean : lostSaleCost[cell];
      const cost = lost - SUBSTITUTION.availability * Math.max(0, lost - (coveredBy?.unitCost ?? Infinity));
      const days = shelfDays[depot] * stretch;
      const share = waitingShare(network, part, days);
      const sold = season * mean * days;
      this.shelves.push({
        cell,
        days,
        demand: {
          mean: sold,
          variance: season * variance * days + sold * sold * rateError,
          isHeavyTailed: demand.isHeavyTailed(cell),
        },
        shortageCost:
          cost * (lostSaleCost[cell] > 0 ? shortageCost(network, cell, days, 0) / lostSaleCost[cell] : 1),
        stockOutCost: cost * share * (1 + (waitRate * waitDays[part]) / 2),
        waitingShare: share,
      });
      this.demand.mean += season * mean;
      this.demand.variance += season * variance;
      this.ampleUnits += Math.max(minStock[cell], ampleUnits(this.shelves.at(-1)!.demand));
      losses += season * mean * cost;
    }
    this.lostSaleCost = losses / this.demand.mean || 0;
  }

  /** From no stock up to `mostUnits`. */
  curve(mostUnits: number): EchelonCurve {
    const grain = Math.max(1, Math.ceil(mostUnits / MOST_POINTS));
    const points = Math.ceil(mostUnits / grain) + 1;
    const [cost, sales, risk] = [
      new Float64Array(points),
      new Float64Array(points),
      new Float64Array(points),
    ];
    const allocation = new Allocation(this.premises, this.shelves, this.demand);
    for (let point = 0; point < points; point++) {
      if (point > 0) allocation.add(grain);
      risk[point] = allocation.risk;
      cost[point] = allocation.cost + allocation.stockOutCost * risk[point];
      sales[point] = this.demand.mean - allocation.lost - allocation.waiting * risk[point];
    }
    return { grain, cost, sales, risk };
  }
}
