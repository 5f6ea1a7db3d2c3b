import { cellOf, type Network, roomUsed } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import type { Route } from '../../network/route.js';
import { sellOwnStock } from '../../twin/counter.js';
import type { LoadedRoute, PartQuantity } from '../../twin/dispatch.js';

/** Well within the twin's own tolerance. */
const ROOM_SLACK = 1e-9;

/** A day's loads while they are decided. It grants only what stock, vehicles and depots allow. */
export class Loading {
  /** By cell, the units dropped less those picked up. */
  private readonly change: Float64Array;
  /** By site. */
  private readonly depotRoom: Float64Array;
  private readonly position: Int32Array;
  /** By site, the free room on each leg of its route; the nth leg leads to the nth stop. */
  private readonly legRoom: Float64Array[] = [];
  private hasTransfers = false;

  /**
   * Updates `stock` and `unmet`, both by cell, as loads are granted. The warehouse's stock includes the day's
   * supply; the depots' is what is left after the orders that are known, and `unmet` is what those still lack.
   */
  constructor(
    readonly network: Network,
    readonly routes: readonly Route[],
    readonly stock: Float64Array,
    readonly unmet: Float64Array,
  ) {
    this.change = new Float64Array(stock.length);
    this.depotRoom = new Float64Array(network.siteCount);
    this.position = new Int32Array(network.siteCount);
    for (const route of routes) {
      const legs = new Float64Array(route.length);
      route.forEach((depot, position) => {
        this.position[depot] = position;
        this.legRoom[depot] = legs;
      });
    }
    this.restart();
  }

  /** Begins again with empty vehicles, from whatever `stock` now holds. */
  restart(): void {
    const { network, stock } = this;
    this.change.fill(0);
    this.hasTransfers = false;
    for (const route of this.routes) {
      this.legRoom[route[0]].fill(network.fleet.capacity);
      for (const depot of route)
        this.depotRoom[depot] = network.capacity[depot] - roomUsed(network, stock, depot);
    }
  }

  /** The empty loading of the outlook's first day. */
  static of(
    { network, stock, days }: Outlook,
    routes: readonly Route[],
    orders: Float64Array | null,
  ): Loading {
    const counters = sellOwnStock(stock, orders ?? new Float64Array(stock.length));
    days[0].supply.forEach((units, part) => (counters.stock[part] += units));
    return new Loading(network, routes, counters.stock, counters.unmet);
  }

  /** Brings up to `units` from the warehouse to a visited depot, and returns how many. */
  bring(depot: number, part: number, units: number): number {
    // Without transfers a vehicle is fullest on its first leg.
    const lastLeg = this.hasTransfers ? this.position[depot] : 0;
    return this.carry(part, depot, part, units, 0, lastLeg);
  }

  /** Moves up to `units` to a later stop of the same route. Transfers come before anything is brought. */
  transfer(from: number, to: number, part: number, units: number): number {
    this.hasTransfers = true;
    const source = cellOf(this.network, from, part);
    const moved = this.carry(source, to, part, units, this.position[from] + 1, this.position[to]);
    this.depotRoom[from] += moved * this.network.size[part];
    return moved;
  }

  loadedRoutes(): LoadedRoute[] {
    const lines = (depot: number, sign: number): PartQuantity[] =>
      this.network.parts
        .map((_, part) => ({ part, quantity: sign * this.change[cellOf(this.network, depot, part)] }))
        .filter(({ quantity }) => quantity > 0);
    return this.routes.map((route) =>
      route.map((depot) => ({ depot, drop: lines(depot, 1), pickUp: lines(depot, -1) })),
    );
  }

  private carry(
    source: number,
    depot: number,
    part: number,
    wanted: number,
    firstLeg: number,
    lastLeg: number,
  ): number {
    const { stock, unmet, network } = this;
    if (stock[source] === 0) return 0;
    const cell = cellOf(network, depot, part);
    const size = network.size[part];
    const legs = this.legRoom[depot];
    let vehicleRoom = Infinity;
    for (let leg = firstLeg; leg <= lastLeg; leg++) vehicleRoom = Math.min(vehicleRoom, legs[leg]);
    const shelved = Math.max(0, Math.floor((this.depotRoom[depot] + ROOM_SLACK) / size));
    const units = Math.min(
      wanted,
      stock[source],
      Math.floor((vehicleRoom + ROOM_SLACK) / size),
      unmet[cell] + shelved,
    );
    if (units <= 0) return 0;

    const sold = Math.min(units, unmet[cell]);
    for (let leg = firstLeg; leg <= lastLeg; leg++) legs[leg] -= units * size;
    this.depotRoom[depot] -= (units - sold) * size;
    unmet[cell] -= sold;
    stock[cell] += units - sold;
    stock[source] -= units;
    this.change[cell] += units;
    this.change[source] -= units;
    return units;
  }
}
