import { createHash } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import type { Delivery } from '../../bus/bus.js';
import { InputError } from '../../input-error.js';
import { LOG, type Log } from '../log.js';
import { Database } from '../store/database.js';
import { notify } from '../store/notices.js';
import { Inbox } from './inbox.js';
import { eventRefused, PAYLOAD_EXCERPT_BYTES } from './messages.js';
import { type Outcome, oversized, type Refusal } from './refusal.js';

const MAX_REASON_LENGTH = 4000;
const MAX_ID = 2 ** 31 - 1;

/** Messages from the bus that the inbox refused. */
@Injectable()
export class DeadLetters {
  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Inbox) private readonly inbox: Inbox,
    @Inject(LOG) private readonly log: Log,
  ) {}

  /** Stores each, and announces it on the bus, once however often it is delivered. */
  async keep(refused: readonly { delivery: Delivery; refusal: Refusal }[]): Promise<void> {
    if (refused.length === 0) return;
    const data = refused.map(({ delivery: { position, value }, refusal }) => ({
      fingerprint: createHash('sha256').update(position).update(value).digest('hex'),
      position,
      payload: Uint8Array.from(
        refusal.kind === 'oversized' ? value.subarray(0, PAYLOAD_EXCERPT_BYTES) : value,
      ),
      ...columnsOf(refusal),
    }));
    await this.database.$transaction(async (transaction) => {
      const letters = await transaction.deadLetter.createManyAndReturn({ data, skipDuplicates: true });
      await transaction.outbox.createMany({ data: letters.map(eventRefused) });
      await notify(transaction, { kind: 'dead-letter' });
    });
    const [{ position, kind }] = data;
    this.log.warn({ count: data.length, first: { position, kind } }, 'events were refused');
  }

  /** Offers a letter to the inbox again: its twin may exist by now, or its day have come within reach. */
  async retry(id: number): Promise<Outcome> {
    const isId = Number.isInteger(id) && id > 0 && id <= MAX_ID;
    const letter = isId && (await this.database.deadLetter.findUnique({ where: { id } }));
    if (!letter) throw new InputError(`There is no dead letter ${id}.`);
    if (letter.resolvedAt) return { status: 'duplicate' };
    if (letter.kind === 'oversized') return oversized();
    const [outcome] = await this.inbox.receive([letter.payload]);
    const data = outcome.status === 'refused' ? columnsOf(outcome) : { resolvedAt: new Date() };
    await this.database.deadLetter.updateMany({ where: { id }, data });
    await notify(this.database, { kind: 'dead-letter' });
    return outcome;
  }
}

function columnsOf({ twin, kind, error }: Refusal): { twinId?: string; kind: string; reason: string } {
  // A reason may quote the message, and Postgres text cannot hold all that a message can.
  const reason = error.message.slice(0, MAX_REASON_LENGTH).replace(/[^\P{Cc}\n]|\p{Cs}/gu, '\uFFFD');
  return { twinId: twin, kind, reason };
}
