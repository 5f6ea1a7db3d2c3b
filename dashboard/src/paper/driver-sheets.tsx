import type { ReactNode } from 'react';
import type { RouteFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { formatNumber } from '../ui/format';
import { Caveat } from './caveat';
import { TickList } from './tick-list';

interface Props {
  readonly day: number;
  readonly routes: readonly RouteFragment[];
  readonly isProvisional: boolean;
}

/** A sheet for each vehicle. */
export function DriverSheets({ day, routes, isProvisional }: Props): ReactNode {
  const { network, dayName, siteName } = useTwin();
  return routes.map(({ vehicle, km, stops, returning }) => (
    <article key={vehicle}>
      <header>
        <h1>
          Vehicle {vehicle}, {dayName(day)}
        </h1>
        <p>
          {formatNumber(km)} km from {siteName(network.sites[0])} and back. At each stop, drop first and then
          pick up.
          <Caveat isProvisional={isProvisional} />
        </p>
      </header>
      {stops.map(({ depot, drop, pickUp }, index) => (
        <section key={depot.id}>
          <h2>
            {index + 1}. {siteName(depot)}
          </h2>
          {!drop?.length && !pickUp?.length && <p>Empty stop: nothing to drop or pick up.</p>}
          <TickList title="Drop" loads={drop} />
          <TickList title="Pick up" loads={pickUp} />
        </section>
      ))}
      {Boolean(returning?.length) && (
        <section>
          <h2>Back at {siteName(network.sites[0])}</h2>
          <TickList title="Unload" loads={returning} />
        </section>
      )}
    </article>
  ));
}
