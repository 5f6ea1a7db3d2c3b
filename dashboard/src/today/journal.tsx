import { type ReactNode, useState } from 'react';
import { useLive } from '../api/live';
import {
  type AuditEntryFragment,
  AuditTrailDocument,
  type BookFiguresFragment,
  EventsDocument,
  type StoredEventFragment,
} from '../generated/graphql';
import { usePlanner, useTwin } from '../shell/context';
import { setParams, usePlace } from '../shell/location';
import { Card } from '../ui/card';
import { Button, Segmented } from '../ui/controls';
import { dayOrDate } from '../ui/form';
import { capitalised, formatCost, formatNumber } from '../ui/format';
import { Loaded } from '../ui/states';
import { DayField } from '../ui/twin-fields';
import { UndoButtons } from './undo-buttons';

const FIRST_ENTRIES = 8;
const MORE_ENTRIES = 50;
const MOST_ENTRIES = 1000;

const FIGURES: readonly [
  field: keyof BookFiguresFragment,
  label: string,
  format: (value: number) => string,
][] = [
  ['unitsDemanded', 'Units demanded', formatNumber],
  ['unitsLost', 'Units lost', formatNumber],
  ['unitsInStock', 'Units in stock', formatNumber],
  ['totalCost', 'Total cost', formatCost],
];

/** Who did what: the events that came in, and what was released, restated or changed. */
export function Journal(): ReactNode {
  const [day, setDay] = useState<number | string>();
  const shows = usePlace().params.get('journal') === 'changes' ? 'changes' : '';
  return (
    <Card
      title="Journal"
      actions={
        <Segmented
          label="What the journal shows"
          options={[
            ['', 'Events'],
            ['changes', 'Releases and changes'],
          ]}
          value={shows}
          onChange={(journal) => setParams({ journal })}
        />
      }
    >
      {shows ? (
        <Changes />
      ) : (
        <>
          <div className="row">
            <DayField
              label="Only those for"
              onChange={({ target }) =>
                setDay(target.validity.valid && target.value ? dayOrDate(target.value) : undefined)
              }
            />
          </div>
          <Events day={day} />
        </>
      )}
    </Card>
  );
}

function Entries(props: {
  total: number;
  first: number;
  onMore: (first: number) => void;
  children: ReactNode;
}): ReactNode {
  const { total, first, onMore, children } = props;
  if (total === 0) return <p className="muted">Nothing here.</p>;
  return (
    <>
      <ul className="journal">{children}</ul>
      {first < Math.min(total, MOST_ENTRIES) && (
        <Button onClick={() => onMore(Math.min(first + MORE_ENTRIES, MOST_ENTRIES))}>Show earlier</Button>
      )}
    </>
  );
}

function Byline({ day, at, by }: { day: number; at: string; by: string | null }): ReactNode {
  const { dayName, timeName } = useTwin();
  return (
    <p className="note">
      For {dayName(day)}. Done on {timeName(at)}
      {by && ` by ${by}`}.
    </p>
  );
}

function Events({ day }: { day?: number | string }): ReactNode {
  const [first, setFirst] = useState(FIRST_ENTRIES);
  const query = useLive(EventsDocument, { twin: useTwin().id, first, day });
  return (
    <Loaded query={query} what="the events">
      {({ twin }) => (
        <Entries total={twin?.events.totalCount ?? 0} first={first} onMore={setFirst}>
          {twin?.events.nodes.map((event) => (
            <Event key={event.id} event={event} />
          ))}
        </Entries>
      )}
    </Loaded>
  );
}

function Event({ event }: { event: StoredEventFragment }): ReactNode {
  const { canOperate } = usePlanner();
  const { withDayNames } = useTwin();
  const { day, summary, by, receivedAt, note, withdrawnBy } = event;
  return (
    <li>
      <div>
        <p>
          {withdrawnBy ? <s>{capitalised(summary)}</s> : capitalised(summary)}{' '}
          {withdrawnBy && <span className="badge">Undone</span>}
        </p>
        <Byline day={day} at={receivedAt} by={by} />
        {note && !withdrawnBy && <p className="remark">{withDayNames(note)}</p>}
      </div>
      {canOperate && <UndoButtons event={event} />}
    </li>
  );
}

function Changes(): ReactNode {
  const [first, setFirst] = useState(FIRST_ENTRIES);
  const query = useLive(AuditTrailDocument, { twin: useTwin().id, first });
  return (
    <Loaded query={query} what="the changes">
      {({ twin }) => (
        <Entries total={twin?.auditTrail.totalCount ?? 0} first={first} onMore={setFirst}>
          {twin?.auditTrail.nodes.map((entry) => (
            <Change key={entry.id} entry={entry} />
          ))}
        </Entries>
      )}
    </Loaded>
  );
}

function Change({
  entry: { summary, day, at, by, before, after },
}: {
  entry: AuditEntryFragment;
}): ReactNode {
  const { withDayNames } = useTwin();
  const moved =
    before && after
      ? FIGURES.filter(([field]) => before[field] !== after[field]).map(
          ([field, label, format]) => `${label} ${format(before[field])} → ${format(after[field])}`,
        )
      : [];
  return (
    <li>
      <div>
        <p>{capitalised(withDayNames(summary))}</p>
        {moved.length > 0 && <p>{moved.join(' · ')}</p>}
        <Byline day={day} at={at} by={by} />
      </div>
    </li>
  );
}
