import type { EventOf, TwinEvent } from '../../twin/events.js';
import { dayName, dependsOnState, remarkOnDays, remarkOnState } from '../../twin/remarks.js';
import { daysToRestate, firstRestatableDay } from '../days/late-events.js';
import { mapInTurns } from '../in-turns.js';
import type { Transaction } from '../store/database.js';
import { eventOf } from '../store/documents.js';
import { STATE, stateIn } from '../store/states.js';
import type { Editions } from '../twins/editions.js';
import { type Candidate, type EventKey, keyOf, type Recipient } from './candidates.js';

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
  editions: Editions,
  all: readonly Candidate[],
): Promise<Map<Candidate, string>> {
  const candidates = all.filter(({ event }) => !event.simulated);
  const targets = await targetsOf(store, candidates);
  const notes = new Map<Candidate, string>();
  for (const twin of new Set(candidates.map(({ recipient }) => recipient))) {
    const own = candidates.filter(({ recipient }) => recipient === twin);
    const events = own.map(({ event }) => event);
    const restating = await daysToRestate(store, editions, twin, events);
    const byState = await remarksOnState(store, twin, events);
    for (const candidate of own) {
      const { event } = candidate;
      const byDays = restating.has(event.id)
        ? undefined
        : remarkOnDays(twin.network, twin.closedDay + 1, event);
      const note =
        event.type === 'event.withdrawn'
          ? remarkOnWithdrawal(twin, event, targets.get(keyOf({ twinId: twin.id, id: event.event })))
          : (byDays ?? byState.get(event.id));
      if (note) notes.set(candidate, note);
    }
  }
  return notes;
}

/** By id. */
async function remarksOnState(
  store: Transaction,
  { id: twinId, changedAfter, network }: Recipient,
  arriving: readonly TwinEvent[],
): Promise<Map<string, string | undefined>> {
  const doubtful = arriving.filter(dependsOnState).slice(0, MAX_LOOKED_INTO);
  const where = { id: twinId, changedAfter: { equals: [...changedAfter] } };
  const row = doubtful.length > 0 && (await store.twin.findFirst({ where, select: STATE }));
  if (!row) return new Map();
  const isNews = { appliedOn: null, type: { notIn: ['demand.reported', 'sales.recorded', 'stock.counted'] } };
  const isVisit = { type: 'visit.confirmed', day: { in: doubtful.map(({ day }) => day) } };
  const stored = await store.event.findMany({ where: { twinId, withdrawnBy: null, OR: [isNews, isVisit] } });
  const others = [...new Map([...arriving, ...stored.map(eventOf)].map((each) => [each.id, each])).values()];
  const state = stateIn(row);
  return new Map(
    await mapInTurns(doubtful, (event) => [event.id, remarkOnState(network, state, others, event)]),
  );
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
  twin: Recipient,
  { id, event }: EventOf<'event.withdrawn'>,
  target: Target | undefined,
): string | undefined {
  if (id === event) return 'It has no effect: it names itself.';
  if (!target)
    return `It has no effect unless an event ${JSON.stringify(event)} still comes: there is none so far.`;
  if (target.withdrawnBy) return `It has no effect: ${target.withdrawnBy} has withdrawn that event already.`;
  if (target.appliedOn === null) return undefined;
  if (target.type === 'day.closed') return 'It has no effect: a day that has closed stays closed.';
  const firstDay = firstRestatableDay(twin);
  if (target.appliedOn >= firstDay) return undefined;
  return `It has no effect: the books can be restated only from ${dayName(twin.network, firstDay)} on. Send a count.`;
}
