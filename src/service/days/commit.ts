import type { Network } from '../../network/network.js';
import type { ClosedDay } from '../../twin/close-day.js';
import type { TwinEvent } from '../../twin/events.js';
import type { Tally } from '../../twin/kpis.js';
import type { Plan } from '../../twin/plan.js';
import { churnOf } from '../../twin/plan-ahead.js';
import type { TwinSettings } from '../../twin/settings.js';
import type { TwinState } from '../../twin/state.js';
import { loadsFixed, routesCommitted } from '../events/messages.js';
import type { Transaction } from '../store/database.js';
import type { Prisma, TallyScope } from '../store/generated/client.js';
import { notify } from '../store/notices.js';
import type { TwinKey } from '../twins/networks.js';
import type { Decided, Solved } from './decisions.js';

/** A twin as it stood when a piece of work began. */
export interface TwinSnapshot extends TwinKey {
  readonly version: number;
  readonly network: Network;
  readonly settings: TwinSettings;
  readonly state: TwinState;
  readonly paused: boolean;
  /** The open day's plan, once there is one. */
  readonly plan?: Plan;
}

/**
 * The first write of every change to a twin. False if it has moved on since `twin` was read, and then nothing
 * may be stored: this is why no day closes twice, whoever else took the same job.
 */
export async function claim(
  transaction: Transaction,
  { id, instance, version }: TwinSnapshot,
  changes: Prisma.TwinUpdateManyMutationInput,
): Promise<boolean> {
  const data = { ...changes, version: version + 1 };
  const { count } = await transaction.twin.updateMany({ where: { id, instance, version }, data });
  return count === 1;
}

export async function storeDay(
  transaction: Transaction,
  twin: TwinSnapshot,
  closed: Decided<ClosedDay>,
  events: readonly TwinEvent[],
): Promise<void> {
  const { stock, ...state } = closed.state;
  const { day } = state;
  await transaction.day.createMany({
    data: {
      twinId: twin.id,
      day,
      record: JSON.stringify(closed.record),
      stock: [...stock],
      state: JSON.stringify(state),
      instructions: JSON.stringify(twin.state.instructions),
      fallback: closed.fallback,
    },
  });
  await transaction.$executeRaw`
    INSERT INTO "Tally"
    SELECT * FROM json_populate_recordset(NULL::"Tally", ${JSON.stringify(tallyRows(twin.id, closed))}::json)`;
  // By id: an event that arrived while the day was closing was not applied, and will be tomorrow.
  await transaction.$executeRaw`
    UPDATE "Event" SET "appliedOn" = ${day}
    WHERE "twinId" = ${twin.id} AND id = ANY(${events.map(({ id }) => id)}::text[])`;
  await transaction.outbox.createMany({ data: loadsFixed(twin.id, twin.network, closed.record) });
  await notify(transaction, { kind: 'day-closed', twin: twin.id, day });
}

/** Stores the next revision of its day's plan, and returns its number. Churn is against `yesterdays` plan. */
export async function storePlan(
  transaction: Transaction,
  { id: twinId, network }: TwinSnapshot,
  { plan, forecast, loads, solveSeconds, fallback }: Solved,
  yesterdays: Plan | undefined,
): Promise<number> {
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
      loads: JSON.stringify(loads),
      plannedCost: plan.estimate?.firstDayCost,
      churn: churnOf(plan, yesterdays),
      solveSeconds,
      fallback,
    },
  });
  await transaction.outbox.createMany({ data: routesCommitted(twinId, network, { plan, loads, revision }) });
  await notify(transaction, {
    kind: 'plan',
    twin: twinId,
    day,
    solveSeconds,
    fallback: fallback !== undefined,
  });
  return revision;
}

/** The total, then the sites, then the parts. */
export function tallyRows(twinId: string, { record, tallies }: ClosedDay): Prisma.TallyCreateManyInput[] {
  const rows = (scope: TallyScope, list: readonly Tally[]): Prisma.TallyCreateManyInput[] =>
    list.map((tally, subject) => ({ twinId, scope, subject, day: record.day, ...tally }));
  return [
    ...rows('total', [tallies.total]),
    ...rows('site', tallies.bySite),
    ...rows('part', tallies.byPart),
  ];
}
