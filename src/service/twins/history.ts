import { InputError } from '../../input-error.js';
import type { TwinEvent } from '../../twin/events.js';
import type { Plan } from '../../twin/plan.js';
import { initialState, type TwinState } from '../../twin/state.js';
import type { Transaction } from '../store/database.js';
import { closingState, eventOf, read } from '../store/documents.js';
import type { Editions, TwinKey } from './editions.js';

/** The events that closing `openDay` would apply. Those of later days stay in the inbox, unseen. */
export async function dueEvents(store: Transaction, twinId: string, openDay: number): Promise<TwinEvent[]> {
  const rows = await store.event.findMany({
    where: { twinId, appliedOn: null, withdrawnBy: null, day: { lte: openDay } },
    select: { twinId: true, body: true },
  });
  return rows.map(eventOf);
}

/** The events that count in the books of a closed day. */
export async function bookedEvents(store: Transaction, twinId: string, day: number): Promise<TwinEvent[]> {
  const rows = await store.event.findMany({
    where: { twinId, appliedOn: day, withdrawnBy: null },
    select: { twinId: true, body: true },
  });
  return rows.map(eventOf);
}

/** The last revision of the plan that starts with `day`. */
export async function planOf(store: Transaction, twinId: string, day: number): Promise<Plan | undefined> {
  const row = await store.plan.findFirst({ where: { twinId, day, current: true }, select: { plan: true } });
  return row ? read(row, 'plan') : undefined;
}

/** In the terms of that day's edition. Throws an InputError if `day` has not closed or has been pruned. */
export async function stateAfter(
  store: Transaction,
  editions: Editions,
  twin: TwinKey & { day: number },
  day: number,
): Promise<TwinState> {
  if (day === 0) return initialState((await editions.on(twin, 0)).network);
  const isClosed = Number.isInteger(day) && day > 0 && day <= twin.day;
  const row = isClosed && (await store.day.findUnique({ where: { twinId_day: { twinId: twin.id, day } } }));
  if (row) return closingState(row);
  const message = isClosed ? 'has been pruned' : `must be from 0 to the last closed day, ${twin.day}`;
  throw new InputError('The twin has no such day.', [{ where: 'day', message }]);
}

/** What one policy remembers is of no use to another, nor with another fleet. */
export function withoutMemory({ memory, ...plan }: Plan): Plan {
  return plan;
}

/** Gives `fork` the original's past up to `day`, and if asked the events of its later days to apply anew. */
export async function copyHistory(
  transaction: Transaction,
  {
    original,
    fork,
    day,
    replayEvents,
  }: { original: string; fork: string; day: number; replayEvents: boolean },
): Promise<void> {
  for (const table of ['Day', 'Tally', 'Plan']) {
    await transaction.$executeRawUnsafe(
      `INSERT INTO "${table}"
       SELECT copy.* FROM "${table}" AS source, json_populate_record(source, $1::json) AS copy
       WHERE source."twinId" = $2 AND source.day <= $3`,
      JSON.stringify({ twinId: fork }),
      original,
      day,
    );
  }
  // A late event falls due on the day that the original applied it, so the fork knows it no sooner.
  // The original's visits are not the fork's, which has routes of its own.
  await transaction.$executeRaw`
    INSERT INTO "Event" ("twinId", id, day, type, body, sent, by, "withdrawnBy", "appliedOn", "receivedAt")
    SELECT ${fork}, id, CASE WHEN "appliedOn" > ${day} THEN "appliedOn" ELSE day END, type, body, sent, by,
           "withdrawnBy", CASE WHEN "appliedOn" <= ${day} THEN "appliedOn" END, "receivedAt"
    FROM "Event"
    WHERE "twinId" = ${original} AND ("appliedOn" <= ${day}
      OR (${replayEvents} AND "appliedOn" IS NOT NULL AND type <> 'visit.confirmed'))`;
  await transaction.$executeRaw`
    INSERT INTO "FormerEdition" ("twinId", number, network, settings)
    SELECT ${fork}, number, network, settings FROM "FormerEdition" WHERE "twinId" = ${original}`;
}
