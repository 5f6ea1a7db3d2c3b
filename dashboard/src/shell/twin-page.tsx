import type { ReactNode } from 'react';
import { useLive } from '../api/live';
import { NetworkDocument, TwinStatusDocument } from '../generated/graphql';
import { countOf } from '../ui/format';
import { Loaded } from '../ui/states';
import { TwinContext, twinOf, UNNAMED_CURRENCY, useTwin } from './context';
import { FeedControls } from './feed-controls';
import { KindBadge } from './kind';

/** Loads a twin for the view inside, under a header with its day and feed. */
export function TwinPage({
  id,
  title,
  children,
}: {
  id: string;
  title: string;
  children: ReactNode;
}): ReactNode {
  const status = useLive(TwinStatusDocument, { twin: id });
  const edition = status.data?.twin?.edition;
  const network = useLive(NetworkDocument, { twin: id }, { until: ({ twin }) => twin?.edition === edition });
  return (
    <Loaded query={network} what="the network">
      {({ twin: described }) => (
        <Loaded query={status} what="the twin">
          {({ twin }) =>
            twin &&
            described && (
              <TwinContext value={twinOf(twin, described.network)}>
                <Header title={title} />
                {children}
              </TwinContext>
            )
          }
        </Loaded>
      )}
    </Loaded>
  );
}

function Header({ title }: { title: string }): ReactNode {
  const { day, kind, dayTitle, network, settings } = useTwin();
  const facts = [
    network.name,
    countOf(network.sites.length - 1, 'depot'),
    countOf(network.partCount, 'part'),
    `${settings.policy} policy`,
    ...(network.currency ? [] : [`costs in currency units (${UNNAMED_CURRENCY})`]),
  ];
  return (
    <div className="page-header">
      <div>
        <div className="row">
          <h1>{title}</h1>
          <KindBadge kind={kind} />
          <span className="badge info">{day === 0 ? 'No day closed yet' : `${dayTitle(day)} closed`}</span>
        </div>
        <p className="note">{facts.join(' · ')}</p>
      </div>
      <FeedControls />
    </div>
  );
}
