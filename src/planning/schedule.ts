import type { Outlook } from '../network/outlook.js';
import { type Route, routeKm } from '../network/route.js';

/** The first-stage decision: each day's routes, by day offset from the outlook's first day. */
export type Schedule = readonly (readonly Route[])[];

export function routingCost({ network, days }: Outlook, schedule: Schedule): number {
  let km = 0;
  schedule.forEach((routes, offset) => {
    for (const route of routes) km += routeKm(network, days[offset].km, route);
  });
  return km * network.fleet.costPerKm;
}
