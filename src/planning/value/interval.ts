import type { Network } from '../../network/network.js';
import type { Span } from './demand-ahead.js';
import type { Premises } from './premises.js';
import { ampleUnits, type Demand, writeSaleChances } from './sale-chances.js';
import { Spillover } from './spillover.js';
import { STEP_END, stepOf, sumOver, UNIT_STEPS } from './steps.js';
import { StockValues } from './stock-values.js';
import { shortageCost } from './waiting.js';

/** The days that a depot has to last without a vehicle, and the terms at their two ends. Arrays are by part. */
export interface Interval {
  readonly depot: number;
  /** Day offsets. Stock is held from `from`, and sold from `firstSale`, until before `to`. */
  readonly from: number;
  readonly firstSale: number;
  readonly to: number;
  /** What the depot has at the start if no vehicle has brought anything. */
  readonly ownStock: Float64Array;
  /** What a unit costs at the start; absent if no vehicle comes then. */
  readonly prices?: Float64Array;
  /** What a unit costs at the end. A unit that is left is worth that, unless there are `endValues`. */
  readonly endPrices: Float64Array;
  readonly endValues?: StockValues;
  /** Whether `endValues` hold once the orders of day `to` have been taken from the stock. */
  readonly endsAfterOrders?: boolean;
}

/** Halvings in the search for the price of a full depot's room, on a logarithmic scale over this range. */
const BISECTIONS = 12;
const ROOM_PRICE_RANGE = 1e6;
/** A smaller gain does not move a unit. */
const LEAST_GAIN = 1e-9;

/**
 * Values a depot's stock over one interval. Each part is a newsvendor problem with a salvage value. Its kth unit is worth
 *
 *   v(k) = b · P(D ≥ k) + Σ_{d<k} P(D = d) · W(k − d) − h · t(k)
 *
 * where D is the interval's demand, b the cost of a unit short, W the value of a unit at the end, h the holding cost
 * and t(k) the days for which the unit is expected to be held. The best level is the last k whose v(k) is above the price.
 *
 * Parts meet in two ways: by `Spillover`, and in a depot that is full, which charges them for room until their levels fit.
 *
 * The results are overwritten by the next interval.
 */
export class IntervalValuer {
  values: StockValues;
  /** Laid out like the values: P(D ≥ k). */
  saleChances = new Float64Array(64);
  /** By part: the best level, and the stock at the start, which is that or the depot's own. */
  readonly level: Float64Array;
  readonly stock: Float64Array;
  /** By part: D with what spills over to it, and b. */
  readonly demand: readonly Demand[];
  readonly shortageCost: Float64Array;
  readonly spillover: Spillover;
  /** Per unit of room; 0 unless the depot is full. */
  roomPrice = 0;
  /** The spillover is in its own part's b and in its substitute's D. This takes one of the two out again. */
  doubleCount = 0;
  /** What empty shelves would be charged for the user's minimums. */
  belowMinimumCost = 0;
  /** Steps valued so far: a measure of work. */
  steps = 0;

  private interval!: Interval;
  private span!: Span;
  private used = 0;
  private chancesWithOrders = new Float64Array(64);
  private readonly withOrders: Demand = { mean: 0, variance: 0, isHeavyTailed: false };
  private readonly network: Network;

  constructor(private readonly premises: Premises) {
    const network = (this.network = premises.network);
    const { partCount } = network;
    this.values = new StockValues(new Int32Array(partCount), new Int32Array(partCount), new Float64Array(64));
    this.level = new Float64Array(partCount);
    this.stock = new Float64Array(partCount);
    this.demand = network.parts.map(() => ({ mean: 0, variance: 0, isHeavyTailed: false }));
    this.shortageCost = new Float64Array(partCount);
    this.spillover = new Spillover(this, partCount);
  }

  value(interval: Interval): this {
    const { network, premises, spillover } = this;
    const { partCount, lostSaleCost } = network;
    const { depot, firstSale, to, prices, endPrices, endValues } = interval;
    this.interval = interval;
    this.span = premises.demand.between(firstSale, to);
    this.used = this.roomPrice = this.belowMinimumCost = 0;
    const goesOn = to < premises.endDay;
    for (let part = 0, cell = depot * partCount; part < partCount; part++, cell++) {
      const demand = this.span.read(cell, this.demand[part]);
      const covered = Math.min(1, premises.longestCover[cell] / (to - firstSale));
      demand.mean *= covered;
      demand.variance *= covered;
      const orderCost = endValues?.lastUnit(part, 0) ?? Math.min(endPrices[part], lostSaleCost[cell]);
      this.shortageCost[part] = goesOn
        ? shortageCost(network, cell, to - firstSale, orderCost)
        : lostSaleCost[cell];
    }

    spillover.choose(premises.options[depot], prices ?? endPrices, endPrices);
    for (let part = 0; part < partCount; part++) if (!spillover.isSubstitute[part]) this.valuePart(part);
    spillover.addToDemand();
    for (let part = 0; part < partCount; part++) if (spillover.isSubstitute[part]) this.valuePart(part);
    this.doubleCount = spillover.reviseShortageCosts();
    if (prices) this.fitRoom();
    this.steps += this.used + 4 * partCount;
    return this;
  }

  /** Changes b for a part that has been valued. */
  setShortageCost(part: number, cost: number): void {
    const { start, top, value } = this.values;
    const rise = cost - this.shortageCost[part];
    const last = Math.min(top[part], stepOf(this.mostUnits(part)));
    for (let at = start[part] + 1; at <= start[part] + last; at++) value[at] += rise * this.saleChances[at];
    this.shortageCost[part] = cost;
    this.setLevel(part, 0);
  }

  /** Makes a shortage beyond the first `covered` units cost `more`. Returns what that adds to the cost of an empty shelf. */
  chargeBeyond(part: number, covered: number, more: number): number {
    const { start, top, value } = this.values;
    const at = start[part];
    const last = Math.min(top[part], stepOf(this.mostUnits(part)));
    // The units from the present stock on have been priced with the substitute's true chance of running out.
    const priced = this.saleChances[at + Math.min(top[part], stepOf(this.stock[part] + covered))];
    let added = 0;
    for (let step = 1; step <= last && STEP_END[step] < this.stock[part]; step++) {
      const chance = this.saleChances[at + Math.min(top[part], stepOf(STEP_END[step] + covered))];
      value[at + step] += more * (chance - priced);
      added += more * (chance - priced) * (STEP_END[step] - STEP_END[step - 1]);
    }
    return added;
  }

  /** The units of `part` that are expected to sell from a stock of `units`. */
  sales(part: number, units: number): number {
    const { mean, variance } = this.demand[part];
    if (variance === 0) return Math.min(mean, units);
    const top = this.values.top[part];
    return Math.min(mean, sumOver(this.saleChances, this.values.start[part], top, units));
  }

  /** The expected holding and shortage cost of `part` from a stock of `units`, less the end price of what is left. */
  costOf(part: number, units: number): number {
    const { depot, from, to, endPrices } = this.interval;
    const cell = depot * this.network.partCount + part;
    const sold = this.sales(part, units);
    const daysHeld = (units - sold) * (to - from) + sold * this.daysUntilSold(part, (sold + 1) / 2);
    const short = this.demand[part].mean - sold;
    const belowMinimum = Math.max(0, this.network.minStock[cell] - units) * this.belowMinimumCharge(cell);
    return (
      belowMinimum +
      this.premises.holdingCost[cell] * daysHeld +
      this.shortageCost[part] * short -
      endPrices[part] * (units - sold)
    );
  }

  /** The part of the value arrays that the last interval used. */
  get length(): number {
    return this.used;
  }

  private valuePart(part: number): void {
    const { depot, from, to, ownStock, prices, endPrices, endValues } = this.interval;
    const cell = depot * this.network.partCount + part;
    const minimum = this.network.minStock[cell];
    const demand = this.demand[part];
    // A vehicle with room to spare may bring the next visit's load too.
    const wantedLater =
      endValues && prices ? endValues.levelAt(part, Math.max(endPrices[part], prices[part])) : 0;
    const wanted = prices
      ? Math.max(ampleUnits(demand), wantedLater + demand.mean + 3 * Math.sqrt(demand.variance))
      : 0;
    const top = stepOf(Math.max(1, minimum, ownStock[part], wanted)) + 1;
    const at = this.allocate(part, top);
    const { saleChances } = this;
    const { value } = this.values;
    writeSaleChances(demand, saleChances, at, top);

    const holding = this.premises.holdingCost[cell];
    const shortage = this.shortageCost[part];
    const delay = this.span.meanDelay(cell);
    const endPrice = endValues ? 0 : endPrices[part];
    for (let step = 1; step <= top; step++) {
      const chance = saleChances[at + step];
      const ifSold = shortage - holding * this.daysUntilSold(part, STEP_END[step], delay);
      value[at + step] = chance * ifSold + (1 - chance) * (endPrice - holding * (to - from));
    }
    if (endValues) this.addEndValues(part, endValues);

    if (minimum > 0) {
      const charge = this.belowMinimumCharge(cell);
      this.belowMinimumCost += minimum * charge;
      for (let step = 1; step <= stepOf(minimum); step++) value[at + step] += charge;
    }
    for (let step = stepOf(this.mostUnits(part)) + 1; step <= top; step++)
      value[at + step] = Math.min(0, value[at + step]);
    this.setLevel(part, 0);
  }

  private belowMinimumCharge(cell: number): number {
    return this.premises.belowMinimumCost(cell) * (this.interval.to - this.interval.from);
  }

  /** The user's maximum binds what a vehicle leaves. */
  private mostUnits(part: number): number {
    const { depot, prices } = this.interval;
    return prices ? this.network.maxStock[depot * this.network.partCount + part] : Infinity;
  }

  /** The closings for which the kth unit is held, if it is sold: the mean of an order statistic of the sales' days. */
  private daysUntilSold(part: number, k: number, delay?: number): number {
    const { depot, from, firstSale } = this.interval;
    delay ??= this.span.meanDelay(depot * this.network.partCount + part);
    return firstSale - from + (2 * delay * k) / (Math.max(k, this.demand[part].mean) + 1);
  }

  /** Adds the sum over d in v(k). A unit that the last day's orders take is worth what the vehicle's would cost. */
  private addEndValues(part: number, endValues: StockValues): void {
    const { depot, to, endsAfterOrders } = this.interval;
    const { saleChances, withOrders } = this;
    const { value } = this.values;
    const at = this.values.start[part];
    const top = this.values.top[part];
    const chances = endsAfterOrders ? this.chancesWithOrders : saleChances;
    if (endsAfterOrders) {
      this.premises.demand.read(depot * this.network.partCount + part, to, to + 1, withOrders);
      withOrders.mean += this.demand[part].mean;
      withOrders.variance += this.demand[part].variance;
      withOrders.isHeavyTailed ||= this.demand[part].isHeavyTailed;
      writeSaleChances(withOrders, chances, at, top);
    }

    let least = 0;
    while (least < top && chances[at + least + 1] === 1) least++;
    let most = top;
    while (chances[at + most] === 0) most--;
    const endAt = endValues.start[part];
    const endTop = endValues.top[part];
    const endValue = endValues.value;
    for (let step = 1; step <= top; step++) {
      let sum = (chances[at + step] - saleChances[at + step]) * endValue[endAt];
      const last = Math.min(step - 1, most);
      const middle = (STEP_END[step - 1] + STEP_END[step] + 1) / 2;
      for (let sold = least; sold <= last; sold++) {
        const left = step <= UNIT_STEPS ? step - sold : stepOf(middle - STEP_END[sold]);
        sum += (chances[at + sold] - chances[at + sold + 1]) * endValue[endAt + Math.min(endTop, left)];
      }
      value[at + step] += sum;
    }
    this.steps += top + (top * (most - least)) / 8;
  }

  /** Sets the part's level at that price of room, and returns the room that its stock then takes. */
  private setLevel(part: number, roomPrice: number): number {
    const { ownStock, prices, endValues } = this.interval;
    const size = this.network.size[part];
    const { mean, variance } = this.demand[part];
    let level = prices ? this.values.levelAt(part, prices[part] + roomPrice * size + LEAST_GAIN) : 0;
    // A step can reach past a demand that is certain.
    if (variance === 0 && !endValues) level = Math.min(level, mean);
    const minimum = prices ? this.network.minStock[this.interval.depot * this.network.partCount + part] : 0;
    level = this.level[part] = Math.min(this.mostUnits(part), Math.max(level, minimum));
    return (this.stock[part] = Math.max(level, ownStock[part])) * size;
  }

  /** Finds the price of room at which the levels fill the depot. Those that tie at that price share what is left. */
  private fitRoom(): void {
    const { level, stock, values } = this;
    const { size, partCount, capacity } = this.network;
    const room = capacity[this.interval.depot];
    const roomTakenAt = (price: number): number => {
      let taken = 0;
      for (let part = 0; part < partCount; part++) taken += this.setLevel(part, price);
      return taken;
    };
    let wanted = 0;
    for (let part = 0; part < partCount; part++) wanted += stock[part] * size[part];
    if (wanted <= room + 1e-6) return;

    let high = LEAST_GAIN;
    for (let part = 0; part < partCount; part++)
      high = Math.max(high, (values.lastUnit(part, 1) - this.interval.prices![part]) / size[part]);
    let low = high / ROOM_PRICE_RANGE;
    for (let halving = 0; halving < BISECTIONS; halving++) {
      const middle = Math.sqrt(low * high);
      if (roomTakenAt(middle) > room) low = middle;
      else high = middle;
    }
    const most = roomTakenAt(low);
    const fullest = stock.slice();
    const least = roomTakenAt(high);
    const share = most > least ? Math.max(0, Math.min(1, (room - least) / (most - least))) : 0;
    for (let part = 0; part < partCount; part++)
      if (fullest[part] > stock[part]) level[part] = stock[part] += share * (fullest[part] - stock[part]);
    this.roomPrice = low;
    this.steps += this.used * 2;
  }

  private allocate(part: number, top: number): number {
    const at = this.used;
    this.used += top + 1;
    if (this.used > this.saleChances.length) {
      const grown = (array: Float64Array): Float64Array<ArrayBuffer> => {
        const larger = new Float64Array(2 * this.used);
        larger.set(array);
        return larger;
      };
      this.saleChances = grown(this.saleChances);
      this.chancesWithOrders = grown(this.chancesWithOrders);
      this.values = new StockValues(this.values.start, this.values.top, grown(this.values.value));
    }
    this.values.start[part] = at;
    this.values.top[part] = top;
    return at;
  }
}
