import type { Outlook } from '../../network/outlook.js';
import { routingCost, type Schedule } from '../../planning/schedule.js';
import type { Depot } from './depot.js';

/** What a vehicle's room costs those who use it. */
export interface Haulage {
  /** Per unit of room. */
  readonly price: number;
  /** The chance that the day's demand crowds the vehicle, and the mean surcharge per unit of room if it does. */
  readonly crowding: number;
  readonly surcharge: number;
}

/** The share of a route's cost that a full vehicle's room is worth. */
const USUAL_TRIP_SHARE = 0.3;
const USUAL_CROWDING = 0.3;
/** Of a lost sale, if demand varied by a whole vehicle load. */
const SURCHARGE_SHARE = 0.4;
/** The price of room grows e-fold with each quarter of a vehicle. */
const STEEPNESS = 4;
/** Loads swing widely with the price of room, so it moves only this share of the way each time. */
const STEP = 0.15;

/** The worth of room on the vehicles of a schedule. */
export class VehicleRoom {
  readonly capacity: number;
  /** The mean cost of a route. */
  readonly tripCost: number;
  /** What a lost sale costs on average, per unit of room. */
  readonly saleWorth: number;
  /** The standard deviation of the demand that one route serves, as a share of the vehicle. */
  readonly spread: number;
  /** On a vehicle that is expected to be just full. */
  readonly usual: Haulage;

  constructor(outlook: Outlook, depots: readonly Depot[], schedule: Schedule) {
    const { fleet, km, size, lostSaleCost } = outlook.network;
    let [sales, room, variance] = [0, 0, 0];
    for (const { shelves } of depots) {
      shelves.forEach((shelf, part) => {
        sales += shelf.mean * lostSaleCost[shelf.cell];
        room += shelf.mean * size[part];
        variance += shelf.variance * size[part] ** 2;
      });
    }
    const trips = schedule.flat().length;
    const farthest = Math.max(...depots.map(({ site }) => km[site]));
    this.capacity = Math.max(fleet.capacity, Math.min(...size));
    this.tripCost = trips > 0 ? routingCost(outlook, schedule) / trips : farthest * fleet.costPerKm;
    this.saleWorth = room > 0 ? sales / room : 0;
    const served = Math.min(this.capacity, (room * schedule.length) / Math.max(1, trips));
    this.spread = room > 0 ? Math.min(1, Math.sqrt((variance / room) * served) / this.capacity) : 0;
    this.usual = {
      price: (USUAL_TRIP_SHARE * this.tripCost) / this.capacity,
      crowding: USUAL_CROWDING,
      surcharge: SURCHARGE_SHARE * this.saleWorth * this.spread ** 2,
    };
  }

  /** `haulage` moved towards what suits an expected `load`: dear on a full vehicle, nearly free on an empty one. */
  adjusted(haulage: Haulage, load: number): Haulage {
    const { price, crowding, surcharge } = this.usual;
    const excess = Math.min(1, load / this.capacity - 1);
    const fittingPrice = price * Math.exp(STEEPNESS * excess);
    const fittingCrowding = (2 * crowding) / (1 + Math.exp(-excess / (this.spread + 0.05)));
    return {
      price: haulage.price ** (1 - STEP) * fittingPrice ** STEP,
      crowding: haulage.crowding + STEP * (fittingCrowding - haulage.crowding),
      surcharge,
    };
  }
}
