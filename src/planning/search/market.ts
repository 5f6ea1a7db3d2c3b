import { WAREHOUSE } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { allowsTransshipment } from '../../network/variant.js';
import type { StockPrices } from '../recourse/stock-prices.js';
import type { Schedule } from '../schedule.js';

/** Where a depot stands on a day's routes, or would if it were visited. */
interface Place {
  readonly before: number;
  /** WAREHOUSE at the end of a route. */
  readonly after: number;
}

/**
 * The prices at which a depot could take a unit from a calling vehicle, or hand it one, in one scenario.
 * Both are indexed by `(depot * partCount + part) * days + day`.
 */
export class Market {
  readonly buy: Float64Array;
  /** −Infinity where nobody would take the unit. */
  readonly sell: Float64Array;
  private schedule: Schedule = [];
  private places: Place[][] = [];

  constructor(private readonly outlook: Outlook) {
    const length = outlook.stock.length * outlook.horizon;
    this.buy = new Float64Array(length);
    this.sell = new Float64Array(length).fill(-Infinity);
  }

  /** Says which routes the prices that follow were found under. */
  setRoutes(schedule: Schedule): void {
    const { network, variant } = this.outlook;
    if (!allowsTransshipment(variant)) return;
    this.schedule = schedule;
    this.places = schedule.map((_, day) => network.sites.map((_, depot) => this.placeOf(day, depot)));
  }

  /** Without `prices`, the warehouse is taken to have plenty of each part from the day it has any. */
  setPrices(prices?: StockPrices): void {
    const { network, horizon, days, stock, variant } = this.outlook;
    const { partCount, siteCount } = network;
    for (let part = 0; part < partCount; part++) {
      let received = stock[part];
      for (let day = 0; day < horizon; day++) {
        received += days[day].supply[part];
        const value = prices?.valueOf(part, day, WAREHOUSE) ?? -network.holdingCost[part] * (horizon - day);
        const atWarehouse = received > 0 ? value : Infinity;
        for (let depot = 1; depot < siteCount; depot++)
          this.buy[this.indexOf(depot, part, day)] = atWarehouse;
        if (prices && allowsTransshipment(variant)) this.addTransshipment(prices, part, day);
      }
    }
  }

  indexOf(depot: number, part: number, day: number): number {
    return (depot * this.outlook.network.partCount + part) * this.outlook.horizon + day;
  }

  private addTransshipment(prices: StockPrices, part: number, day: number): void {
    const { buy, sell } = this;
    const { siteCount, transshipmentRate, fleet } = this.outlook.network;
    const { km } = this.outlook.days[day];
    const ridePerKm = transshipmentRate * fleet.costPerKm;
    const trade = (depot: number): void => {
      const { before, after } = this.places[day][depot];
      const at = this.indexOf(depot, part, day);
      if (before !== WAREHOUSE) {
        const own = prices.hasSpare(part, day, before) ? prices.valueOf(part, day, before) : Infinity;
        const upstream = Math.min(own, buy[this.indexOf(before, part, day)]);
        buy[at] = Math.min(buy[at], upstream + ridePerKm * km[before * siteCount + depot]);
      }
      const downstream = after === WAREHOUSE ? -Infinity : prices.valueOf(part, day, after);
      sell[at] = Math.min(buy[at], downstream - ridePerKm * km[depot * siteCount + after]);
    };
    // Stops come first and in driving order, since each one's price rests on the one before.
    for (const route of this.schedule[day]) for (const depot of route) trade(depot);
    for (let depot = 1; depot < siteCount; depot++) trade(depot);
  }

  private placeOf(day: number, depot: number): Place {
    const { siteCount } = this.outlook.network;
    const { km } = this.outlook.days[day];
    let place = { before: WAREHOUSE, after: WAREHOUSE };
    let shortest = Infinity;
    for (const route of this.schedule[day]) {
      for (let at = 0; at <= route.length && route.length > 0; at++) {
        const before = at > 0 ? route[at - 1] : WAREHOUSE;
        const after = at < route.length ? route[at] : WAREHOUSE;
        if (after === depot) return { before, after: route[at + 1] ?? WAREHOUSE };
        const detour =
          km[before * siteCount + depot] + km[depot * siteCount + after] - km[before * siteCount + after];
        if (detour >= shortest) continue;
        shortest = detour;
        place = { before, after };
      }
    }
    return place;
  }
}
