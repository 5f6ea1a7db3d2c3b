import { createHash } from 'node:crypto';
import { sumOf } from '../../demand/history.js';
import type { Network } from '../../network/network.js';
import type { PartQuantity } from '../../twin/dispatch.js';
import type { OrderLine } from '../../twin/policy.js';
import { countingOn } from '../../twin/withdrawals.js';
import { basisOf, type TwinSnapshot } from '../days/snapshots.js';
import { type Approval, isApproval } from '../events/messages.js';

export function approvalsToday({ state, events }: TwinSnapshot): Approval[] {
  return countingOn(state.day + 1, events)
    .filter(isApproval)
    .filter(({ day }) => day > state.day);
}

/**
 * By supplier's index, what the policy proposes for the open day, the greatest saving first. A part that has been
 * approved today is left out: the buyer has decided on it.
 */
export function proposalsOf(twin: TwinSnapshot): OrderLine[][] {
  const { network, planned } = twin;
  const ordered = new Set(
    approvalsToday(twin).flatMap(({ lines }) => lines.map(({ part }) => network.partIndex.get(part))),
  );
  const bySupplier = network.suppliers.map((): OrderLine[] => []);
  for (const line of planned?.proposals ?? [])
    if (!ordered.has(line.part)) bySupplier[network.sourcing.supplier[line.part]].push(line);
  return bySupplier.map((lines) => lines.sort((a, b) => savingOf([b]) - savingOf([a])));
}

/** Whether the proposals take all of the open day's events into account. */
export function areProposalsCurrent(twin: TwinSnapshot): boolean {
  return twin.planned?.proposals !== undefined && twin.planned.tomorrowBasis === basisOf(twin).tomorrowBasis;
}

/** The same for the same parts and units on the same day, so that nobody approves what they have not seen. */
export function fingerprintOf({ parts }: Network, day: number, lines: readonly PartQuantity[]): string {
  const rows = lines.map(({ part, quantity }) => `${parts[part].id}\n${quantity}`).sort();
  return createHash('sha256')
    .update(JSON.stringify([day, rows]))
    .digest('hex')
    .slice(0, 16);
}

export function savingOf(lines: readonly OrderLine[]): number {
  return sumOf(lines, ({ reason }) => reason?.saving ?? 0);
}

/** The price of the goods. Undefined if a part has none. */
export function valueOf(lines: readonly { price?: number; quantity: number }[]): number | undefined {
  const value = sumOf(lines, ({ price = NaN, quantity }) => price * quantity);
  return Number.isNaN(value) ? undefined : value;
}
