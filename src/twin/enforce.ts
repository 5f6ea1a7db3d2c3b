import { type Network, TOLERANCE } from '../network/network.js';
import type { DayConditions } from '../network/outlook.js';
import { type Route, routeKm } from '../network/route.js';

/**
 * The routes nearest to `proposed` that `conditions` allow; routes that already comply come back as they are.
 * It stands between every policy and the road, and it mends committed routes after a surprise.
 */
export function enforceRoutes(
  network: Network,
  conditions: DayConditions,
  proposed: readonly Route[],
): Route[] {
  const taken = new Set(conditions.forbidden);
  const allowed = (route: Route): Route => {
    const stops = [...new Set(route)].filter((depot) => !taken.has(depot));
    while (!fitsLength(network, conditions, stops)) stops.pop();
    for (const depot of stops) taken.add(depot);
    return stops;
  };
  const drivable = (routes: readonly Route[], vehicles: number): Route[] =>
    withMostStops(routes.map(allowed), vehicles);

  const fixed = drivable(conditions.fixedRoutes, conditions.vehicles);
  const freeVehicles = conditions.vehicles - fixed.length;
  const free = drivable(proposed, freeVehicles);
  for (const depot of conditions.pinned) {
    const isSettled = conditions.forbidden.includes(depot) || [...fixed, ...free].flat().includes(depot);
    if (!isSettled) addPinnedVisit(network, conditions, free, freeVehicles, depot);
  }
  return [...fixed, ...free];
}

export interface Insertion {
  /** Which route takes the visit; one past the last means a new route. */
  readonly vehicle: number;
  readonly route: Route;
  readonly extraKm: number;
}

/** The shortest way to add `depot` to `routes` with `vehicles` in all, if any stays within `maxRouteKm`. */
export function cheapestInsertion(
  network: Network,
  conditions: DayConditions,
  routes: readonly Route[],
  vehicles: number,
  depot: number,
): Insertion | undefined {
  let best: Insertion | undefined;
  (routes.length < vehicles ? [...routes, []] : routes).forEach((before, vehicle) => {
    const kmBefore = routeKm(network, conditions.km, before);
    for (let position = 0; position <= before.length; position++) {
      const route = before.toSpliced(position, 0, depot);
      const extraKm = routeKm(network, conditions.km, route) - kmBefore;
      if (extraKm < (best?.extraKm ?? Infinity) && fitsLength(network, conditions, route)) {
        best = { vehicle, route, extraKm };
      }
    }
  });
  return best;
}

function addPinnedVisit(
  network: Network,
  conditions: DayConditions,
  routes: Route[],
  vehicles: number,
  depot: number,
): void {
  // When no route has the length to spare, one of them gives up its unpinned stops.
  const pinnedOnly = routes.map((route) => route.filter((stop) => conditions.pinned.includes(stop)));
  const insertion =
    cheapestInsertion(network, conditions, routes, vehicles, depot) ??
    cheapestInsertion(network, conditions, pinnedOnly, vehicles, depot);
  if (insertion) routes[insertion.vehicle] = insertion.route;
}

function fitsLength(network: Network, conditions: DayConditions, route: Route): boolean {
  return routeKm(network, conditions.km, route) <= network.fleet.maxRouteKm + TOLERANCE;
}

/** The `count` routes that serve most depots, in their given order. */
function withMostStops(routes: readonly Route[], count: number): Route[] {
  const kept = routes.toSorted((a, b) => b.length - a.length).slice(0, count);
  return routes.filter((route) => route.length > 0 && kept.includes(route));
}
