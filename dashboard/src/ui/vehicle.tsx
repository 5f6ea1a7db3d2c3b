import type { ReactNode } from 'react';
import { useTwin } from '../shell/context';
import { countOf, formatNumber } from './format';
import { seriesColor } from './legend';

// Orange and vermilion come last: on the map they also warn of low stock.
const SERIES_OF_VEHICLES = [0, 2, 3, 6, 5, 1, 4];

export function vehicleColor(vehicle: number): string {
  return seriesColor(SERIES_OF_VEHICLES[(vehicle - 1) % SERIES_OF_VEHICLES.length]);
}

interface Trip {
  readonly vehicle: number;
  readonly km: number;
  readonly stops: readonly { depot: { id: string } }[];
}

export function RouteSummary({ route: { vehicle, km, stops } }: { route: Trip }): ReactNode {
  const { siteName } = useTwin();
  return (
    <span className="route-summary" style={{ borderColor: vehicleColor(vehicle) }}>
      <span className="row apart">
        <strong>Vehicle {vehicle}</strong>
        <span className="note">
          {countOf(stops.length, 'stop')} · {formatNumber(km)} km
        </span>
      </span>
      <span className="note">{stops.map(({ depot }) => siteName(depot)).join('\u00a0→ ')}</span>
    </span>
  );
}
