import { z } from 'zod';
import { type Fault, InputError, parseInput } from '../input-error.js';
import type { Costs } from '../network/costs.js';
import { TOLERANCE, WAREHOUSE } from '../network/network.js';
import type { DayConditions, Outlook } from '../network/outlook.js';
import { type Route, routeKm } from '../network/route.js';
import { unknownId } from '../network/unknown-id.js';
import type { Variant } from '../network/variant.js';
import type { Solution, SolveStatistics } from '../planning/saa/solution.js';
import type { Schedule } from '../planning/schedule.js';

const INVALID = 'The plan is not valid.';

interface Stops {
  readonly stops: readonly { readonly depot: string }[];
}

/** All that is read of a plan, so that one written by another program will do. */
export interface PlanRoutes {
  readonly days: readonly { readonly day: number; readonly routes: readonly Stops[] }[];
}

/** A solved plan, as `sparetwin solve --out` writes it. Loads are not in it: they wait for each day's demand. */
export interface PlanFile extends PlanRoutes {
  readonly formatVersion: 1;
  readonly network: string;
  readonly variant: Variant;
  readonly seed: number;
  readonly days: readonly {
    readonly day: number;
    readonly routes: readonly (Stops & { readonly vehicle: number; readonly km: number })[];
  }[];
  /** Expected, over all of the plan's days. */
  readonly cost: Costs;
  readonly statistics: SolveStatistics;
}

const planRoutesSchema = z.object({
  formatVersion: z.literal(1, 'this version of Sparetwin reads only version 1').optional(),
  days: z.array(
    z.object({
      day: z.int().min(1),
      routes: z.array(z.object({ stops: z.array(z.object({ depot: z.string() })) })),
    }),
  ),
});

export function planFileOf(
  outlook: Outlook,
  seed: number,
  { schedule, cost, statistics }: Solution,
): PlanFile {
  const { network, variant } = outlook;
  const days = schedule.map((routes, offset) => ({
    day: outlook.days[offset].day,
    routes: routes.map((route, at) => ({
      vehicle: at + 1,
      km: routeKm(network, outlook.days[offset].km, route),
      stops: route.map((depot) => ({ depot: network.sites[depot].id })),
    })),
  }));
  return { formatVersion: 1, network: network.name, variant, seed, days, cost, statistics };
}

/** Checks the shape of a plan's JSON value. */
export function parsePlan(value: unknown): PlanRoutes {
  return parseInput(planRoutesSchema, value, INVALID);
}

/** The routes of `plan`, checked against the outlook. A day that it does not list has none. */
export function scheduleOf(outlook: Outlook, plan: PlanRoutes): Schedule {
  const { network, horizon, firstDay } = outlook;
  const schedule = new Array<Route[] | undefined>(horizon).fill(undefined);
  const faults: Fault[] = [];
  parsePlan(plan).days.forEach(({ day, routes }, at) => {
    const report = (message: string): void => void faults.push({ where: `days[${at}]`, message });
    const offset = day - firstDay;
    const ids = routes
      .map(({ stops }) => stops.map(({ depot }) => depot))
      .filter((stops) => stops.length > 0);
    const strangers = ids.flat().filter((id) => (network.siteIndex.get(id) ?? WAREHOUSE) === WAREHOUSE);
    for (const id of strangers) report(unknownId('depot', id, [...network.siteIndex.keys()].slice(1)));
    if (!(offset in schedule)) report(`day ${day} is outside the horizon of ${horizon} days`);
    else if (schedule[offset]) report(`day ${day} is listed twice`);
    else if (strangers.length === 0) {
      schedule[offset] = ids.map((stops) => stops.map((id) => network.siteIndex.get(id)!));
      brokenRules(outlook, outlook.days[offset], schedule[offset]).forEach(report);
    }
  });
  if (faults.length) throw new InputError(INVALID, faults);
  return schedule.map((routes) => routes ?? []);
}

function brokenRules(
  { network }: Outlook,
  { vehicles, km }: DayConditions,
  routes: readonly Route[],
): string[] {
  const { maxRouteKm } = network.fleet;
  const repeated = routes.flat().filter((depot, at, visits) => visits.indexOf(depot) < at);
  return [
    ...(routes.length > vehicles ? [`${routes.length} routes for ${vehicles} vehicles`] : []),
    ...repeated.map((depot) => `${network.sites[depot].id} is visited twice`),
    ...routes
      .map((route) => routeKm(network, km, route))
      .filter((length) => length > maxRouteKm + TOLERANCE)
      .map((length) => `a route of ${length.toFixed(1)} km is longer than maxRouteKm, ${maxRouteKm}`),
  ];
}
