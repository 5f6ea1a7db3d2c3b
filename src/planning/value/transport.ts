import { WAREHOUSE } from '../../network/network.js';
import { routeKm } from '../../network/route.js';
import { routingCost, type Schedule } from '../schedule.js';
import type { Premises } from './premises.js';

/** How a depot is served in the long run. */
export interface Service {
  /** Days from one visit to the next. */
  readonly interval: number;
  /** The days that its shelves must last: no more than the economic interval, as it could be visited more often. */
  readonly shelfDays: number;
  /** Its share of the routing, for each unit of room that it sells. */
  readonly routingPerRoom: number;
  /** What its loads are charged for room after the days routed: all of that, unless it is visited often anyway. */
  readonly roomPrice: number;
}

/** Days. It only keeps the sums finite for a depot that sells nothing, or holds stock for free. */
const LONGEST_INTERVAL = 3650;
/** The share of a route's cost that the room of a full vehicle is worth. */
const ROOM_SHARE = 0.3;
/** The price of room grows e-fold with each quarter of a vehicle that a route is expected to carry more. */
const STEEPNESS = 4;
/** Loads swing widely with the price of room, so it moves only this share of the way in each round. */
const DAMPING = 0.2;
/** Of the routing for its load, the share that stock left at a depot spares if vehicles come by often anyway. */
const SPARED_SHARE = 0.8;
/** Legs that a transshipped unit is taken to ride. */
const LEGS_RIDDEN = 3;

/** What carrying stock costs on the routes of a schedule, on average. */
export class Transport {
  /** Of one vehicle. */
  readonly capacity: number;
  readonly routeCost: number;
  /** What a lost sale costs, per unit of room. */
  readonly salePerRoom: number;
  /** The standard deviation of the demand that one route serves, as a share of the vehicle. */
  readonly loadSpread: number;
  /** Per unit of room, on a vehicle that is expected to be just full. */
  readonly roomPrice: number;
  /** What transshipping a unit costs. */
  readonly rideCost: number;
  /** By site. */
  readonly services: readonly Service[];

  constructor(
    private readonly premises: Premises,
    schedule: Schedule,
  ) {
    const { network, outlook, demand } = premises;
    const { fleet, km, size, lostSaleCost, partCount, siteCount } = network;
    let [sales, room, variance] = [0, 0, 0];
    for (let cell = partCount; cell < lostSaleCost.length; cell++) {
      sales += demand.dailyMean(cell) * lostSaleCost[cell];
      room += demand.dailyMean(cell) * size[cell % partCount];
      variance += demand.dailyVariance(cell) * size[cell % partCount] ** 2;
    }
    const routes = schedule.flat();
    const farthest = Math.max(...km.subarray(0, siteCount));
    this.capacity = Math.max(
      fleet.capacity,
      size.reduce((a, b) => Math.min(a, b)),
    );
    this.routeCost = routes.length
      ? routingCost(outlook, schedule) / routes.length
      : farthest * fleet.costPerKm;
    this.salePerRoom = room > 0 ? sales / room : 0;
    const load = Math.min(this.capacity, (room * schedule.length) / Math.max(1, routes.length));
    this.loadSpread = room > 0 ? Math.min(1, Math.sqrt((variance / room) * load) / this.capacity) : 0;
    this.roomPrice = (ROOM_SHARE * this.routeCost) / this.capacity;
    const legs = 1 + routes.flat().length / Math.max(1, routes.length);
    this.rideCost = (LEGS_RIDDEN * network.transshipmentRate * this.routeCost) / legs;
    this.services = this.visitCostsIn(schedule).map((costs, depot) =>
      this.serviceOf(depot, costs, schedule.length),
    );
  }

  /** By site. */
  get shelfDays(): number[] {
    return this.services.map(({ shelfDays }) => shelfDays);
  }

  /** `price` moved towards what room is worth on a route with that expected `load`: much if full, little if empty. */
  adjustedRoomPrice(price: number, load: number): number {
    const fitting = this.roomPrice * Math.exp(STEEPNESS * Math.min(1, load / this.capacity - 1));
    return price ** (1 - DAMPING) * fitting ** DAMPING;
  }

  /** By site, each visit's share of its route's cost: by the detour that it needs, and by its distance from the warehouse. */
  private visitCostsIn(schedule: Schedule): number[][] {
    const { network } = this.premises;
    const kmOf = (route: readonly number[]): number => routeKm(network, network.km, route);
    const costs = network.sites.map((): number[] => []);
    for (const route of schedule.flat()) {
      const weights = route.map(
        (depot, at) => Math.max(0, kmOf(route) - kmOf(route.toSpliced(at, 1))) + kmOf([depot]) / route.length,
      );
      const costPerWeight = (kmOf(route) * network.fleet.costPerKm) / weights.reduce((a, b) => a + b) || 0;
      route.forEach((depot, at) => costs[depot].push(weights[at] * costPerWeight));
    }
    return costs;
  }

  /**
   * A depot with several visits keeps their rhythm. Any other gets the economic order interval √(2K / H), with K the
   * cost of a visit and H that of holding a day's demand for a day, as far as its room, a vehicle's and its share of the stock allow.
   */
  private serviceOf(depot: number, visitCosts: readonly number[], days: number): Service {
    const { network, demand, holdingCost, endDay, longestCover } = this.premises;
    const { partCount, size, fleet, capacity } = network;
    let [room, holding, fullHolding, mostRoom] = [0, 0, 0, 0];
    for (let part = 0, cell = depot * partCount; part < partCount; part++, cell++) {
      room += demand.dailyMean(cell) * size[part];
      mostRoom += demand.dailyMean(cell) * size[part] * Math.min(LONGEST_INTERVAL, longestCover[cell]);
      holding += demand.dailyMean(cell) * Math.max(0, holdingCost[cell]);
      fullHolding += demand.dailyMean(cell) * network.holdingCost[cell];
    }
    if (depot === WAREHOUSE || room === 0)
      return { interval: LONGEST_INTERVAL, shelfDays: LONGEST_INTERVAL, routingPerRoom: 0, roomPrice: 0 };

    const visits = visitCosts.length;
    const ownTrip = routeKm(network, network.km, [depot]) * fleet.costPerKm;
    const visitCost = visits > 0 ? visitCosts.reduce((a, b) => a + b) / visits : ownTrip;
    const shelfDays = Math.max(1, Math.sqrt((2 * visitCost) / fullHolding) || 0);
    if (visits > 1) {
      const routingPerRoom = Math.min(this.salePerRoom, (SPARED_SHARE * visitCost * visits) / (days * room));
      return {
        interval: Math.round(days / visits),
        shelfDays: Math.min(days / visits, shelfDays),
        routingPerRoom,
        roomPrice: Math.min(routingPerRoom, this.roomPrice),
      };
    }
    const economic = holding > 0 ? Math.sqrt((2 * visitCost) / holding) : Infinity;
    const longest = Math.min(Math.min(capacity[depot], this.capacity, mostRoom) / room, endDay - days);
    const interval = Math.max(1, Math.round(Math.min(economic, longest)));
    const routingPerRoom = Math.min(this.salePerRoom, visitCost / (interval * room));
    return { interval, shelfDays: Math.min(interval, shelfDays), routingPerRoom, roomPrice: routingPerRoom };
  }
}
