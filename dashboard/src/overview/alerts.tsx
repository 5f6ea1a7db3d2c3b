import { Activity, type LucideIcon, MailWarning, PackageX, ShieldAlert, WifiOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLive } from '../api/live';
import { type AlertFragment, type AlertKind, AlertsDocument } from '../generated/graphql';
import { useTwin } from '../shell/context';
import { Card } from '../ui/card';
import { Button } from '../ui/controls';
import { countOf, formatNumber, formatPercent, inWords } from '../ui/format';
import { Loaded } from '../ui/states';
import { DeadLetters } from './dead-letters';

type Risk = Omit<AlertFragment, 'kind' | 'message'>;

const FIRST_ALERTS = 7;
const MORE_ALERTS = 50;
const MOST_ALERTS = 1000;
const NAMED_DEPOTS = 5;

const LOOKS: Record<AlertKind, [icon: LucideIcon, tone: string]> = {
  FALLBACK_PLAN: [ShieldAlert, 'danger'],
  DEAD_LETTERS: [MailWarning, 'danger'],
  LOST_EVENTS: [MailWarning, 'danger'],
  SILENT_DEPOT: [WifiOff, 'danger'],
  LIKELY_STOCK_OUT: [PackageX, 'warning'],
  DRIFTING_DEMAND: [Activity, 'info'],
};

export function Alerts(): ReactNode {
  const { id } = useTwin();
  const [first, setFirst] = useState(FIRST_ALERTS);
  const query = useLive(AlertsDocument, { twin: id, first });
  const total = query.data?.twin?.alerts.totalCount ?? 0;
  return (
    <Card
      title="Needs attention"
      actions={total > 0 && <span className="badge warning">{countOf(total, 'alert')}</span>}
    >
      <Loaded query={query} what="the alerts">
        {({ twin }) => (
          <>
            <Awaited depots={twin?.awaitedDepots ?? []} />
            {total === 0 && (
              <p className="notice good">
                No likely stock-out, silent depot, drifting demand or refused message.
              </p>
            )}
            {total > 0 && (
              <ul className="entries">
                {twin?.alerts.nodes.map((alert, index) => (
                  <li key={index}>
                    <Alert alert={alert} />
                  </li>
                ))}
              </ul>
            )}
            {first < Math.min(total, MOST_ALERTS) && (
              <Button onClick={() => setFirst(Math.min(first + MORE_ALERTS, MOST_ALERTS))}>Show more</Button>
            )}
            {twin?.plan &&
              total <= first &&
              !twin.alerts.nodes.some(({ kind }) => kind === 'LIKELY_STOCK_OUT') && (
                <LesserRisks risks={twin.plan.likelyLostSales.nodes} />
              )}
          </>
        )}
      </Loaded>
    </Card>
  );
}

/** With no stock-out likely enough for an alert, these are the ones to keep an eye on. */
function LesserRisks({ risks }: { risks: readonly Risk[] }): ReactNode {
  const { link } = useTwin();
  if (risks.length === 0) return null;
  return (
    <div>
      <h3>Largest remaining risks</h3>
      <ul className="entries">
        {risks.map((risk, index) => (
          <li key={index}>
            <a className="entry" href={link('stock', { site: risk.depot?.id, part: risk.part?.id })}>
              <div className="alert-text">
                <StockOut risk={risk} />
              </div>
            </a>
          </li>
        ))}
      </ul>
    </div>
  );
}

/** Names the depots that hold up the open day, once others have reported. */
function Awaited({ depots }: { depots: readonly { id: string }[] }): ReactNode {
  const { day, feed, network, dayName, siteName } = useTwin();
  if (feed || depots.length === 0 || depots.length === network.sites.length - 1) return null;
  const others = depots.length - NAMED_DEPOTS;
  return (
    <p className="notice info">
      Reports for {dayName(day + 1)} are still due from{' '}
      {depots.slice(0, NAMED_DEPOTS).map(siteName).join(', ')}
      {others > 0 && ` and ${others} more`}.
    </p>
  );
}

function Alert({ alert }: { alert: AlertFragment }): ReactNode {
  const { link } = useTwin();
  const [Icon, tone] = LOOKS[alert.kind];
  const content = (
    <>
      <span className={`badge alert-icon ${tone}`}>
        <Icon />
      </span>
      <div className="alert-text">
        {alert.kind === 'LIKELY_STOCK_OUT' ? <StockOut risk={alert} /> : alert.message}
        {alert.kind === 'DEAD_LETTERS' && <DeadLetters />}
      </div>
    </>
  );
  if (!alert.depot || !alert.part) return <div className="entry">{content}</div>;
  return (
    <a className="entry" href={link('stock', { site: alert.depot.id, part: alert.part.id })}>
      {content}
    </a>
  );
}

function StockOut({
  risk: { depot, part, day, probability, expectedUnits, reason },
}: {
  risk: Risk;
}): ReactNode {
  const { dayName, siteName, partName } = useTwin();
  return (
    <>
      <p>
        <strong>{siteName(depot!)}</strong> may run out of {partName(part!)}
      </p>
      <p className="note">
        {formatPercent(probability, 0)} on {dayName(day!)} · {formatNumber(expectedUnits, 1)} units ·{' '}
        {inWords(reason!)}
      </p>
    </>
  );
}
