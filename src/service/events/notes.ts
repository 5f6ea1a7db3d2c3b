import type { EventOf } from '../../twin/events.js';
import { dayName, dependsOnState, remarkOnDays, remarkOnState } from '../../twin/remarks.js';
import { firstRestatableDay } from '../days/amendments.js';
import { mapInTurns } from '../in-turns.js';
import type { Transaction } from '../store/database.js';
import { eventOf, read } from '../store/documents.js';
import { type Candidate, type EventKey, keyOf } from './candidates.js';

/** Of one twin in one batch: each takes a pass over the twin's state. */
const MAX_LOOKED_INTO = 200;

interface Target {
  readonly type: string;
  readonly appliedOn: number | null;
  readonly withdrawnBy: string | null;
}

/** For the events that will have no effect, or not the expected one: why. A simulator needs no telling. */
export async function notesOn(
  store: Transaction,
  all: readonly Candidate[],
): Promise<Map<Candidate, string>> {
  const candidates = all.filter(({ event }) => !event.simulated);
  const notes = new Map<Candidate, string>();
  const note = (candidate: Candidate, text: string | undefined): void => {
    if (text && !notes.has(candidate)) notes.set(candidate, text);
  };
  for (const each of candidates)
    note(each, remarkOnDays(each.recipient.network, each.recipient.closedDay + 1, each.event));

  const targets = await targetsOf(store, candidates);
  for (const each of candidates) {
    if (each.event.type !== 'event.withdrawn') continue;
    note(
      each,
      remarkOnWithdrawal(
        each,
        each.event,
        targets.get(keyOf({ twinId: each.event.twin, id: each.event.event })),
      ),
    );
  }

  const doubtful = candidates.filter(({ event }) => dependsOnState(event));
  for (const twinId of new Set(doubtful.map(({ event }) => event.twin))) {
    const own = doubtful.filter(({ event }) => event.twin === twinId).slice(0, MAX_LOOKED_INTO);
    const row = await store.twin.findUnique({ where: { id: twinId }, select: { state: true } });
    if (!row) continue;
    const isNews = {
      appliedOn: null,
      type: { notIn: ['demand.reported', 'sales.recorded', 'stock.counted'] },
    };
    const isVisit = { type: 'visit.confirmed', day: { in: own.map(({ event }) => event.day) } };
    const stored = await store.event.findMany({
      where: { twinId, withdrawnBy: null, OR: [isNews, isVisit] },
    });
    const arriving = all.map(({ event }) => event).filter(({ twin }) => twin === twinId);
    const others = [
      ...new Map([...arriving, ...stored.map(eventOf)].map((each) => [each.id, each])).values(),
    ];
    const state = read(row, 'state');
    await mapInTurns(own, (each) =>
      note(each, remarkOnState(each.recipient.network, state, others, each.event)),
    );
  }
  return notes;
}

/** By key, the events that the withdrawals name: stored, or in this batch. */
async function targetsOf(store: Transaction, candidates: readonly Candidate[]): Promise<Map<string, Target>> {
  const keys = candidates.flatMap(({ event }) =>
    event.type === 'event.withdrawn' ? { twinId: event.twin, id: event.event } : [],
  );
  if (keys.length === 0) return new Map();
  const rows = await store.$queryRaw<(EventKey & Target)[]>`
    SELECT "twinId", id, type, "appliedOn", "withdrawnBy"
    FROM json_to_recordset(${JSON.stringify(keys)}::json) AS given ("twinId" text, id text)
    JOIN "Event" USING ("twinId", id)`;
  return new Map<string, Target>([
    ...candidates.map(
      ({ key, event }) => [key, { type: event.type, appliedOn: null, withdrawnBy: null }] as const,
    ),
    ...rows.map((row) => [keyOf(row), row] as const),
  ]);
}

function remarkOnWithdrawal(
  { recipient: { network, closedDay, baseDay } }: Candidate,
  { id, event }: EventOf<'event.withdrawn'>,
  target: Target | undefined,
): string | undefined {
  if (id === event) return 'It has no effect: it names itself.';
  if (!target)
    return `It has no effect unless an event ${JSON.stringify(event)} still comes: there is none so far.`;
  if (target.withdrawnBy) return `It has no effect: ${target.withdrawnBy} has withdrawn that event already.`;
  if (target.appliedOn === null) return undefined;
  if (target.type === 'day.closed') return 'It has no effect: a day that has closed stays closed.';
  const firstDay = firstRestatableDay(closedDay, baseDay);
  if (target.appliedOn >= firstDay) return undefined;
  return `It has no effect: the books can be restated only from ${dayName(network, firstDay)} on. Send a count.`;
}
