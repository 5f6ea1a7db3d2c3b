import type { CounterOption } from '../loads/counter-rule.js';
import type { IntervalValuer } from './interval.js';
import { ampleUnits } from './sale-chances.js';
import { stepOf } from './steps.js';

export const NO_PART = -1;
/** A substitute is first taken to be in stock for this share of the customers who ask for it. */
const FIRST_AVAILABILITY = 0.6;

interface Spill {
  readonly option: CounterOption;
  /** Against a shortage with no substitute. */
  readonly saving: number;
  /** What the substitute is worth at the interval's end. */
  readonly price: number;
  /** The units that spill over, and their number if there are any. */
  mean: number;
  size: number;
}

/**
 * Substitution within an interval. What a part lacks spills over to its best substitute, which adds to that one's demand
 * and lowers the part's own shortage cost. Wanted parts are valued first, then substitutes, and then the former are revised.
 */
export class Spillover {
  /** By part, the substitute that takes what it lacks, or `NO_PART`. */
  readonly spillsTo: Int32Array;
  readonly isSubstitute: Uint8Array;
  private readonly spills = new Map<number, Spill>();

  constructor(
    private readonly valuer: IntervalValuer,
    partCount: number,
  ) {
    this.spillsTo = new Int32Array(partCount);
    this.isSubstitute = new Uint8Array(partCount);
  }

  /** A part has one substitute here: the cheapest at `prices`. Rules do not chain, so a substitute has none. */
  choose(options: readonly CounterOption[], prices: Float64Array, endPrices: Float64Array): void {
    const { spillsTo, isSubstitute, spills } = this;
    const { shortageCost } = this.valuer;
    const priceOf = ({ substitute, unitCost }: CounterOption): number => unitCost + prices[substitute];
    spillsTo.fill(NO_PART);
    isSubstitute.fill(0);
    spills.clear();
    for (const option of options) {
      const { substitute, wanted, unitCost } = option;
      const [saving, price] = [shortageCost[wanted] - unitCost, endPrices[substitute]];
      if (saving <= price || isSubstitute[wanted] || spillsTo[substitute] !== NO_PART) continue;
      if (spillsTo[wanted] !== NO_PART && priceOf(spills.get(wanted)!.option) <= priceOf(option)) continue;
      spills.set(wanted, { option, saving, price, mean: 0, size: 1 });
      spillsTo[wanted] = substitute;
      isSubstitute[substitute] = 1;
    }
    for (const spill of spills.values())
      shortageCost[spill.option.wanted] = costWith(spill, FIRST_AVAILABILITY);
  }

  /** Adds what each wanted part lacks to its substitute's demand. A shortage, given one, is taken to be geometric in size. */
  addToDemand(): void {
    const { valuer } = this;
    const { demand, stock, values, saleChances, shortageCost } = valuer;
    for (const spill of this.spills.values()) {
      const { substitute, wanted } = spill.option;
      const own = demand[wanted];
      const mean = own.mean - valuer.sales(wanted, stock[wanted]);
      if (mean < 1e-6) continue;
      const step = Math.min(values.top[wanted], stepOf(stock[wanted] + 1));
      spill.mean = mean;
      spill.size = Math.min(mean / saleChances[values.start[wanted] + step], ampleUnits(own));
      const joint = demand[substitute];
      shortageCost[substitute] += ((spill.saving - shortageCost[substitute]) * mean) / (joint.mean + mean);
      joint.mean += mean;
      joint.variance += Math.min(own.variance, Math.max(0, mean * (2 * spill.size - 1 - mean)));
      joint.isHeavyTailed ||= own.variance > 0;
    }
  }

  /**
   * Now that the substitutes' stocks are known, so is the chance that one meets a shortage. Returns the cost that is
   * counted twice: in the wanted part's shortage cost, and in its substitute's demand.
   */
  reviseShortageCosts(): number {
    const { valuer } = this;
    const { stock, values, saleChances } = valuer;
    let doubleCount = 0;
    for (const spill of this.spills.values()) {
      const { substitute, wanted, unitCost } = spill.option;
      const spare = stock[substitute] + 1 - Math.max(0, spill.size - spill.mean);
      const step = Math.min(values.top[substitute], stepOf(Math.round(spare)));
      const cost = costWith(spill, 1 - saleChances[values.start[substitute] + step]);
      const uncovered = costWith(spill, 0) - cost;
      doubleCount -= valuer.chargeBeyond(wanted, stock[substitute], uncovered);
      valuer.setShortageCost(wanted, cost);
      doubleCount += (cost - unitCost) * spill.mean;
    }
    return doubleCount;
  }
}

/** What a unit short costs if the substitute is in stock with chance `availability`. */
function costWith({ option, saving, price }: Spill, availability: number): number {
  return option.unitCost + saving - availability * (saving - price);
}
