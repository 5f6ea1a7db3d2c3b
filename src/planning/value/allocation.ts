import type { Premises } from './premises.js';
import { ampleUnits, type Demand, writeSaleChances } from './sale-chances.js';
import { STEP_END, stepOf } from './steps.js';

/** One depot's shelf for the part, over one interval. */
export interface Shelf {
  readonly cell: number;
  readonly days: number;
  readonly demand: Demand;
  /** A unit short costs the first in any case, and the second too if the warehouse has none. */
  readonly shortageCost: number;
  readonly stockOutCost: number;
  readonly waitingShare: number;
}

/** Shared by all allocations, since one ends before the next begins: each shelf's sale chances. */
const chancesByShelf: Float64Array[] = [];

/** A part's stock as it is handed out, each unit where it saves most. Sums are over all shelves, for a day. */
export class Allocation {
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
