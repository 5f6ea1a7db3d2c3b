import { Check, LoaderCircle } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useActions } from '../api/action';
import {
  CloseDayDocument,
  type DepotStatus,
  ReleaseLoadsDocument,
  type TodayFragment,
} from '../generated/graphql';
import { usePlanner, useTwin } from '../shell/context';
import { operator } from '../shell/operator';
import { Button } from '../ui/controls';
import { Dialog } from '../ui/dialog';
import { Failure } from '../ui/failure';
import { countOf, formatNumber, sum } from '../ui/format';

interface Props {
  readonly today: TodayFragment;
}

const TONES: Record<DepotStatus, string> = {
  SHUT: '',
  CLOSED: '',
  AWAITED: 'warning',
  SELLING: 'good',
  REPORTED: 'good',
};
const WORDS: Partial<Record<DepotStatus, string>> = { SHUT: 'shut', CLOSED: 'closed', AWAITED: 'awaited' };

const awaitedIn = ({ depots }: TodayFragment): { id: string }[] =>
  depots.filter(({ status }) => status === 'AWAITED').map(({ depot }) => depot);
const unconfirmedIn = ({ visits }: TodayFragment): number =>
  visits.filter(({ status }) => status === 'UNCONFIRMED').length;

/** Where the open day stands, and the two buttons that move it on. */
export function DaySteps({ today }: Props): ReactNode {
  const { dayTitle, siteName } = useTwin();
  const { released, visits, depots } = today;
  const unconfirmed = unconfirmedIn(today);
  const open = depots.filter(({ status }) => status !== 'SHUT' && status !== 'CLOSED');
  return (
    <section className="card" aria-label="The open day">
      <div>
        <h2 className="figure">{dayTitle(today.day)}</h2>
        <p className="muted row" role="status">
          {!today.planIsCurrent && <LoaderCircle className="spinning" />}
          {today.waitingFor}
        </p>
      </div>
      <Lag today={today} />
      <ol className="steps">
        <Step title="Release" isDone={released}>
          <Release today={today} />
        </Step>
        <Step title="Drive" isDone={released && unconfirmed === 0}>
          <p className="note">
            {visits.length === 0
              ? 'No visits today.'
              : `${visits.length - unconfirmed} of ${countOf(visits.length, 'visit')} confirmed.`}
          </p>
        </Step>
        <Step title="Sell" isDone={awaitedIn(today).length === 0}>
          <p className="note">
            {countOf(sum(depots.map(({ unitsDemanded }) => unitsDemanded)), 'unit')} demanded, at{' '}
            {open.length - awaitedIn(today).length} of {countOf(open.length, 'open depot')}.
          </p>
        </Step>
        <Step title="Close" isDone={false}>
          <Close today={today} />
        </Step>
      </ol>
      <ul className="row" aria-label="Depots">
        {depots.map(({ depot, status, unitsDemanded }) => (
          <li key={depot.id} className={`badge ${TONES[status]}`}>
            {siteName(depot)}: {WORDS[status] ?? formatNumber(unitsDemanded)}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** The open day is not always the day that it is. */
function Lag({ today: { day, daysBehind } }: Props): ReactNode {
  const { dayName } = useTwin();
  if (!daysBehind) return null;
  const now = `It is ${dayName(day + daysBehind)}`;
  if (daysBehind < 0) return <p className="note">{now}, so this day has not begun.</p>;
  return (
    <p className="notice warning">
      {now}, and the twin is {countOf(daysBehind, 'day')} behind. Send this day’s sales, and close it.
    </p>
  );
}

function Step(props: { title: string; isDone: boolean; children: ReactNode }): ReactNode {
  return (
    <li className={props.isDone ? 'done' : undefined}>
      <h3>
        {props.isDone && <Check role="img" aria-label="Done" />}
        {props.title}
      </h3>
      {props.children}
    </li>
  );
}

function Release({ today }: Props): ReactNode {
  const { id: twin, timeName } = useTwin();
  const { canOperate } = usePlanner();
  const { run, isBusy, failure } = useActions();
  const { day, released, releasedAt, releasedBy, releasesAt } = today;
  if (released) {
    return (
      <p className="note">
        Loads are final. Released{releasedAt && ` on ${timeName(releasedAt)}`}
        {releasedBy && ` by ${releasedBy}`}.
      </p>
    );
  }
  return (
    <>
      <p className="note">
        Loads are provisional{releasesAt ? ` until ${timeName(releasesAt)}` : ' until released'}.
      </p>
      {canOperate && (
        <Button
          look="primary"
          disabled={isBusy}
          onClick={() => void run(ReleaseLoadsDocument, { twin, day, by: operator() })}
        >
          {isBusy ? 'Releasing…' : 'Release loads'}
        </Button>
      )}
      <Failure failure={failure} />
    </>
  );
}

function Close({ today }: Props): ReactNode {
  const { id: twin, dayName, withDayNames, timeName } = useTwin();
  const { canOperate } = usePlanner();
  const { run, isBusy, failure } = useActions();
  const [stage, setStage] = useState<'open' | 'asking' | 'closing'>('open');
  const { day, released, closesAt, closingWarnings } = today;
  const [awaited, unconfirmed] = [awaitedIn(today), unconfirmedIn(today)];

  async function close(): Promise<void> {
    if (await run(CloseDayDocument, { twin, day, by: operator() })) setStage('closing');
  }

  if (stage === 'closing') return <p className="note">Closing…</p>;
  return (
    <>
      <p className="note">
        {closesAt ? `Closes by itself on ${timeName(closesAt)}.` : 'Books the day, and plans the next.'}
      </p>
      {canOperate && (
        <Button
          look={released && awaited.length === 0 ? 'primary' : undefined}
          onClick={() => setStage('asking')}
        >
          Close the day
        </Button>
      )}
      {stage === 'asking' && (
        <Dialog title={`Close ${dayName(day)}?`} onClose={() => setStage('open')}>
          {closingWarnings.map((warning) => (
            <p key={warning} className="notice warning">
              {withDayNames(warning)}
            </p>
          ))}
          {released && unconfirmed > 0 && (
            <p className="notice">{countOf(unconfirmed, 'unconfirmed visit')} will be booked as released.</p>
          )}
          <p className="muted">Sales and confirmations for this day can still be sent afterwards.</p>
          <Failure failure={failure} />
          <div className="row">
            <Button look="primary" disabled={isBusy} onClick={() => void close()}>
              Close {dayName(day)}
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
