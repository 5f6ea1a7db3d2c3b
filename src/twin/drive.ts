import { cellOf, type Network, TOLERANCE, WAREHOUSE } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { routeKm } from '../network/route.js';
import { allowsTransshipment } from '../network/variant.js';
import { BrokenRule } from './broken-rule.js';
import type { LoadedRoute, PartQuantity, Stop } from './dispatch.js';

export interface DrivenStop extends Stop {
  /** Room in use as the vehicle arrives. */
  readonly arrivingLoad: number;
}

export interface DrivenRoute {
  readonly stops: readonly DrivenStop[];
  readonly km: number;
}

export interface Deliveries {
  readonly routes: readonly DrivenRoute[];
  /** By cell, once the supply is in and the vehicles are back. */
  readonly stock: Float64Array;
  /** By cell, what the picked-up units of a part cost on the leg that leaves a depot. */
  readonly transshipmentCost: Float64Array;
}

/**
 * Receives the first day's supply and drives `routes`. Throws a BrokenRule if a load is impossible, unless the
 * routes are facts: then the books are wrong and not the drivers, and stock may come out below 0.
 */
export function drive(outlook: Outlook, routes: readonly LoadedRoute[], areFacts = false): Deliveries {
  const stock = outlook.stock.slice();
  outlook.days[0].supply.forEach((units, part) => (stock[part] += units));
  const transshipmentCost = new Float64Array(stock.length);
  const refuse = (fault: string): void => {
    if (!areFacts) throw new BrokenRule(outlook.firstDay, fault);
  };
  return {
    routes: routes.map((route) => driveRoute(outlook, route, stock, transshipmentCost, refuse)),
    stock,
    transshipmentCost,
  };
}

/** What a route takes from the warehouse, by part: all it drops less all it picks up. */
export function warehouseLoad(network: Network, route: LoadedRoute): Float64Array {
  const load = new Float64Array(network.partCount);
  for (const { drop, pickUp } of route) {
    for (const { part, quantity } of drop) load[part] += quantity;
    for (const { part, quantity } of pickUp) load[part] -= quantity;
  }
  return load;
}

/** The least that a vehicle must leave with, by part. It exceeds `warehouseLoad` by what comes home. */
function departureLoad(network: Network, route: LoadedRoute): Float64Array {
  const load = new Float64Array(network.partCount);
  for (const { drop, pickUp } of route.toReversed()) {
    for (const { part, quantity } of pickUp) load[part] = Math.max(0, load[part] - quantity);
    for (const { part, quantity } of drop) load[part] += quantity;
  }
  return load;
}

function driveRoute(
  { network, variant, days, stock: opening }: Outlook,
  route: LoadedRoute,
  stock: Float64Array,
  transshipmentCost: Float64Array,
  refuse: (fault: string) => void,
): DrivenRoute {
  const { km } = days[0];
  const isWhole = ({ part, quantity }: PartQuantity): boolean =>
    part in network.parts && Number.isInteger(quantity) && quantity > 0;
  if (!route.every(({ drop, pickUp }) => drop.every(isWhole) && pickUp.every(isWhole))) {
    refuse('a load is not a whole, positive quantity of a known part');
  }

  const onBoard = departureLoad(network, route);
  const taken = warehouseLoad(network, route);
  const homebound = onBoard.map((units, part) => units - taken[part]);
  taken.forEach((units, part) => {
    if (units < 0) refuse(`a vehicle returns with ${network.parts[part].id} on board`);
    if ((stock[part] -= units) < 0)
      refuse(`the warehouse ships more ${network.parts[part].id} than it holds`);
  });

  const pickedUp = new Float64Array(network.partCount);
  const stops = route.map(({ depot, drop, pickUp }, position): DrivenStop => {
    const { id } = network.sites[depot];
    const arrivingLoad = onBoard.reduce((room, units, part) => room + units * network.size[part], 0);
    if (arrivingLoad > network.fleet.capacity + TOLERANCE)
      refuse(`a vehicle is overloaded on its way to ${id}`);
    if (pickUp.length && !allowsTransshipment(variant)) refuse(`${variant} allows no pick-up, as at ${id}`);
    for (const { part, quantity } of drop) {
      if ((onBoard[part] -= quantity) < homebound[part]) refuse(`more is dropped at ${id} than is on board`);
      stock[cellOf(network, depot, part)] += quantity;
      pickedUp[part] = Math.max(0, pickedUp[part] - quantity);
    }
    for (const { part, quantity } of pickUp) {
      const cell = cellOf(network, depot, part);
      if (quantity > opening[cell]) refuse(`more is picked up at ${id} than it opened with`);
      if ((stock[cell] -= quantity) < 0) refuse(`more is picked up at ${id} than it holds`);
      onBoard[part] += quantity;
      pickedUp[part] += quantity;
    }
    const legKm = km[depot * network.siteCount + (route[position + 1]?.depot ?? WAREHOUSE)];
    const unitCost = network.transshipmentRate * network.fleet.costPerKm * legKm;
    pickedUp.forEach((units, part) => (transshipmentCost[cellOf(network, depot, part)] = units * unitCost));
    return { depot, drop, pickUp, arrivingLoad };
  });
  const depots = route.map(({ depot }) => depot);
  return { stops, km: routeKm(network, km, depots) };
}
