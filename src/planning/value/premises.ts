import {
  isOverfull,
  knowsOrdersAtLoading,
  type Network,
  type SubstitutionRule,
  WAREHOUSE,
} from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { NOT_BOUGHT } from '../../network/sourcing.js';
import { allowsSubstitution, allowsTransshipment } from '../../network/variant.js';
import { type CounterOption, optionsAt } from '../loads/counter-rule.js';
import { DemandAhead } from './demand-ahead.js';
import { IntervalValuer } from './interval.js';
import { ampleUnits, type Demand, writeSaleChances } from './sale-chances.js';
import { stepOf, sumOver } from './steps.js';
import { WaitingOrders } from './waiting.js';

/** The share of the days ahead on which an overfull warehouse is taken to stay so. */
const OVERFLOW_SHARE = 0.5;
/** While operations go on, a unit in a depot can serve fewer customers than one in the warehouse. This share of its holding cost stands for that. */
const COMMITMENT_SHARE = { usual: 0.25, withReturns: 0.12 };

/** However little a depot sells, it may hold this share of the network's stock. */
const LEAST_SHARE = 0.05;
/** The chance that a unit for sale finds a buyer further along the route, and that it can be sent home. */
const SELLING_CHANCE = 0.35;
const RETURNING_CHANCE = 0.85;
/** Prices look at least two weekly supplies ahead, and share out what is short within so many days. */
export const PRICED_DAYS = 15;

/** A unit below the user's minimum is charged this share of a lost sale for each day, as a waiting customer would be. */
const BELOW_MINIMUM_RATE = 0.05;

/** The rules that one part takes part in. */
interface Substitutes {
  readonly standsInFor: SubstitutionRule[];
  /** The cheapest by which another part stands in for it. */
  coveredBy?: SubstitutionRule;
}

/** What the valuation takes as given, whatever the routes and the prices. */
export class Premises {
  readonly network: Network;
  /** By cell, what a day in the depot costs more than a day in the warehouse: the echelon holding cost. */
  readonly holdingCost: Float64Array;
  /** By cell, the most days that it is stocked for past the days priced, so that a far depot does not drain the warehouse. */
  readonly longestCover: Float64Array;
  /** By part, for a day, with the overflow of a warehouse that is full. */
  readonly warehouseHolding: Float64Array;
  /** By part, 1 if it is rented and a single depot sells it. That depot may as well hold all of it. */
  readonly hasOneOutlet: Uint8Array;
  /** Whether some part is priced by a rent, and whether some part is priced by premiums. */
  readonly hasRents: boolean;
  readonly hasPremiums: boolean;
  readonly valuer: IntervalValuer;
  /** 1 if a visit's loads are fixed after its day's sales, else 0. */
  readonly salesBeforeLoading: number;
  /** The chance that a unit for sale is taken: by a later stop, or home. */
  readonly sellingChance: number;
  readonly waiting: WaitingOrders;
  /** By site. */
  readonly options: readonly (readonly CounterOption[])[];
  /** By part, the most that a unit can save anywhere. */
  readonly greatestSaving: Float64Array;
  /** Whether vehicles may take stock from a depot to the warehouse. */
  readonly fetchesHome: boolean;
  private readonly substitutes = new Map<number, Substitutes>();
  private readonly ownStocks = new Map<number, Float64Array>();

  /** `endDay` is the offset of the first day that no longer counts. */
  constructor(
    readonly outlook: Outlook,
    readonly demand: DemandAhead,
    readonly endDay = outlook.network.lastDay - outlook.firstDay + 1,
    knowsOrders = knowsOrdersAtLoading(outlook.network),
  ) {
    const { network, stock } = outlook;
    const { partCount, holdingCost, overflowCost, size } = (this.network = network);
    const overflow = isOverfull(network, stock, WAREHOUSE) ? OVERFLOW_SHARE * overflowCost : 0;
    this.fetchesHome = network.returns && allowsTransshipment(outlook.variant);
    const commitment =
      endDay > demand.days ? COMMITMENT_SHARE[this.fetchesHome ? 'withReturns' : 'usual'] : 0;
    this.hasRents = network.parts.some((_, part) => this.isRented(part));
    this.hasPremiums = network.parts.some((_, part) => !this.isRented(part));
    const daily = new Float64Array(partCount);
    for (let cell = partCount; cell < stock.length; cell++) daily[cell % partCount] += demand.dailyMean(cell);
    this.hasOneOutlet = new Uint8Array(partCount);
    for (let cell = partCount; cell < stock.length; cell++) {
      const part = cell % partCount;
      if (daily[part] > 0 && demand.dailyMean(cell) === daily[part] && this.isRented(part))
        this.hasOneOutlet[part] = 1;
    }
    this.warehouseHolding = size.map((room, part) => holdingCost[part] + overflow * room);
    this.holdingCost = holdingCost.map((stated, cell) => {
      const part = cell % partCount;
      // A depot that does not list a part is no free store for it.
      const cost = stated === 0 && network.demand[cell].length === 0 ? holdingCost[part] : stated;
      const isAlone = this.hasOneOutlet[part] && demand.dailyMean(cell) > 0;
      return cost * (isAlone ? 1 : 1 + commitment) - this.warehouseHolding[part];
    });
    this.longestCover = fairCover(outlook, demand, daily).map((days) =>
      Math.max(PRICED_DAYS, days - outlook.horizon),
    );
    this.valuer = new IntervalValuer(this);
    this.salesBeforeLoading = knowsOrders ? 1 : 0;
    this.sellingChance = allowsTransshipment(outlook.variant)
      ? network.returns
        ? RETURNING_CHANCE
        : SELLING_CHANCE
      : 0;
    this.waiting = new WaitingOrders(outlook);
    this.options = network.sites.map((_, site) => optionsAt(outlook, site));
    const most = (this.greatestSaving = new Float64Array(partCount));
    for (let cell = partCount; cell < stock.length; cell++)
      most[cell % partCount] = Math.max(most[cell % partCount], network.lostSaleCost[cell]);
    for (const { substitute, saving } of this.options.flat())
      most[substitute] = Math.max(most[substitute], saving);
    for (const rule of allowsSubstitution(outlook.variant) ? network.substitutions : []) {
      const wanted = this.substitutesOf(rule.wanted);
      this.substitutesOf(rule.substitute).standsInFor.push(rule);
      if (rule.unitCost < (wanted.coveredBy?.unitCost ?? Infinity)) wanted.coveredBy = rule;
    }
  }

  static of(outlook: Outlook): Premises {
    return new Premises(outlook, DemandAhead.byLaws(outlook));
  }

  /** Whether a part is priced by its echelon stock: if it is bought, or can be fetched home from a depot. */
  isRented(part: number): boolean {
    return this.fetchesHome || this.network.sourcing.supplier[part] !== NOT_BOUGHT;
  }

  substitutesOf(part: number): Substitutes {
    if (!this.substitutes.has(part)) this.substitutes.set(part, { standsInFor: [] });
    return this.substitutes.get(part)!;
  }

  /** For one unit and day. */
  belowMinimumCost(cell: number): number {
    return BELOW_MINIMUM_RATE * this.network.lostSaleCost[cell];
  }

  /** By part, what the depot is expected to have left of today's stock on the morning of `day`. */
  ownStock(depot: number, day: number): Float64Array {
    const { partCount, siteCount } = this.network;
    let left = this.ownStocks.get(day * siteCount + depot);
    if (left) return left;
    const demand: Demand = { mean: 0, variance: 0, isHeavyTailed: false };
    const span = this.demand.between(0, day);
    left = this.outlook.stock.slice(depot * partCount, (depot + 1) * partCount);
    for (let part = 0; part < partCount; part++) {
      if (left[part] === 0) continue;
      const { mean, variance } = span.read(depot * partCount + part, demand);
      const isSure = variance === 0 || left[part] > ampleUnits(demand);
      left[part] -= isSure ? Math.min(mean, left[part]) : expectedSales(demand, left[part]);
    }
    this.ownStocks.set(day * siteCount + depot, left);
    return left;
  }

  /** By part, what an order costs that a vehicle at the door meets at `prices`: with the part, a substitute, or not at all. */
  orderCosts(depot: number, prices: Float64Array): Float64Array {
    const { partCount, lostSaleCost } = this.network;
    const costs = prices.slice();
    for (let part = 0; part < partCount; part++)
      costs[part] = Math.min(costs[part], lostSaleCost[depot * partCount + part]);
    for (const { substitute, wanted, unitCost } of this.options[depot])
      costs[wanted] = Math.min(costs[wanted], unitCost + prices[substitute]);
    return costs;
  }
}

/** By cell, the days for which its share of the whole network's stock lasts. Shares follow mean demand. */
function fairCover(
  { network: { partCount }, stock }: Outlook,
  demand: DemandAhead,
  daily: Float64Array,
): Float64Array {
  const units = new Float64Array(partCount);
  for (let cell = 0; cell < stock.length; cell++) units[cell % partCount] += stock[cell];
  return stock.map((_, cell) => {
    const part = cell % partCount;
    return units[part] / Math.min(daily[part], demand.dailyMean(cell) / LEAST_SHARE) || 0;
  });
}

const chances = new Float64Array(stepOf(Infinity) + 1);

export function expectedSales(demand: Demand, units: number): number {
  const top = stepOf(units);
  writeSaleChances(demand, chances, 0, top);
  return Math.min(units, sumOver(chances, 0, top, units));
}
