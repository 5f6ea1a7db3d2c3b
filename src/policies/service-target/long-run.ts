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
import { costsAt } from './reprice.js';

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
 */
export class LongRun {
  /** A day's cost. */
  readonly routing: number;
  /** That over a day's demand. */
  readonly routingPerUnit: number;
  private readonly outlook: Outlook;
  private readonly schedule: Schedule;
  private readonly demand: DemandAhead;
  /** A whole week if its days differ. */
  private readonly daysToCover: number;
  /** Of each substitution, by `wanted * partCount + substitute`. */
  private readonly unitCosts: ReadonlyMap<number, number>;

  constructor(outlook: Outlook, plan?: Plan) {
    const { network } = outlook;
    const planned = plan ? routesAhead(outlook, plan) : [];
    this.schedule = planned.flat().length > 0 ? planned : usualMilkRuns(outlook, USUAL_DAYS);
    const days = outlook.days.slice(0, this.schedule.length);
    this.outlook = {
      ...outlook,
      network: { ...network, lastDay: Infinity },
      stock: new Float64Array(outlook.stock.length),
      waiting: undefined,
      horizon: days.length,
      days,
    };
    this.demand = DemandAhead.byLaws(this.outlook);
    this.daysToCover = days.every(({ demand }) => demand.every((law, cell) => law === days[0].demand[cell]))
      ? 1
      : WEEKDAYS.length;
    this.unitCosts = new Map(
      network.substitutions.map((rule) => [rule.wanted * network.partCount + rule.substitute, rule.unitCost]),
    );
    this.routing = routingCost(outlook, this.schedule) / days.length;
    const units = outlook.stock.reduce((sum, _, cell) => sum + this.demand.dailyMean(cell), 0);
    this.routingPerUnit = units > 0 ? this.routing / units : 0;
  }

  /**
   * By group, the price at which the shortages that are allowed would just pay for a newsvendor's stock and its
   * transport: a place to start a search from. `groupOf` is by cell, and -1 for a cell in none.
   */
  roughPrices(groupOf: Int32Array, allowedShares: readonly number[]): number[] {
    const sums = allowedShares.map(() => ({ units: 0, holding: 0 }));
    groupOf.forEach((group, cell) => {
      if (group < 0) return;
      const units = this.demand.dailyMean(cell);
      sums[group].units += units;
      sums[group].holding += units * this.outlook.network.holdingCost[cell];
    });
    return sums.map(
      ({ units, holding }, group) => holding / units / allowedShares[group] + this.routingPerUnit || 1,
    );
  }

  /** Each group's average day if a unit lost in it costs its price, or else what the network says. */
  at(groupOf: Int32Array, prices: readonly (number | undefined)[]): AverageDay[] {
    const { network } = this.outlook;
    const repriced = {
      ...this.outlook,
      network: { ...network, lostSaleCost: costsAt(network, groupOf, prices) },
    };
    const valuation = valuationWithPlenty(repriced, this.schedule, this.demand);
    const groups = prices.map(noDay);
    const first = valuation.routedDays;
    for (let depot = 1; depot < network.siteCount; depot++) {
      const days = valuation.nextVisit(depot, first) - first;
      const cycles = Math.ceil(this.daysToCover / days);
      for (let from = first; from < first + cycles * days; from += days) {
        const shelves = shelvesBetween(valuation, depot, from, from + days);
        for (let part = 0, cell = cellOf(network, depot, 0); part < network.partCount; part++, cell++)
          if (groupOf[cell] >= 0) this.add(groups[groupOf[cell]], shelves, cell, 1 / cycles, days);
      }
    }
    return groups;
  }

  /** Adds `weight` times the cell's average day in a cycle of so many `days`. */
  private add(sums: AverageDay, shelves: Shelves, cell: number, weight: number, days: number): void {
    const { partCount, parts, holdingCost, lostSaleCost } = this.outlook.network;
    const part = cell % partCount;
    const stock = weight * shelves.meanStock[part];
    const daily = weight / days;
    sums.demanded += daily * shelves.demand[part];
    sums.lost += daily * shelves.lost[part];
    sums.stock += stock;
    sums.stockValue += stock * (parts[part].price ?? 0);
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
