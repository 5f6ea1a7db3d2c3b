import type { Outlook } from '../../network/outlook.js';
import { savingSwapsAt, type Swap } from '../loads/swaps.js';
import { curveFor, lotsWorthMore, type Shelf, shelvesOf, valueBeforeDemand } from './shelf.js';
import type { Haulage } from './vehicle-room.js';

/** A depot's purchases at a visit: it pays `prices` a unit and fills up to `levels` lots, both by part. */
export interface Visit {
  readonly prices: Float64Array;
  readonly levels: Int32Array;
  haulage: Haulage;
}

/** What the parts of one depot mean to each other on one day, had no vehicle come. */
export interface Spillover {
  /** By part, what substitutes in stock save of a lost sale's cost. */
  readonly relief: Float64Array;
  /** By rule, the chance that customers ask for the substitute, and that they want yet another lot of it. */
  readonly chance: Float64Array;
  readonly more: Float64Array;
  /** Room taken by stock above a visit's levels. */
  surplusRoom: number;
}

const BISECTIONS = 10;
/** A part's orders pass from bought to not bought as its price crosses a band this wide around the alternative. */
const PRICE_BAND = 0.3;

/**
 * One depot as a buyer at given prices: a dynamic program over each part's stock, run backwards a day at a
 * time. Its curves hold what one unit in each lot is worth. Parts meet in the depot's room and in `spillover`.
 */
export class Depot {
  readonly shelves: readonly Shelf[];
  /** The rules that save something here, the largest saving first. */
  readonly rules: readonly Swap[];
  readonly ordersFirst: boolean;
  /** By day offset. */
  readonly spillover: readonly Spillover[];
  /** By day offset, the curves at closing time and when loads are fixed; one and the same with orders first. */
  readonly closingValues: readonly Float64Array[];
  readonly loadingValues: readonly Float64Array[];
  private readonly alternatives: Float64Array;

  constructor(
    readonly outlook: Outlook,
    readonly site: number,
    dayCount: number,
  ) {
    const { network } = outlook;
    const daily = <T>(make: () => T): T[] => Array.from({ length: dayCount }, make);
    this.shelves = shelvesOf(outlook, site, dayCount);
    this.rules = savingSwapsAt(outlook, site);
    this.ordersFirst = network.timing === 'orders-first';
    this.spillover = daily(() => ({
      relief: new Float64Array(network.partCount),
      chance: new Float64Array(this.rules.length),
      more: new Float64Array(this.rules.length),
      surplusRoom: 0,
    }));
    this.closingValues = daily(() => curveFor(this.shelves));
    this.loadingValues = this.ordersFirst ? this.closingValues : daily(() => curveFor(this.shelves));
    this.alternatives = new Float64Array(network.partCount);
  }

  /** From the next morning's values to those at the day's closing. */
  backToClosing(values: Float64Array): void {
    const { holdingCost } = this.outlook.network;
    for (const { cell, at, top } of this.shelves) {
      for (let lots = 1; lots <= top; lots++) values[at + lots] -= holdingCost[cell];
    }
  }

  /** From the values at closing to those when loads are fixed. */
  backToLoading(offset: number, values: Float64Array): void {
    if (!this.ordersFirst) this.backThroughDemand(offset, values);
  }

  /** From the values when loads are fixed to the morning's. Sets the levels of the day's `visit`, if any. */
  backToMorning(offset: number, values: Float64Array, visit?: Visit): void {
    if (visit) {
      const { size } = this.outlook.network;
      const rent = this.chooseLevels(offset, values, visit);
      this.shelves.forEach(({ at, top }, part) => {
        const price = visit.prices[part];
        for (let lots = 1; lots <= top; lots++)
          values[at + lots] = replacementCost(
            values[at + lots] - rent * size[part],
            price,
            size[part],
            visit.haulage,
          );
      });
    }
    if (this.ordersFirst) this.backThroughDemand(offset, values, visit);
  }

  /** Sets the levels that pay best within the depot's room, and returns what a unit of room is worth. */
  chooseLevels(offset: number, values: Float64Array, { prices, levels }: Visit): number {
    const { shelves } = this;
    const { size, capacity } = this.outlook.network;
    const room = Math.max(0, capacity[this.site] - this.spillover[offset].surplusRoom);
    const roomTakenAt = (rent: number): number => {
      let taken = 0;
      for (let part = 0; part < shelves.length; part++) {
        levels[part] = lotsWorthMore(shelves[part], values, prices[part] + rent * size[part]);
        taken += levels[part] * shelves[part].lot * size[part];
      }
      return taken;
    };
    if (roomTakenAt(0) <= room + 1e-6) return 0;

    let high = 0;
    shelves.forEach(({ at }, part) => (high = Math.max(high, (values[at + 1] - prices[part]) / size[part])));
    let low = high / 10_000;
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = Math.sqrt(low * high);
      if (roomTakenAt(middle) > room) low = middle;
      else high = middle;
    }
    let left = room - roomTakenAt(high);
    shelves.forEach((shelf, part) => {
      const tied = lotsWorthMore(shelf, values, prices[part] + low * size[part]) - levels[part];
      const added = Math.max(0, Math.min(tied, Math.floor(left / (shelf.lot * size[part]))));
      levels[part] += added;
      left -= added * shelf.lot * size[part];
    });
    return low;
  }

  /** By part, the cost of an order that the part itself does not meet: a lost sale, or a substitute bought at `prices`. */
  alternativesAt(prices: Float64Array): Float64Array {
    const { alternatives, shelves } = this;
    const { lostSaleCost } = this.outlook.network;
    for (let part = 0; part < shelves.length; part++) alternatives[part] = lostSaleCost[shelves[part].cell];
    for (const { substitute, wanted, unitCost } of this.rules)
      alternatives[wanted] = Math.min(alternatives[wanted], unitCost + prices[substitute]);
    return alternatives;
  }

  /** At a `visit`, the vehicle can bring what the day's orders lack. */
  private backThroughDemand(offset: number, values: Float64Array, visit?: Visit): void {
    const prices = visit?.prices;
    const { shelves, rules } = this;
    const { relief, chance, more } = this.spillover[offset];
    const { lostSaleCost, size } = this.outlook.network;
    const alternatives = prices && this.alternativesAt(prices);
    for (let rule = rules.length - 1; rule >= 0; rule--) {
      const { substitute, wanted, saving } = rules[rule];
      const asking = alternatives ? 1 - shareBought(prices[wanted], alternatives[wanted]) : 1;
      if (asking * chance[rule] === 0) continue;
      const worth = prices ? Math.min(saving, prices[substitute]) : saving;
      valueBeforeSubstituting(shelves[substitute], values, worth, asking * chance[rule], more[rule]);
    }
    for (let part = 0; part < shelves.length; part++) {
      const unaided = lostSaleCost[shelves[part].cell] - relief[part];
      const shortage =
        visit && alternatives
          ? replacementCost(
              unaided,
              Math.min(alternatives[part], visit.prices[part]),
              size[part],
              visit.haulage,
            )
          : unaided;
      valueBeforeDemand(shelves[part], offset, values, shortage);
    }
  }
}

/** What lacking a unit that is worth `value` costs when a vehicle can bring one at `price`, unless it is crowded. */
function replacementCost(
  value: number,
  price: number,
  size: number,
  { crowding, surcharge }: Haulage,
): number {
  const gain = value - price;
  return gain > 0 ? price + (crowding * gain * surcharge * size) / (gain + surcharge * size) : value;
}

/** The share of orders for which a part is bought at `price`. A band in place of a step lets prices settle. */
export function shareBought(price: number, alternative: number): number {
  const band = PRICE_BAND * Math.abs(alternative) + 1e-9;
  return Math.max(0, Math.min(1, 0.5 + (alternative - price) / band));
}

/** With `chance`, an order of geometric size takes the lots that are worth no more than `worth`. */
function valueBeforeSubstituting(
  shelf: Shelf,
  values: Float64Array,
  worth: number,
  chance: number,
  more: number,
): void {
  let facingOrder = worth;
  for (let lots = lotsWorthMore(shelf, values, worth) + 1; lots <= shelf.top; lots++) {
    const value = values[shelf.at + lots];
    values[shelf.at + lots] += chance * (facingOrder - value);
    facingOrder = more * facingOrder + (1 - more) * value;
  }
}
