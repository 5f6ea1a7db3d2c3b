import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { RouteFragment, StopFragment } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { formatNumber } from '../ui/format';

interface Props {
  readonly day: number;
  readonly routes: readonly RouteFragment[];
  readonly isProvisional: boolean;
}

/** What the browser prints in place of the page: a sheet for each vehicle. */
export function DriverSheets({ day, routes, isProvisional }: Props): ReactNode {
  const { network, dayName, siteName } = useTwin();
  return createPortal(
    <div className="driver-sheets">
      {routes.map(({ vehicle, km, stops }) => (
        <article key={vehicle}>
          <h1>
            Vehicle {vehicle}, {dayName(day)}
          </h1>
          <p>
            {formatNumber(km)} km from {siteName(network.sites[0])} and back. At each stop, drop first and
            then pick up.
            {isProvisional && ' Loads are provisional until the day closes.'}
          </p>
          {stops.map((stop, index) => (
            <section key={stop.depot.id}>
              <h2>
                {index + 1}. {siteName(stop.depot)}
              </h2>
              <StopTable stop={stop} />
            </section>
          ))}
        </article>
      ))}
    </div>,
    document.body,
  );
}

function StopTable({ stop: { drop, pickUp } }: { stop: StopFragment }): ReactNode {
  const { partName } = useTwin();
  const lines = [
    ...(drop ?? []).map((load) => ({ ...load, action: 'Drop' })),
    ...(pickUp ?? []).map((load) => ({ ...load, action: 'Pick up' })),
  ];
  if (lines.length === 0) return <p>Nothing to drop or pick up.</p>;
  return (
    <table>
      <thead>
        <tr>
          <th>Action</th>
          <th>Part</th>
          <th className="part-name">Name</th>
          <th className="number">Units</th>
          <th className="number">Done</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({ action, part, quantity }) => (
          <tr key={action + part.id}>
            <td>{action}</td>
            <td>{part.id}</td>
            <td>{partName(part)}</td>
            <td className="number">{formatNumber(quantity)}</td>
            <td className="number">☐</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
