import { WAREHOUSE } from '../../network/network.js';
import type { Route } from '../../network/route.js';

/** A smaller saving, as a share of the legs it replaces, is rounding noise. */
const LEAST_SAVING = 1e-9;

/** `route` after reversing stretches of it (2-opt) for as long as that saves km. Distances may be asymmetric. */
export function untangled(route: Route, km: Float64Array, siteCount: number): Route {
  const sites = [WAREHOUSE, ...route, WAREHOUSE];
  while (reverseAStretch(sites, km, siteCount));
  return sites.slice(1, -1);
}

function reverseAStretch(sites: number[], km: Float64Array, siteCount: number): boolean {
  for (let first = 1; first < sites.length - 2; first++) {
    const fromBefore = sites[first - 1] * siteCount;
    let kept = km[fromBefore + sites[first]];
    let reversed = 0;
    for (let last = first + 1; last < sites.length - 1; last++) {
      kept += km[sites[last - 1] * siteCount + sites[last]];
      reversed += km[sites[last] * siteCount + sites[last - 1]];
      const after = sites[last + 1];
      const changed = km[fromBefore + sites[last]] + reversed + km[sites[first] * siteCount + after];
      if (changed >= (kept + km[sites[last] * siteCount + after]) * (1 - LEAST_SAVING)) continue;
      sites.splice(first, last - first + 1, ...sites.slice(first, last + 1).reverse());
      return true;
    }
  }
  return false;
}
