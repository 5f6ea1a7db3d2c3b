import { type Network, WAREHOUSE } from './network.js';

/** Depots in driving order. The warehouse at both ends is implied. */
export type Route = readonly number[];

/** The length of `route` over the distances `km`: the network's own, or a day's when a road is longer. */
export function routeKm(network: Network, km: Float64Array, route: Route): number {
  if (route.length === 0) return 0;
  let length = 0;
  let from = WAREHOUSE;
  for (const depot of route) {
    length += km[from * network.siteCount + depot];
    from = depot;
  }
  return length + km[from * network.siteCount + WAREHOUSE];
}
