import type { Network } from '../../../network/network.js';
import { routeKm } from '../../../network/route.js';
import { type LoadedRoute, type Loading, type PartQuantity, vehicleOf } from '../../../twin/dispatch.js';
import type { DayRecord } from '../../../twin/day-record.js';
import { type DrivenRoute, endLoadsOf, roomOf } from '../../../twin/drive.js';
import type { Plan } from '../../../twin/plan.js';
import type { PlannedDay } from '../types/plan.js';
import type { Load, Route } from '../types/route.js';
import { dated, partView } from './network.js';

export function loadViews(network: Network, lines: readonly PartQuantity[]): Load[] {
  return lines.map(({ part, quantity }) => ({ part: partView(network, part), quantity }));
}

export function routeViews(network: Network, driven: Pick<DayRecord, 'routes' | 'vehicles'>): Route[] {
  return driven.routes.map(({ km, stops }, at) => ({
    vehicle: vehicleOf(driven, at),
    km,
    stops: stops.map(({ depot, drop, pickUp, arrivingLoad }) => ({
      depot: network.sites[depot],
      drop: loadViews(network, drop),
      pickUp: loadViews(network, pickUp),
      arrivingLoad,
    })),
    returning: loadViews(network, endLoadsOf(stops).returning),
  }));
}

export function loadedRouteViews(network: Network, loading: Loading): Route[] {
  return routeViews(network, { ...loading, routes: loading.routes.map((route) => measured(network, route)) });
}

/** `loading` is the first day's. */
export function plannedDayViews(network: Network, plan: Plan, loading: Loading): PlannedDay[] {
  const unloaded = (route: readonly number[], at: number): Route => ({
    vehicle: at + 1,
    km: routeKm(network, network.km, route),
    stops: route.map((depot) => ({
      depot: network.sites[depot],
      drop: null,
      pickUp: null,
      arrivingLoad: null,
    })),
    returning: null,
  });
  return plan.days.map((routes, offset) => ({
    ...dated(network, plan.firstDay + offset),
    committed: offset === 0,
    routes: offset === 0 ? loadedRouteViews(network, loading) : routes.map(unloaded),
  }));
}

/** A vehicle arrives with all that it has still to drop or bring home, less all that it will pick up. */
function measured(network: Network, route: LoadedRoute): DrivenRoute {
  const room = (lines: readonly PartQuantity[]): number => roomOf(network, lines);
  let arrivingLoad = room(endLoadsOf(route).returning);
  const stops = route
    .toReversed()
    .map((stop) => ({ ...stop, arrivingLoad: (arrivingLoad += room(stop.drop) - room(stop.pickUp)) }))
    .reverse();
  const depots = route.map(({ depot }) => depot);
  return { stops, km: routeKm(network, network.km, depots) };
}
