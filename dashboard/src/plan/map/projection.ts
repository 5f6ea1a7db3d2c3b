import { geoCentroid, geoIdentity, geoMercator, type GeoProjection } from 'd3-geo';
import type { SiteFragment } from '../../generated/graphql';
import type { Size } from '../../ui/use-size';

export type Point = [x: number, y: number];

export interface Layout {
  /** Pixels by site id. */
  readonly points: ReadonlyMap<string, Point>;
  /** Absent when the drawing is not to scale. */
  readonly pixelsPerKm?: number;
  /** Absent for a network on a plane. */
  readonly globe?: GeoProjection;
}

const MARGIN = 44;
const EARTH_RADIUS_KM = 6371;
/** In degrees or km. Sites that all lie in one spot would otherwise be magnified without end. */
const LEAST_SPAN = 0.01;

/** Fits the sites into a drawing of the given size. */
export function layOut(sites: readonly SiteFragment[], { width, height }: Size): Layout {
  const onGlobe = allKnown(sites.map(({ lon, lat }) => [lon, lat]));
  const onPlane = allKnown(sites.map(({ x, y }) => [x, y]));
  const places = onGlobe ?? onPlane ?? ring(sites.length - 1);
  const besideFirst = places[0].map((value) => value + LEAST_SPAN);
  const area = { type: 'MultiPoint' as const, coordinates: [...places, besideFirst] };
  const frame: [Point, Point] = [
    [MARGIN, MARGIN],
    [width - MARGIN, height - MARGIN],
  ];
  const pointsBy = (project: (place: Point) => Point | null): Layout['points'] =>
    new Map(sites.map(({ id }, index) => [id, project(places[index])!]));

  if (!onGlobe) {
    const plane = geoIdentity().reflectY(true).fitExtent(frame, area);
    return { points: pointsBy(plane), pixelsPerKm: onPlane && plane.scale() };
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

function allKnown(places: (number | null)[][]): Point[] | undefined {
  return places.flat().includes(null) ? undefined : (places as Point[]);
}

/** For a network that has only a table of distances: the depots around the warehouse. */
function ring(depots: number): Point[] {
  const angles = Array.from({ length: depots }, (_, index) => (2 * Math.PI * index) / depots);
  return [[0, 0], ...angles.map((angle): Point => [Math.sin(angle), Math.cos(angle)])];
}

/** The largest of 1, 2, 5, 10, 20, … km that fits into `pixels`. */
export function roundKm(pixels: number, pixelsPerKm: number): number {
  const km = pixels / pixelsPerKm;
  const power = 10 ** Math.floor(Math.log10(km));
  return power * ([5, 2].find((step) => step * power <= km) ?? 1);
}
