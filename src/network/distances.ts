import type { NetworkSpec, SiteSpec } from './spec.js';

const EARTH_RADIUS_KM = 6371;
const DEFAULT_DETOUR_FACTOR = 1.3;

/** Road km between all `sites`, indexed by `from * sites.length + to`. */
export function distanceMatrix(spec: NetworkSpec, sites: readonly SiteSpec[]): Float64Array {
  const count = sites.length;
  const km = new Float64Array(count * count);
  sites.forEach((a, from) =>
    sites.forEach((b, to) => {
      const computed = from === to ? 0 : computedKm(a, b, spec.detourFactor ?? DEFAULT_DETOUR_FACTOR);
      km[from * count + to] = spec.roundDistances ? Math.round(computed) : computed;
    }),
  );
  const index = new Map(sites.map((site, at) => [site.id, at]));
  const listed = (spec.distances ?? [])
    .filter((row) => row.from !== row.to)
    .map((row) => [index.get(row.from)!, index.get(row.to)!, row.km]);
  // A listed distance holds both ways unless the reverse is listed too, so reverses are written first.
  for (const [from, to, length] of listed) km[to * count + from] = length;
  for (const [from, to, length] of listed) km[from * count + to] = length;
  return km;
}

/** In degrees. */
export interface Position {
  readonly lat: number;
  readonly lon: number;
}

export function greatCircleKm(a: Position, b: Position): number {
  const radians = (degrees: number): number => (degrees * Math.PI) / 180;
  const haversine = (degrees: number): number => Math.sin(radians(degrees) / 2) ** 2;
  const parallels = Math.cos(radians(a.lat)) * Math.cos(radians(b.lat));
  const chord = haversine(a.lat - b.lat) + parallels * haversine(a.lon - b.lon);
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, chord)));
}

export function hasPosition(site: SiteSpec): site is SiteSpec & Position {
  return site.lat !== undefined && site.lon !== undefined;
}

/** NaN where the coordinates do not give it; the network's checks make sure that it is then listed. */
function computedKm(a: SiteSpec, b: SiteSpec, detourFactor: number): number {
  if (hasPosition(a) && hasPosition(b)) return detourFactor * greatCircleKm(a, b);
  return Math.hypot((a.x ?? NaN) - (b.x ?? NaN), (a.y ?? NaN) - (b.y ?? NaN));
}
