import { cellOf } from '../../network/network.js';
import { NO_PART } from '../../planning/value/spillover.js';
import { expectedSales } from '../../planning/value/premises.js';
import type { Demand } from '../../planning/value/sale-chances.js';
import type { Valuation } from '../../planning/value/valuation.js';

/** What a depot's shelves are expected to do from one visit to the next. Arrays are by part, in units. */
export interface Shelves {
  /** What the visit leaves. */
  readonly level: Float64Array;
  /** Asked for from the day of the visit to the eve of the next. */
  readonly demand: Float64Array;
  /** Of that, what neither the part, a substitute nor the next visit serves. */
  readonly lost: Float64Array;
  /** And what a substitute serves. */
  readonly substituted: Float64Array;
  /** The part that does so, or `NO_PART`. */
  readonly substitute: Int32Array;
  readonly meanStock: Float64Array;
}

/** The shelves of `depot` if a vehicle leaves `stock` on day offset `from`, by default their levels, and the next comes on `to`. */
export function shelvesBetween(
  valuation: Valuation,
  depot: number,
  from: number,
  to: number,
  stock?: Float64Array,
): Shelves {
  const { network, demand: ahead, salesBeforeLoading } = valuation.premises;
  const { level: wanted, spillsTo } = valuation.afterVisit(depot, from, to);
  const level = (stock ?? wanted).map(Math.round);
  const [demand, lost, substituted, meanStock] = [0, 0, 0, 0].map(() => new Float64Array(network.partCount));
  const firstSale = from + salesBeforeLoading;
  /** Later customers can wait for the next vehicle. */
  const atRisk = (part: number): Demand => {
    const until = Math.max(firstSale, to - network.waitDays[part]);
    return ahead.read(cellOf(network, depot, part), firstSale, until, noDemand());
  };

  const spills = new Map<number, Demand>();
  for (let part = 0, cell = cellOf(network, depot, 0); part < network.partCount; part++, cell++) {
    demand[part] = ahead.mean(cell, from, to);
    const risk = atRisk(part);
    lost[part] = risk.mean - salesFrom(level[part], risk);
    meanStock[part] = level[part] - Math.min(level[part], ahead.mean(cell, firstSale, to) - lost[part]) / 2;
    if (spillsTo[part] === NO_PART || lost[part] <= 0) continue;
    const spill = spills.get(spillsTo[part]) ?? noDemand();
    spill.mean += lost[part];
    spill.variance += (lost[part] * risk.variance) / risk.mean;
    spills.set(spillsTo[part], spill);
  }

  const servedShares = new Map<number, number>();
  for (const [substitute, spill] of spills) {
    const own = atRisk(substitute);
    const joint = { ...own, mean: own.mean + spill.mean, variance: own.variance + spill.variance };
    const extra = salesFrom(level[substitute], joint) - salesFrom(level[substitute], own);
    servedShares.set(substitute, Math.max(0, Math.min(1, extra / spill.mean)));
  }
  spillsTo.forEach((substitute, part) => {
    substituted[part] = lost[part] * (servedShares.get(substitute) ?? 0);
    lost[part] -= substituted[part];
  });
  return { level, demand, lost, substituted, substitute: spillsTo, meanStock };
}

const noDemand = (): Demand => ({ mean: 0, variance: 0, isHeavyTailed: false });

/** The units that are expected to sell from a stock of `units`. */
function salesFrom(units: number, demand: Demand): number {
  if (units <= 0 || demand.mean === 0 || demand.variance === 0)
    return Math.max(0, Math.min(units, demand.mean));
  return Math.min(demand.mean, expectedSales(demand, units));
}
