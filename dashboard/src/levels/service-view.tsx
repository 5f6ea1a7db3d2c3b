import type { ReactNode } from 'react';
import { useLive } from '../api/live';
import { ServiceTargetsDocument } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Loaded } from '../ui/states';
import { Curve } from './curve';
import { Targets } from './targets';

export default function ServiceView(): ReactNode {
  const query = useLive(ServiceTargetsDocument, { twin: useTwin().id });
  return (
    <Loaded query={query} what="the service targets">
      {({ twin }) =>
        twin && (
          <div className="stack">
            <Targets targets={twin.serviceTargets} classes={twin.partClasses} />
            <Curve classes={twin.partClasses} />
          </div>
        )
      }
    </Loaded>
  );
}
