import { WEEKDAYS } from '../../network/calendar.js';
import { cellOf } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { routingCost, type Schedule } from '../../planning/schedule.js';
import { DemandAhead } from '../../planning/value/demand-ahead.js';
import type { Plan } from '../../twin/plan.js';
import { valuationWithPlenty } from '../explain/plenty.js';
import { type Shelves, shelvesBetween } from '../explain/shelves.js';
import { routesAhead } from '../memory.js';
import { usualMilkRuns } from '../milk-runs.js';
import { standIns } from './stand-ins.js';

/** An average day of some cells. */
export interface AverageDay {
  /** Units. */
  demanded: number;
  lost: number;
  stock: number;
  /** At the parts' prices. */
  stockValue: number;
  /** At the network's own costs. */
  holding: number;
  substitution: number;
  lostSales: number;
}

/** Days of milk runs that stand in where no plan has a route. */
const USUAL_DAYS = 12;

/**
 * The depots once their stock has settled at its levels, if the warehouse has every part and vehicles keep coming as
 * often as they do in `plan`. It asks the valuation for a few intervals of each depot, and simulates nothing.
 * Cells are counted by group: `groupOf` is by cell, and -1 for a cell in none.
 */
export class LongRun {
  /** A day's cost. */
  readonly routing: number;
  /** That over a day's demand. */
  readonly routingPerUnit: number;
  private readonly outlook: Outlook;
  private readonly groupOf: Int32Array;
  /** By part, for how many of the catalogue's it stands. The outlook's costs and sizes are so many times its own. */
  private readonly weights: readonly number[];
  private readonly schedule: Schedule;
  private readonly demand: DemandAhead;
  /** A whole week if its days differ. */
  private readonly daysToCover: number;
  /** Of each substitution, by `wanted * partCount + substitute`. */
  private readonly unitCosts: ReadonlyMap<number, number>;

  constructor(whole: Outlook, groupOf: Int32Array, plan?: Plan) {
    const planned = plan ? routesAhead(whole, plan) : [];
    this.schedule = planned.flat().length > 0 ? planned : usualMilkRuns(whole, USUAL_DAYS);
    const { outlook, weights } = standIns({
      ...whole,
      network: { ...whole.network, lastDay: Infinity, targetOf: groupOf },
      stock: new Float64Array(whole.stock.length),
      waiting: undefined,
      horizon: this.schedule.length,
      days: whole.days.slice(0, this.schedule.length),
    });
    const { network, days } = outlook;
    [this.outlook, this.groupOf, this.weights] = [outlook, network.targetOf, weights];
    this.demand = DemandAhead.byLaws(outlook);
    this.daysToCover = days.every(({ demand }) => demand.every((law, cell) => law === days[0].demand[cell]))
      ? 1
      : WEEKDAYS.length;
    this.unitCosts = new Map(
      network.substitutions.map((rule) => [rule.wanted * network.partCount + rule.substitute, rule.unitCost]),
    );
    this.routing = routingCost(outlook, this.schedule) / days.length;
    const units = outlook.stock.reduce(
      (sum, _, cell) => sum + this.weightOf(cell) * this.demand.dailyMean(cell),
      0,
    );
    this.routingPerUnit = units > 0 ? this.routing / units : 0;
  }

  /**
   * By group, the price at which the shortages that are allowed would just pay for a newsvendor's stock and its
   * transport: a place to start a search from.
   */
  roughPrices(allowedShares: readonly number[]): number[] {
    const sums = allowedShares.map(() => ({ units: 0, holding: 0 }));
    this.groupOf.forEach((group, cell) => {
      if (group < 0) return;
      const units = this.demand.dailyMean(cell);
      sums[group].units += units * this.weightOf(cell);
      sums[group].holding += units * this.outlook.network.holdingCost[cell];
    });
    return sums.map(
      ({ units, holding }, group) => holding / units / allowedShares[group] + this.routingPerUnit || 1,
    );
  }

  /** Each group's average day if a unit lost in it costs its price, or else what the network says. */
  at(prices: readonly (number | undefined)[]): AverageDay[] {
    const { groupOf, outlook } = this;
    const { network } = outlook;
    const lostSaleCost = network.lostSaleCost.map((cost, cell) => {
      const price = prices[groupOf[cell]];
      return price === undefined ? cost : price * this.weightOf(cell);
    });
    const repriced = { ...outlook, network: { ...network, lostSaleCost } };
    const valuation = valuationWithPlenty(repriced, this.schedule, this.demand);
    const groups = prices.map(noDay);
    const first = valuation.routedDays;
    for (let depot = 1; depot < network.siteCount; depot++) {
      const cells = groupOf.subarray(cellOf(network, depot, 0), cellOf(network, depot + 1, 0));
      if (cells.every((group) => group < 0)) continue;
      const days = valuation.nextVisit(depot, first) - first;
      const cycles = Math.ceil(this.daysToCover / days);
      for (let from = first; from < first + cycles * days; from += days) {
        const shelves = shelvesBetween(valuation, depot, from, from + days);
        // What is kept only because holding is cheaper there than in the warehouse serves no fill rate.
        const standsIn = new Set(shelves.substitute.filter((_, part) => shelves.substituted[part] > 0));
        shelves.demand.forEach((units, part) => {
          if (units === 0 && !standsIn.has(part))
            shelves.meanStock[part] = network.minStock[cellOf(network, depot, part)];
        });
        for (let part = 0, cell = cellOf(network, depot, 0); part < network.partCount; part++, cell++)
          if (groupOf[cell] >= 0) this.add(groups[groupOf[cell]], shelves, cell, 1 / cycles, days);
      }
    }
    return groups;
  }

  private weightOf(cell: number): number {
    return this.weights[cell % this.weights.length];
  }

  /** Adds a `share` of the cell's average day in a cycle of so many `days`. */
  private add(sums: AverageDay, shelves: Shelves, cell: number, share: number, days: number): void {
    const { partCount, parts, holdingCost, lostSaleCost } = this.outlook.network;
    const part = cell % partCount;
    const weight = this.weights[part];
    const stock = share * shelves.meanStock[part];
    const daily = share / days;
    sums.demanded += weight * daily * shelves.demand[part];
    sums.lost += weight * daily * shelves.lost[part];
    sums.stock += weight * stock;
    sums.stockValue += weight * stock * (parts[part].price ?? 0);
    sums.holding += stock * holdingCost[cell];
    sums.lostSales += daily * shelves.lost[part] * lostSaleCost[cell];
    if (shelves.substituted[part] === 0) return;
    sums.substitution +=
      daily * shelves.substituted[part] * this.unitCosts.get(part * partCount + shelves.substitute[part])!;
  }
}

function noDay(): AverageDay {
  return { demanded: 0, lost: 0, stock: 0, stockValue: 0, holding: 0, substitution: 0, lostSales: 0 };
}
