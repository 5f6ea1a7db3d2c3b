import type { ClosedDay } from '../../twin/close-day.js';
import type { Tally } from '../../twin/kpis.js';
import type { Plan } from '../../twin/plan.js';
import { churnOf } from '../../twin/plan-ahead.js';
import { dayBooked, loadsReleased, routesCommitted } from '../events/messages.js';
import type { Transaction } from '../store/database.js';
import type { Prisma, TallyScope } from '../store/generated/client.js';
import { notify } from '../store/notices.js';
import type { Edition } from '../twins/editions.js';
import { placesIn } from '../twins/roster.js';
import type { Decided, Solved } from './decisions.js';
import { basisOf, type Release, type TwinSnapshot } from './snapshots.js';

/**
 * The first write of every change to a twin. False if it has moved on since `twin` was read, and then nothing
 * may be stored: this is why no day closes twice, whoever else took the same job.
 */
export async function claim(
  transaction: Transaction,
  { id, instance, version }: TwinSnapshot,
  changes: Prisma.TwinUpdateManyMutationInput = {},
): Promise<boolean> {
  const data = { ...changes, version: version + 1 };
  const { count } = await transaction.twin.updateMany({ where: { id, instance, version }, data });
  return count === 1;
}

export async function storeDay(
  transaction: Transaction,
  twin: TwinSnapshot,
  closed: Decided<ClosedDay>,
): Promise<void> {
  const { day } = closed.record;
  const instructions = JSON.stringify(twin.state.instructions);
  await transaction.day.createMany({
    data: { twinId: twin.id, day, ...booksOf(closed), instructions, fallback: closed.fallback },
  });
  await storeTallies(transaction, twin.id, twin, closed);
  // By id: an event that arrived while the day was closing was not applied, and is late now.
  // A withdrawn one joins its day too, so that it is in the right place if it is ever brought back.
  await transaction.$executeRaw`
    UPDATE "Event" SET "appliedOn" = ${day}
    WHERE "twinId" = ${twin.id} AND "appliedOn" IS NULL AND day <= ${day}
      AND (id = ANY(${twin.events.map(({ id }) => id)}::text[]) OR "withdrawnBy" IS NOT NULL)`;
  await transaction.outbox.createMany({
    data: dayBooked('loads.fixed', twin.id, twin.network, closed.record),
  });
  await notify(transaction, { kind: 'day-closed', twin: twin.id, day });
}

/** Replaces the books of a closed day. */
export async function storeRestatedDay(
  transaction: Transaction,
  twinId: string,
  edition: Edition,
  restated: ClosedDay,
): Promise<void> {
  const where = { twinId, day: restated.record.day };
  await transaction.day.updateMany({ where, data: booksOf(restated) });
  await transaction.tally.deleteMany({ where: { ...where, scope: { in: ['total', 'site', 'part'] } } });
  await storeTallies(transaction, twinId, edition, restated);
  await transaction.outbox.createMany({
    data: dayBooked('day.restated', twinId, edition.network, restated.record),
  });
}

/**
 * Stores the next revision of the open day's plan, which rests on `twin`'s events, and returns its number.
 * Churn is against `yesterdays` plan.
 */
export async function storePlan(
  transaction: Transaction,
  twin: TwinSnapshot,
  { plan, forecast, loading, solveSeconds, fallback }: Solved,
  yesterdays: Plan | undefined,
  release?: Release,
): Promise<number> {
  const { id: twinId, network } = twin;
  const day = plan.firstDay;
  const earlier = await transaction.plan.updateMany({ where: { twinId, day }, data: { current: false } });
  const revision = earlier.count + 1;
  await transaction.plan.createMany({
    data: {
      twinId,
      day,
      revision,
      plan: JSON.stringify(plan),
      forecast: JSON.stringify(forecast),
      loads: JSON.stringify(loading.routes),
      vehicles: [...(loading.vehicles ?? [])],
      ...basisOf(twin),
      tomorrowBasis: null,
      releasedAt: release?.at,
      releasedBy: release?.by,
      plannedCost: plan.estimate?.firstDayCost,
      churn: churnOf(plan, yesterdays),
      solveSeconds,
      fallback,
    },
  });
  const messages = [routesCommitted(twinId, network, { plan, loading, revision })];
  if (release) messages.push(loadsReleased(twinId, network, { day, loading, revision }));
  await transaction.outbox.createMany({ data: messages });
  await notify(transaction, {
    kind: 'plan',
    twin: twinId,
    day,
    solveSeconds,
    fallback: fallback !== undefined,
  });
  return revision;
}

/** The total, then the sites, then the parts, each in the order of the roster. */
export function tallyRows(
  twinId: string,
  { network, roster }: Edition,
  { record, tallies }: ClosedDay,
): Required<Prisma.TallyCreateManyInput>[] {
  const rowOf = (
    scope: TallyScope,
    subject: number,
    tally: Tally,
  ): Required<Prisma.TallyCreateManyInput> => ({
    twinId,
    scope,
    subject,
    day: record.day,
    ...tally,
  });
  const rows = (
    scope: TallyScope,
    list: 'sites' | 'parts',
    each: readonly Tally[],
  ): Required<Prisma.TallyCreateManyInput>[] => {
    const places = placesIn(roster[list]);
    return each
      .map((tally, index) => rowOf(scope, places.get(network[list][index].id)!, tally))
      .sort((a, b) => a.subject - b.subject);
  };
  return [
    rowOf('total', 0, tallies.total),
    ...rows('site', 'sites', tallies.bySite),
    ...rows('part', 'parts', tallies.byPart),
  ];
}

function booksOf({
  record,
  state: { stock, ...state },
}: ClosedDay): Pick<Prisma.DayCreateManyInput, 'record' | 'state'> & { stock: number[] } {
  return { record: JSON.stringify(record), stock: [...stock], state: JSON.stringify(state) };
}

async function storeTallies(
  transaction: Transaction,
  twinId: string,
  edition: Edition,
  closed: ClosedDay,
): Promise<void> {
  await transaction.$executeRaw`
    INSERT INTO "Tally"
    SELECT * FROM json_populate_recordset(NULL::"Tally", ${JSON.stringify(tallyRows(twinId, edition, closed))}::json)`;
}
