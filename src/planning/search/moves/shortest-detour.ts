import { WAREHOUSE } from '../../../network/network.js';
import type { Route } from '../../../network/route.js';

export interface Detour {
  /** The stop before which the depot goes; the route's length means last. */
  readonly position: number;
  readonly extraKm: number;
}

/** Where `depot` adds the fewest km to `route`. */
export function shortestDetour(route: Route, depot: number, km: Float64Array, siteCount: number): Detour {
  let position = 0;
  let extraKm = Infinity;
  for (let at = 0, before = WAREHOUSE; at <= route.length; at++) {
    const after = at < route.length ? route[at] : WAREHOUSE;
    const detour =
      km[before * siteCount + depot] + km[depot * siteCount + after] - km[before * siteCount + after];
    if (detour < extraKm) {
      position = at;
      extraKm = detour;
    }
    before = after;
  }
  return { position, extraKm };
}
