import type { Outlook } from '../../network/outlook.js';
import type { Schedule } from '../../planning/schedule.js';
import { Depot, type Visit } from './depot.js';
import { curveFor, worthOf } from './shelf.js';
import { StockOdds } from './stock-odds.js';
import { type Haulage, VehicleRoom } from './vehicle-room.js';
import { type Premium, WarehousePrices } from './warehouse-prices.js';

/** Stock that waits this many days beyond the priced ones has lost half of its worth. */
const PATIENCE = 14;

/** A route, or all the visits beyond the schedule. */
interface Trip {
  haulage: Haulage;
  load: number;
}

/**
 * What each unit of stock is worth, everywhere and on every day ahead, if a schedule is driven. Depots buy
 * at the warehouse's prices plus haulage, and both are adjusted until stock and vehicles suffice on average.
 */
export class Valuation {
  readonly depots: readonly Depot[];
  readonly prices: WarehousePrices;
  vehicleRoom: VehicleRoom;
  /** The schedule that was last settled on. */
  schedule: Schedule = [];
  private trips: Trip[] = [];
  /** By depot (from 0) and day offset. */
  private tripTo: (Trip | undefined)[][] = [];
  private readonly visits: readonly Visit[];
  private readonly odds: readonly StockOdds[];
  private hasSettled = false;

  constructor(
    readonly outlook: Outlook,
    readonly dayCount: number,
    premiums: readonly Premium[] = [],
  ) {
    const { siteCount, partCount } = outlook.network;
    this.depots = Array.from({ length: siteCount - 1 }, (_, at) => new Depot(outlook, at + 1, dayCount));
    this.odds = this.depots.map((depot) => new StockOdds(depot));
    this.prices = new WarehousePrices(outlook, this.depots, dayCount, premiums);
    this.vehicleRoom = new VehicleRoom(outlook, this.depots, []);
    this.visits = Array.from({ length: dayCount }, () => ({
      prices: new Float64Array(partCount),
      levels: new Int32Array(partCount),
      haulage: this.vehicleRoom.usual,
    }));
  }

  /** Values the stock under `schedule`, after adjusting prices so many times. */
  settle(schedule: Schedule, adjustments: number): void {
    this.schedule = schedule;
    this.follow(schedule);
    this.prices.loosen();
    // The very first round knows nothing of substitution, so its purchases say little about prices.
    if (!this.hasSettled) this.tradeOnce();
    this.hasSettled = true;
    for (let round = 0; round < adjustments; round++) this.prices.adjust(this.tradeOnce());
    for (const depot of this.depots) this.valueStock(depot);
  }

  /** Values the stock as if all vehicles were equally full, for a search that will choose other routes. */
  levelHaulage(): void {
    for (const trip of this.trips) trip.haulage = this.vehicleRoom.usual;
    for (const depot of this.depots) this.valueStock(depot);
  }

  /** A visit on day `offset`, with its levels yet to be chosen. It is overwritten by the next one for that day. */
  visitOn(offset: number, haulage = this.vehicleRoom.usual): Visit {
    const { size } = this.outlook.network;
    const visit = this.visits[offset];
    visit.haulage = haulage;
    for (let part = 0; part < size.length; part++)
      visit.prices[part] = this.prices.byDay[offset][part] + haulage.price * size[part];
    return visit;
  }

  /** The depot's curve on the morning of day `offset`, if a vehicle comes that day. */
  valuesBeforeVisit(depot: Depot, offset: number, haulage?: Haulage): Float64Array {
    if (offset >= this.dayCount) return this.finalValues(depot);
    const values = depot.loadingValues[offset].slice();
    depot.backToMorning(offset, values, this.visitOn(offset, haulage));
    return values;
  }

  /** Tells what stock (by cell) is worth on the morning of day `offset`, at the present prices. */
  appraiser(offset: number): (stock: Float64Array) => number {
    const prices = this.prices.byDay[offset].slice();
    const curves = this.depots.map((depot) => this.valuesBeforeVisit(depot, offset));
    return (stock) => {
      let worth = prices.reduce((sum, price, part) => sum + price * stock[part], 0);
      this.depots.forEach(({ shelves }, at) => {
        for (const shelf of shelves) worth += worthOf(shelf, curves[at], stock[shelf.cell]);
      });
      return worth;
    };
  }

  private follow(schedule: Schedule): void {
    const { days } = this.outlook;
    this.vehicleRoom = new VehicleRoom(this.outlook, this.depots, schedule);
    const newTrip = (): Trip => ({ haulage: this.vehicleRoom.usual, load: 0 });
    this.trips = [];
    this.tripTo = this.depots.map(() => new Array<Trip | undefined>(this.dayCount));
    schedule.slice(0, this.dayCount).forEach((routes, offset) => {
      for (const route of routes) {
        const trip = newTrip();
        this.trips.push(trip);
        for (const depot of route) this.tripTo[depot - 1][offset] = trip;
      }
    });

    // Beyond the schedule, each depot goes on being visited about as often as within it.
    const later = newTrip();
    this.tripTo.forEach((trips, at) => {
      const gap = schedule.length / Math.max(1, trips.filter(Boolean).length);
      let due = trips.findLastIndex(Boolean) + gap;
      for (let offset = schedule.length; offset < this.dayCount; offset++) {
        const { vehicles, forbidden } = days[offset];
        if (offset + 0.5 < due || vehicles === 0 || forbidden.includes(at + 1)) continue;
        trips[offset] = later;
        due = Math.max(due, offset - 0.5) + gap;
      }
    });
  }

  /** Lets every depot plan its purchases, and adjusts haulage. Returns the units asked for up to each day, by part. */
  private tradeOnce(): Float64Array[] {
    const { network, stock } = this.outlook;
    const asked = this.visits.map(() => new Float64Array(network.partCount));
    for (const trip of this.trips) trip.load = 0;
    this.depots.forEach((depot, at) => {
      this.valueStock(depot);
      const odds = this.odds[at];
      odds.reset(stock);
      for (let offset = 0; offset < this.dayCount; offset++) {
        const trip = this.tripTo[at][offset];
        odds.pass(offset, trip && this.visits[offset], depot.spillover[offset]);
        if (!trip) continue;
        for (let part = 0; part < network.partCount; part++) {
          asked[offset][part] += odds.bought[part];
          trip.load += odds.bought[part] * network.size[part];
        }
      }
    });
    for (const trip of this.trips) trip.haulage = this.vehicleRoom.adjusted(trip.haulage, trip.load);
    for (let offset = 1; offset < this.dayCount; offset++)
      asked[offset - 1].forEach((units, part) => (asked[offset][part] += units));
    return asked;
  }

  private valueStock(depot: Depot): void {
    const values = this.finalValues(depot);
    for (let offset = this.dayCount - 1; offset >= 0; offset--) {
      const trip = this.tripTo[depot.site - 1][offset];
      depot.backToClosing(values);
      depot.closingValues[offset].set(values);
      depot.backToLoading(offset, values);
      if (!depot.ordersFirst) depot.loadingValues[offset].set(values);
      depot.backToMorning(offset, values, trip && this.visitOn(offset, trip.haulage));
    }
  }

  /** A unit is worth the price it saves later, less for each day that it waits for a customer. */
  private finalValues({ shelves }: Depot): Float64Array {
    const { network, firstDay } = this.outlook;
    const values = curveFor(shelves);
    if (firstDay + this.dayCount > network.lastDay) return values;
    shelves.forEach(({ cell, at, top, lot, mean }, part) => {
      const price =
        this.prices.byDay[this.dayCount][part] + this.vehicleRoom.usual.price * network.size[part];
      const extraHolding = Math.max(0, network.holdingCost[cell] - this.prices.holding[part]);
      for (let lots = 1; lots <= top; lots++) {
        const wait = (lots * lot) / mean;
        values[at + lots] = price / (1 + wait / PATIENCE) - extraHolding * Math.min(wait, PATIENCE);
      }
    });
    return values;
  }
}
