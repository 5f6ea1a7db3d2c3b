import type { Premises } from './premises.js';
import { ampleUnits, type Demand, writeSaleChances } from './sale-chances.js';
import { STEP_END, stepOf } from './steps.js';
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

/** One depot's shelf for the part, over one interval. */
interface Shelf {
  readonly cell: number;
  readonly days: number;
  readonly demand: Demand;
  /** A unit short costs the first in any case, and the second too if the warehouse has none. */
  readonly shortageCost: number;
  readonly stockOutCost: number;
  readonly waitingShare: number;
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

  /** `intervals` are by site, in days. `season` multiplies demand, and `rateError` is the squared relative error of its mean. */
  constructor(
    private readonly premises: Premises,
    readonly part: number,
    intervals: ArrayLike<number>,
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
      const days = intervals[depot] * stretch;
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

/** Shared by all allocations, since one ends before the next begins: each shelf's sale chances. */
const chancesByShelf: Float64Array[] = [];

/** Stock as it is handed out. Sums are over all shelves, for a day. */
class Allocation {
  cost = 0;
  stockOutCost = 0;
  /** Units short whose customers leave, and those whose customers wait. */
  lost = 0;
  waiting = 0;
  /** The units that wait for one round of visits. */
  private waitingARound = 0;
  private reserve = 0;
  private isAmple = false;
  private readonly units: number[];
  private readonly tops: number[];
  /** By shelf, what its next unit would save a day, and how much more at a risk of 1. */
  private readonly savings: number[];
  private readonly riskSavings: number[];
  private readonly orderSize: number;

  constructor(
    private readonly premises: Premises,
    private readonly shelves: readonly Shelf[],
    { mean, variance }: Demand,
  ) {
    const { minStock, maxStock } = premises.network;
    this.orderSize = mean > 0 ? Math.max(1, (variance / mean + 1) / 2) : 1;
    this.units = shelves.map(() => 0);
    this.tops = shelves.map((shelf, at) => {
      const { cell, demand, days } = shelf;
      const top = stepOf(Math.min(maxStock[cell], Math.max(minStock[cell], ampleUnits(demand))));
      writeSaleChances(demand, (chancesByShelf[at] ??= new Float64Array(STEP_END.length)), 0, top);
      this.addShortage(shelf, demand.mean / days);
      this.cost += minStock[cell] * premises.belowMinimumCost(cell);
      return top;
    });
    this.savings = shelves.map(() => 0);
    this.riskSavings = shelves.map(() => 0);
    shelves.forEach((_, at) => this.priceNextUnit(at));
  }

  /** The units that wait are taken to be geometric in number, so each unit in reserve cuts the risk by this factor. */
  private get riskFactor(): number {
    return 1 - 1 / (this.orderSize + this.waitingARound + 1e-9);
  }

  get risk(): number {
    return this.reserve > 0 ? this.riskFactor ** this.reserve : 1;
  }

  add(units: number): void {
    while (units > 0 && !this.isAmple) {
      const { risk } = this;
      let best = -1;
      let bestSaving = this.stockOutCost * risk * (1 - this.riskFactor);
      for (let at = 0; at < this.shelves.length; at++) {
        const saving = this.savings[at] + risk * this.riskSavings[at];
        if (saving <= bestSaving) continue;
        best = at;
        bestSaving = saving;
      }
      this.isAmple = bestSaving < 1e-9;
      if (best >= 0) units -= this.shelve(best, units);
      else {
        this.reserve += units;
        units = 0;
      }
    }
  }

  private priceNextUnit(at: number): void {
    const step = stepOf(this.units[at] + 1);
    const { days, shortageCost, stockOutCost } = this.shelves[at];
    const sales = step > this.tops[at] ? 0 : chancesByShelf[at][step] / days;
    this.savings[at] = step > this.tops[at] ? 0 : sales * shortageCost - this.nextHolding(at);
    this.riskSavings[at] = sales * stockOutCost;
  }

  private nextHolding(at: number): number {
    const { holdingCost, minStock, partCount } = this.premises.network;
    const { cell } = this.shelves[at];
    const spared = this.units[at] < minStock[cell] ? this.premises.belowMinimumCost(cell) : 0;
    return holdingCost[cell] - holdingCost[cell % partCount] - spared;
  }

  /** Adds up to `most` units, within one step, and returns how many. */
  private shelve(at: number, most: number): number {
    const step = stepOf(this.units[at] + 1);
    const units = Math.min(most, STEP_END[step] - this.units[at]);
    this.cost += units * this.nextHolding(at);
    this.addShortage(this.shelves[at], (-units * chancesByShelf[at][step]) / this.shelves[at].days);
    this.units[at] += units;
    this.priceNextUnit(at);
    return units;
  }

  private addShortage({ shortageCost, stockOutCost, waitingShare, days }: Shelf, units: number): void {
    this.cost += units * shortageCost;
    this.stockOutCost += units * stockOutCost;
    this.lost += units * (1 - waitingShare);
    this.waiting += units * waitingShare;
    this.waitingARound += units * waitingShare * days;
  }
}
