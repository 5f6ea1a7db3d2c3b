import { Inject, Injectable } from '@nestjs/common';
import { formatNumber } from '../../format.js';
import { type Fault, InputError } from '../../input-error.js';
import { dateOfDay } from '../../network/calendar.js';
import type { Network } from '../../network/network.js';
import { roundUpToTerms } from '../../network/sourcing.js';
import { unknownIds } from '../../network/unknown-id.js';
import { EVENT_VERSION, type EventOf } from '../../twin/events.js';
import { withdrawnIn } from '../../twin/withdrawals.js';
import type { TwinSnapshot } from '../days/snapshots.js';
import { Inbox } from '../events/inbox.js';
import { type Approval, isApproval } from '../events/messages.js';
import { Database } from '../store/database.js';
import { eventOf } from '../store/documents.js';
import { fingerprintOf, proposalsOf } from './proposals.js';

const REFUSED = 'Nothing was ordered.';
/** Leaves room in an id for the date and a count. */
const SUPPLIER_ID_LENGTH = 150;

export interface ApprovalRequest {
  /** An index. */
  readonly supplier: number;
  /** Units in place of those proposed. 0 drops a line, and a part that was not proposed adds one. */
  readonly changes: readonly { readonly part: string; readonly quantity: number }[];
  /** The proposals' fingerprint as the buyer saw them. */
  readonly seen?: string;
  /** The buyer's own number for the order. */
  readonly order?: string;
  readonly preview: boolean;
  readonly by?: string;
}

/** An approval is an `order.placed` event, so it is stored, withdrawn and replayed as any other is. */
@Injectable()
export class Approvals {
  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Inbox) private readonly inbox: Inbox,
  ) {}

  /** Throws an InputError if nothing was ordered. The very same order twice on a day counts once. */
  async approve(twin: TwinSnapshot, request: ApprovalRequest): Promise<Approval> {
    const { network } = twin;
    const day = twin.state.day + 1;
    const { by, preview } = request;
    const approvedFor = network.suppliers[request.supplier].id;
    const lines = linesOf(twin, request);
    const number = `PO-${approvedFor.slice(0, SUPPLIER_ID_LENGTH)}-${dateOfDay(network.calendar, day)?.replaceAll('-', '') ?? day}`;
    const withdrawn = await this.withdrawn(twin.id);
    for (let count = 1; ; count++) {
      const id = count > 1 ? `${number}-${count}` : number;
      if (withdrawn.has(id)) continue;
      const envelope = { version: EVENT_VERSION, id, twin: twin.id, day, by } as const;
      const event = { ...envelope, type: 'order.placed', approvedFor, lines } as const;
      const [outcome] = await this.inbox[preview ? 'preview' : 'report']([event]);
      if (outcome.status !== 'refused') return event;
      if (outcome.kind !== 'conflict') throw outcome.error;
    }
  }

  /** Those that stand, the latest first. `rows` picks some of them. */
  async list(
    twinId: string,
    day: number | undefined,
    rows: { skip?: number; take?: number } = {},
  ): Promise<{ approvals: Approval[]; totalCount: number }> {
    const id = { notIn: [...(await this.withdrawn(twinId))] };
    // Quotes in a user's text are escaped, so only the field itself matches.
    const where = { twinId, id, day, type: 'order.placed', body: { contains: '"approvedFor":' } };
    const [found, totalCount] = await Promise.all([
      this.database.event.findMany({ where, orderBy: [{ receivedAt: 'desc' }, { id: 'desc' }], ...rows }),
      this.database.event.count({ where }),
    ]);
    const events = found.map((row) => ({ ...eventOf(row), by: row.by ?? undefined }));
    return { approvals: events.filter((event) => isApproval(event)), totalCount };
  }

  private async withdrawn(twinId: string): Promise<Set<string>> {
    const rows = await this.database.event.findMany({ where: { twinId, type: 'event.withdrawn' } });
    return new Set(withdrawnIn(rows.map(eventOf)).keys());
  }
}

function linesOf(
  twin: TwinSnapshot,
  { supplier, changes, seen, order }: ApprovalRequest,
): EventOf<'order.placed'>['lines'] {
  const { network } = twin;
  const day = twin.state.day + 1;
  const proposed = proposalsOf(twin)[supplier];
  if (seen !== undefined && seen !== fingerprintOf(network, day, proposed))
    throw new InputError(`${REFUSED} The proposals have changed since you saw them. Look at them again.`);
  const faults = changeFaults(network, supplier, changes);
  if (faults.length > 0) throw new InputError(REFUSED, faults);

  const units = new Map(proposed.map(({ part, quantity }) => [part, quantity]));
  for (const { part, quantity } of changes) units.set(network.partIndex.get(part)!, quantity);
  const lines = [...units].filter(([, quantity]) => quantity > 0).sort(([a], [b]) => a - b);
  if (lines.length === 0) throw new InputError(`${REFUSED} The order has no lines.`);
  return lines.map(([part, quantity]) => ({
    part: network.parts[part].id,
    quantity,
    order,
    dueDay: day + network.sourcing.leadDays[part],
  }));
}

function changeFaults(network: Network, supplier: number, changes: ApprovalRequest['changes']): Fault[] {
  const { partIndex, sourcing, suppliers } = network;
  const unknownId = unknownIds();
  return changes.flatMap(({ part: id, quantity }, at) => {
    const fault = (field: string, message: string): Fault => ({ where: `changes[${at}].${field}`, message });
    const part = partIndex.get(id);
    if (part === undefined) return fault('part', unknownId('part', id.slice(0, 200), partIndex.keys()));
    if (sourcing.supplier[part] !== supplier)
      return fault('part', `${id} is not bought from ${suppliers[supplier].id}`);
    const allowed = roundUpToTerms(sourcing, part, quantity);
    if (quantity === 0 || quantity === allowed) return [];
    const [pack, least] = [sourcing.packSize[part], roundUpToTerms(sourcing, part, 0)];
    const terms = `in packs of ${formatNumber(pack)}, and at least ${formatNumber(least)}`;
    return fault('quantity', `${id} is bought ${terms}: order ${formatNumber(allowed)}, or 0 for none`);
  });
}
