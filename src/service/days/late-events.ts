import { knowsAllOf, MAX_DAYS_LATE } from '../../twin/check-event.js';
import type { TwinEvent } from '../../twin/events.js';
import { isRecordOfFact } from '../../twin/morning.js';
import { withdrawnIn } from '../../twin/withdrawals.js';
import type { Transaction } from '../store/database.js';
import { eventOf } from '../store/documents.js';
import type { Editions, TwinKey } from '../twins/editions.js';

/** How the id of an event begins that takes in a line that was set aside. */
export const TAKEN_IN = 'set-aside-';

export interface ClosedDays extends TwinKey {
  readonly closedDay: number;
  /** Days up to this one are pruned, or another twin's. */
  readonly baseDay: number;
}

/** The earliest day whose books can still be restated. */
export function firstRestatableDay({
  closedDay,
  baseDay,
}: Pick<ClosedDays, 'closedDay' | 'baseDay'>): number {
  return Math.max(baseDay + 1, closedDay + 1 - MAX_DAYS_LATE);
}

/**
 * By id, the closed day in whose books each of `events` belongs: sales, confirmations, and what puts an earlier
 * event right. Other late events correct the open day instead.
 */
export async function daysToRestate(
  store: Transaction,
  editions: Editions,
  twin: ClosedDays,
  events: readonly TwinEvent[],
): Promise<Map<string, number>> {
  const late = events.filter(
    (event) => event.day <= twin.closedDay && ('lines' in event || isRecordOfFact(event)),
  );
  const gaps = await gapsLeft(
    store,
    twin.id,
    late.filter((event) => !isRecordOfFact(event)),
  );
  const days = new Map<string, number>();
  for (const event of late) {
    if (!isRecordOfFact(event) && !event.id.startsWith(TAKEN_IN) && !gaps.has(subjectOf(event))) continue;
    // The sale of a part that the twin did not have yet goes to the first day on which it did.
    const lastChance = event.type === 'sales.recorded' ? twin.closedDay : event.day;
    for (
      let day = Math.max(event.day, firstRestatableDay(twin));
      day <= lastChance && !days.has(event.id);
      day++
    ) {
      if (knowsAllOf((await editions.on(twin, day)).network, event)) days.set(event.id, day);
    }
  }
  return days;
}

/** The subjects of the withdrawn events of the same days as `events`. */
async function gapsLeft(
  store: Transaction,
  twinId: string,
  events: readonly TwinEvent[],
): Promise<Set<string>> {
  if (events.length === 0) return new Set();
  const withdrawals = await store.event.findMany({ where: { twinId, type: 'event.withdrawn' } });
  const ids = [...withdrawnIn(withdrawals.map(eventOf)).keys()];
  const rows = await store.$queryRaw<{ twinId: string; body: string }[]>`
    SELECT "twinId", body FROM "Event"
    WHERE "twinId" = ${twinId} AND id = ANY(${ids}::text[]) AND day = ANY(${events.map(({ day }) => day)}::int[])`;
  return new Set(rows.map((row) => subjectOf(eventOf(row))));
}

function subjectOf(event: TwinEvent): string {
  return [event.type, event.day, 'depot' in event ? event.depot : 'site' in event ? event.site : ''].join(
    '\n',
  );
}
