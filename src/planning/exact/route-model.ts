import { type Network, WAREHOUSE } from '../../network/network.js';
import type { DayConditions } from '../../network/outlook.js';
import type { Route } from '../../network/route.js';
import type { LinearProgram, Term } from '../lp/linear-program.js';

export interface Leg {
  readonly from: number;
  readonly to: number;
  readonly km: number;
  /** The binary column: some vehicle drives this leg. */
  readonly driven: number;
}

/** One day's first-stage columns. */
export interface RouteDay {
  readonly legs: readonly Leg[];
  /** By site: whether a depot is visited; at the warehouse, how many vehicles leave. */
  readonly visits: readonly number[];
}

/** Adds one day's routes. Vehicles are equal, so legs carry no vehicle index and leave no symmetry. */
export function addRouteModel(program: LinearProgram, network: Network, day: DayConditions): RouteDay {
  const sites = Array.from(network.sites.keys());
  const visits = sites.map((site) =>
    site === WAREHOUSE
      ? program.addIntegerColumn(0, day.vehicles)
      : program.addIntegerColumn(0, day.forbidden.includes(site) ? 0 : 1, day.pinned.includes(site) ? 1 : 0),
  );
  const legs = sites.flatMap((from) =>
    sites
      .filter((to) => to !== from)
      .map((to) => {
        const km = day.km[from * network.siteCount + to];
        const least = drives(day.fixedRoutes, from, to) ? 1 : 0;
        return { from, to, km, driven: program.addIntegerColumn(km * network.fleet.costPerKm, 1, least) };
      }),
  );
  for (const site of sites) {
    for (const end of ['from', 'to'] as const) {
      const touching = legs.filter((leg) => leg[end] === site).map(({ driven }): Term => [driven, 1]);
      program.addRow([...touching, [visits[site], -1]], 0, 0);
    }
  }
  for (const depot of sites.slice(1)) connectToWarehouse(program, { legs, visits }, depot);
  if (network.fleet.maxRouteKm < Infinity) limitLength(program, { legs, visits }, network.fleet.maxRouteKm);
  return { legs, visits };
}

/** A visit draws one unit of its own flow from the warehouse: as strong as all subtour cuts together. */
function connectToWarehouse(program: LinearProgram, { legs, visits }: RouteDay, depot: number): void {
  const balances: Term[][] = visits.map(() => []);
  for (const { from, to, driven } of legs) {
    if (to === WAREHOUSE || from === depot) continue;
    // All that enters the depot is its own flow, so there the leg itself serves.
    const flow = to === depot ? driven : addFlow(program, driven, 1);
    balances[from].push([flow, -1]);
    balances[to].push([flow, 1]);
  }
  balances.forEach((terms, site) => {
    if (site !== WAREHOUSE && site !== depot) program.addRow(terms, 0, 0);
  });
}

/** Each leg carries the km driven by its end. */
function limitLength(program: LinearProgram, { legs, visits }: RouteDay, maxKm: number): void {
  const balances: Term[][] = visits.map(() => []);
  for (const { from, to, km, driven } of legs) {
    if (from === WAREHOUSE) {
      balances[to].push([driven, -km]);
      continue;
    }
    const odometer = addFlow(program, driven, maxKm);
    balances[from].push([odometer, 1], [driven, -km]);
    balances[to].push([odometer, -1]);
  }
  for (const terms of balances.slice(1)) program.addRow(terms, 0, 0);
}

/** A column of up to `limit` when the leg is driven, and else 0. */
function addFlow(program: LinearProgram, driven: number, limit: number): number {
  const flow = program.addColumn(0);
  const terms: Term[] = [[flow, 1]];
  program.addRow([...terms, [driven, -limit]], -Infinity, 0);
  return flow;
}

export function drives(routes: readonly Route[], from: number, to: number): boolean {
  return routes.some((route) =>
    [WAREHOUSE, ...route].some((site, at) => site === from && (route[at] ?? WAREHOUSE) === to),
  );
}

/** The routes that a solution's column `values` drive. */
export function routesIn({ legs }: RouteDay, values: Float64Array): Route[] {
  const driven = legs.filter((leg) => values[leg.driven] > 0.5);
  const next = new Map(driven.map(({ from, to }) => [from, to]));
  return driven
    .filter(({ from }) => from === WAREHOUSE)
    .map(({ to }) => {
      const route: number[] = [];
      for (let depot = to; depot !== WAREHOUSE; depot = next.get(depot)!) route.push(depot);
      return route;
    });
}
