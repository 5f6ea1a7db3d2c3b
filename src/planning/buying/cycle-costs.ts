import { rateError, seasonalFactor } from '../../network/forecast.js';
import { EchelonChain } from '../value/echelon-chain.js';
import { PartEchelon } from '../value/echelon-curve.js';
import { echelonStock } from '../value/echelon-stock.js';
import type { Premises } from '../value/premises.js';
import { ampleUnits, type Demand } from '../value/sale-chances.js';

/** The days that one order is for: from its arrival, as a day offset, until the next order's. */
export interface Cycle {
  readonly arrival: number;
  readonly days: number;
}

/**
 * A sale that is lost leaves its unit for the next customer, whom orders already on their way cannot serve. At long lead
 * times that takes back up to this share of the loss.
 */
const RELIEF = 0.52;
/** Stock is never spread as well as the curve has it. Shelves that must last this much longer stand for that. */
const IMBALANCE = 1.25;
/** A season that is far quieter than the days before it is taken to be no quieter than this. */
const MOST_PACE = 20;

/**
 * G(q): what a part costs over one cycle, in holding and shortages, if q units are ordered now. The echelon stock is carried
 * to the cycle's start by its Markov chain, so sales that will be lost before then are not bought again (Morton 1971).
 */
export class CycleCosts {
  readonly stock: number;
  /** Over the cycle. */
  readonly demand: Demand;
  readonly grain: number = 1;
  /** The offset of the first day on which there is more likely no stock than some. */
  readonly runOut?: number;
  /** G at 0, 1, 2, … grains, as far as more stock saves anything. Empty if the part has that much already. */
  private readonly costs: number[] = [];
  /** Like `costs`: the sum of G over the units from 1 on. */
  private readonly sums = [0];
  private readonly slope: number;

  /** `supply` is by day offset, up to the cycle's end. */
  constructor(
    premises: Premises,
    part: number,
    shelfDays: ArrayLike<number>,
    cycle: Cycle,
    supply: readonly number[],
  ) {
    const { network, outlook } = premises;
    const { firstDay, leadTimes } = outlook;
    const reach = cycle.arrival + cycle.days;
    const seasonOver = (from: number, to: number): number =>
      seasonalFactor(network, part, firstDay + from, firstDay + Math.max(from, to - 1));
    const error = rateError(network, part, reach);
    const season = seasonOver(cycle.arrival, reach);
    const echelon = new PartEchelon(
      premises,
      part,
      shelfDays,
      season / seasonOver(0, outlook.days.length) || 0,
      error,
      premises.hasOneOutlet[part] ? 1 : IMBALANCE,
    );
    // The error of the rate and the spread of the lead time are shared out over the days.
    const { mean } = echelon.demand;
    const variance =
      echelon.demand.variance + mean * mean * (reach * error + leadTimes.spread[part] ** 2 / reach);
    const over = (days: number): Demand => ({
      mean: days * mean,
      variance: days * variance,
      isHeavyTailed: true,
    });
    const holding = premises.warehouseHolding[part];
    this.demand = over(cycle.days);
    this.slope = holding * cycle.days;
    this.stock = echelonStock(premises, part, reach);

    // A day of another season passes as so many days of the cycle's.
    const pace = Math.min(MOST_PACE, seasonOver(0, cycle.arrival) / season || 1);
    const ample = echelon.ampleUnits + ampleUnits(over(pace * cycle.arrival + cycle.days));
    if (this.stock >= ample) return;

    const curve = echelon.curve(ample + 1);
    const chain = new EchelonChain(curve, over(1), this.stock);
    const isOut = curve.cost.map((_, point) => +(point === 0));
    for (let day = 0, passed = 0; day < cycle.arrival; day++) {
      chain.receive(supply[day]);
      for (; passed < pace * (day + 1) - 0.5; passed++) chain.passDay();
      if (chain.meanOf(isOut) > 0.5) this.runOut ??= day;
    }
    // What is due within the cycle counts for the share of it that is left.
    for (let day = 0; day < cycle.days; day++)
      chain.receive(supply[cycle.arrival + day] * (1 - day / cycle.days));

    const lotDays = Math.sqrt((2 * network.sourcing.lineCost[part]) / (holding * mean)) || 0;
    const relief =
      (RELIEF * echelon.lostSaleCost * cycle.arrival) / (cycle.arrival + Math.max(cycle.days, lotDays));
    const grain = (this.grain = curve.grain);
    const daily = curve.cost.map((cost, point) => {
      const sales = curve.sales[point];
      return cost - relief * chain.unitsShort[point] + holding * (point * grain - sales);
    });
    const totals = chain.totalOver(cycle.days, daily);
    for (let point = 0; point < totals.length; point++) {
      const cost = chain.meanOf(totals, point, this.slope * grain);
      if (point > 0) this.sums.push(this.sums[point - 1] + sumBetween(this.costs[point - 1], cost, grain));
      this.costs.push(cost);
      if (point === 1 && cost >= this.costs[0]) break;
    }
  }

  /** Whether a unit more would lower the cycle's cost. */
  get isWanted(): boolean {
    return this.costs[1] < this.costs[0];
  }

  /** More units than these save nothing. */
  get ampleUnits(): number {
    return (this.costs.length - 1) * this.grain;
  }

  at(units: number): number {
    const { costs, grain } = this;
    const point = Math.min(costs.length - 1, Math.floor(units / grain));
    const slope = point + 1 < costs.length ? (costs[point + 1] - costs[point]) / grain : this.slope;
    return costs[point] + slope * (units - point * grain);
  }

  /** G(1) + … + G(units). */
  sumUpTo(units: number): number {
    const point = Math.min(this.costs.length - 1, Math.floor(units / this.grain));
    return this.sums[point] + sumBetween(this.costs[point], this.at(units), units - point * this.grain);
  }
}

/** Of so many figures that rise evenly from after `from` up to `to`. */
function sumBetween(from: number, to: number, count: number): number {
  return count > 0 ? (count * (from + to) + to - from) / 2 : 0;
}
