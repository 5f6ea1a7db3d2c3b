import type { ReactNode } from 'react';
import { useLive } from '../api/live';
import { NextRoutesDocument } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Card } from '../ui/card';
import { Loaded } from '../ui/states';
import { RouteSummary } from '../ui/vehicle';

export function NextRoutes(): ReactNode {
  const { id, day, finished, dayName, link } = useTwin();
  const query = useLive(NextRoutesDocument, { twin: id });
  if (finished) return null;
  const plan = query.data?.twin?.plan;
  const routes = plan?.days.at(0)?.routes ?? [];
  return (
    <Card
      title={`To drive on ${dayName(plan?.day ?? day + 1)}`}
      note={plan?.day === day ? `The plan for ${dayName(day + 1)} is being made…` : undefined}
      actions={<a href={link('plan')}>Open plan</a>}
    >
      <Loaded query={query} what="the routes">
        {() =>
          routes.length === 0 ? (
            <p className="muted">{plan ? 'No vehicle goes out.' : 'The first plan is being made…'}</p>
          ) : (
            <ul className="entries">
              {routes.map((route) => (
                <li key={route.vehicle}>
                  <a className="entry" href={link('plan', { vehicle: route.vehicle })}>
                    <RouteSummary route={route} />
                  </a>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
}
