import { z } from 'zod';
import { parseInput } from '../../input-error.js';
import { textSchema } from '../../network/spec.js';
import { WAREHOUSE } from '../../network/network.js';
import type { Sale } from '../../twin/sales.js';
import { daySoFar } from '../../twin/so-far.js';
import type { TwinSnapshot } from '../days/snapshots.js';
import type { Transaction } from '../store/database.js';

export type AuditKind = 'release' | 'replan' | 'withdrawal' | 'restatement' | 'update' | 'dismissal';

/** A twin's books in brief. The cost is that of its closed days; the rest take in the open day so far. */
export interface BookFigures {
  readonly totalCost: number;
  readonly unitsDemanded: number;
  readonly unitsLost: number;
  readonly unitsInStock: number;
}

export interface AuditNote {
  readonly kind: AuditKind;
  readonly summary: string;
  readonly by?: string | null;
  readonly figures?: { readonly before: BookFigures; readonly after: BookFigures };
}

/** Throws an InputError unless `by` is text that the trail can hold. */
export function checkSender(by: string | undefined): void {
  parseInput(z.object({ by: textSchema.optional() }), { by }, 'An argument is not valid.');
}

export async function audit(
  store: Transaction,
  twinId: string,
  openDay: number,
  notes: readonly AuditNote[],
): Promise<void> {
  const data = notes.map(({ figures, ...note }) => ({
    ...note,
    twinId,
    day: openDay,
    figures: figures && JSON.stringify(figures),
  }));
  await store.auditEntry.createMany({ data });
}

/** From the tallies as `store` sees them, and the open day as `twin` has it. */
export async function bookFigures(store: Transaction, twin: TwinSnapshot): Promise<BookFigures> {
  const [closed] = await store.$queryRaw<{ cost: number; demanded: number; lost: number }[]>`
    SELECT coalesce(sum(routing + holding + transshipment + substitution + "lostSales" + waiting + ordering), 0) AS cost,
      coalesce(sum(demanded), 0) AS demanded, coalesce(sum(lost), 0) AS lost
    FROM "Tally" WHERE "twinId" = ${twin.id} AND scope = 'total'`;
  const { state, events, planned, network } = twin;
  const today =
    state.day < network.lastDay && daySoFar(twin, state, events, planned?.release && planned.loading);
  const isLostAtOnce = ({ site, wanted }: Sale): boolean =>
    site === WAREHOUSE || network.waitDays[wanted] === 0;
  const sum = (units: Iterable<number>): number => [...units].reduce((total, each) => total + each, 0);
  return {
    totalCost: closed.cost,
    unitsDemanded: closed.demanded + sum(today ? today.operations.demand : []),
    unitsLost:
      closed.lost + sum(today ? today.morning.sales.filter(isLostAtOnce).map(({ unmet }) => unmet) : []),
    unitsInStock: sum(today ? today.operations.closing.stock : state.stock),
  };
}
