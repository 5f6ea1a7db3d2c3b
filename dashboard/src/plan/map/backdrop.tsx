import { geoPath, type GeoProjection } from 'd3-geo';
import { type ReactNode, use, useMemo } from 'react';
import { feature, mesh } from 'topojson-client';
import worldUrl from 'world-atlas/countries-50m.json?url';
import { formatNumber } from '../../ui/format';
import type { Size } from '../../ui/use-size';
import { type Point, roundKm } from './projection';

type Topology = Parameters<typeof feature>[0];
type Shapes = Parameters<typeof mesh>[1] & object;

async function loadWorld(): Promise<{ land: GeoJSON.GeoJSON; borders: GeoJSON.GeoJSON }> {
  const world = (await (await fetch(worldUrl)).json()) as Topology;
  return {
    land: feature(world, world.objects.land),
    borders: mesh(world, world.objects.countries as Shapes, (one, other) => one !== other),
  };
}

let loading: Promise<Awaited<ReturnType<typeof loadWorld>> | undefined> | undefined;

/** Sites and routes are still of use if the outlines cannot be had. */
const worldOrNothing = (): NonNullable<typeof loading> => (loading ??= loadWorld().catch(() => undefined));

/** Coasts and faint, unnamed borders from Natural Earth. */
export function Outlines({ globe }: { globe: GeoProjection }): ReactNode {
  const world = use(worldOrNothing());
  return useMemo(() => {
    const path = geoPath(globe);
    return (
      world && (
        <>
          <path className="land" d={path(world.land) ?? ''} />
          <path className="borders" d={path(world.borders) ?? ''} />
        </>
      )
    );
  }, [world, globe]);
}

const SCALE_BAR_PIXELS = 110;

/** Squares as long as the scale bar. */
export function Plane({ origin: [x, y], pixelsPerKm }: { origin: Point; pixelsPerKm: number }): ReactNode {
  const side = roundKm(SCALE_BAR_PIXELS, pixelsPerKm) * pixelsPerKm;
  return (
    <>
      <pattern id="squares" x={x} y={y} width={side} height={side} patternUnits="userSpaceOnUse">
        <rect className="square" width={side} height={side} />
      </pattern>
      <rect width="100%" height="100%" fill="url(#squares)" />
    </>
  );
}

export function ScaleBar({ pixelsPerKm, frame }: { pixelsPerKm: number; frame: Size }): ReactNode {
  const km = roundKm(SCALE_BAR_PIXELS, pixelsPerKm);
  return (
    <g className="scale-bar" transform={`translate(14 ${frame.height - 12})`}>
      <path d={`M0-4V0H${km * pixelsPerKm}V-4`} />
      <text x={5} y={-6}>
        {km < 1 ? `${formatNumber(1000 * km)} m` : `${formatNumber(km)} km`}
      </text>
    </g>
  );
}
