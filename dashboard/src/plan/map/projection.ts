import { geoCentroid, geoIdentity, geoMercator, type GeoProjection } from 'd3-geo';
import type { SiteFragment } from '../../generated/graphql';
import type { Size } from '../../ui/use-size';

export type Point = [x: number, y: number];

export interface Layout {
  /** Pixels by site id. */
  readonly points: ReadonlyMap<string, Point>;
  readonly pixelsPerKm: number;
  /** Absent for a network on a plane. */
  readonly globe?: GeoProjection;
}

const MARGIN = 44;
const EARTH_RADIUS_KM = 6371;
/** In degrees or km. Sites that all lie in one spot would otherwise be magnified without end. */
const LEAST_SPAN = 0.01;

/** Fits the sites into a drawing of the given size. */
export function layOut(sites: readonly SiteFragment[], { width, height }: Size): Layout {
  const places = sites.map(({ x, y, lon, lat }): Point => [lon ?? x ?? 0, lat ?? y ?? 0]);
  const besideFirst = places[0].map((value) => value + LEAST_SPAN);
  const area = { type: 'MultiPoint' as const, coordinates: [...places, besideFirst] };
  const frame: [Point, Point] = [
    [MARGIN, MARGIN],
    [width - MARGIN, height - MARGIN],
  ];
  const pointsBy = (project: (place: Point) => Point | null): Layout['points'] =>
    new Map(sites.map(({ id }, index) => [id, project(places[index])!]));

  if (sites[0].lat === null) {
    const plane = geoIdentity().reflectY(true).fitExtent(frame, area);
    return { points: pointsBy(plane), pixelsPerKm: plane.scale() };
  }
  const [lon, lat] = geoCentroid(area);
  const globe = geoMercator().rotate([-lon, 0]).fitExtent(frame, area);
  globe.clipExtent([
    [-width, -height],
    [2 * width, 2 * height],
  ]);
  const pixelsPerKm = globe.scale() / (EARTH_RADIUS_KM * Math.cos((lat * Math.PI) / 180));
  return { points: pointsBy(globe), pixelsPerKm, globe };
}

/** The largest of 1, 2, 5, 10, 20, … km that fits into `pixels`. */
export function roundKm(pixels: number, pixelsPerKm: number): number {
  const km = pixels / pixelsPerKm;
  const power = 10 ** Math.floor(Math.log10(km));
  return power * ([5, 2].find((step) => step * power <= km) ?? 1);
}
