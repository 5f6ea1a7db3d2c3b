import { cellOf } from '../../network/network.js';
import type { Route } from '../../network/route.js';
import type { Loading } from './loading.js';

/** A linear program's whole numbers are whole only to about this. */
const NOISE = 1e-4;

/** Loads whole units that come as near as they can to `changes`, the wanted change in stock by cell. */
export function loadChanges(loading: Loading, changes: Float64Array): void {
  const { network, routes } = loading;
  const missing = changes.slice();
  for (const route of routes) transshipAlong(loading, route, missing);
  // Fractions get what room and stock the whole units leave.
  for (const rounded of [(units: number) => Math.floor(units + NOISE), Math.round]) {
    for (const depot of routes.flat()) {
      for (let part = 0; part < network.partCount; part++) {
        const cell = cellOf(network, depot, part);
        missing[cell] -= loading.bring(depot, part, rounded(missing[cell]));
      }
    }
  }
}

/** The last stops give first, so that a stop has made room before it receives. */
function transshipAlong(loading: Loading, route: Route, missing: Float64Array): void {
  const { network } = loading;
  for (let giver = route.length - 2; giver >= 0; giver--) {
    for (let part = 0; part < network.partCount; part++) {
      const source = cellOf(network, route[giver], part);
      for (let taker = giver + 1; taker < route.length && missing[source] < -0.5; taker++) {
        const target = cellOf(network, route[taker], part);
        const units = Math.round(Math.min(-missing[source], missing[target]));
        if (units <= 0) continue;
        const moved = loading.transship(route[giver], route[taker], part, units);
        missing[source] += moved;
        missing[target] -= moved;
      }
    }
  }
}
