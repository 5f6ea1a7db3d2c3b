import { Inject, Injectable } from '@nestjs/common';
import type { Bus, Message, Topic } from '../../bus/bus.js';
import { LOG, type Log } from '../log.js';
import { BUS } from '../resources.js';
import { Database, takeTurn } from '../store/database.js';
import { publishAnySize } from './message-parts.js';

const ROWS_A_ROUND = 200;
/** A round ends with the message that passes this. */
const BYTES_A_ROUND = 4 * 2 ** 20;
const REST_MS = 1000;

type Keys = { readonly only: string } | { readonly except: readonly string[] };

/** Moves committed messages to the bus. Planners take turns, which keeps a twin's messages in order. */
@Injectable()
export class Outbox {
  /**
   * By topic, the twins whose messages were in a round that failed, with when to try again, the soonest first.
   * Each now goes alone, so one whose partition is away holds up no other.
   */
  private readonly heldBack = new Map<Topic, Map<string, number>>();

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(BUS) private readonly bus: Bus,
    @Inject(LOG) private readonly log: Log,
  ) {}

  /** Publishes the oldest messages of `topic`; returns the milliseconds until more are due. */
  async relay(topic: Topic): Promise<number> {
    if (!(await this.database.outbox.findFirst({ where: { topic }, select: { id: true } }))) return Infinity;
    const heldBack = this.heldBack.get(topic) ?? new Map<string, number>();
    this.heldBack.set(topic, heldBack);
    const hold = (key: string): void => void heldBack.set(key, performance.now() + REST_MS);

    const due = [...heldBack.keys()].find((key) => heldBack.get(key)! <= performance.now());
    const count = await this.round(topic, { except: [...heldBack.keys()] }, hold);
    if (due === undefined) return count > 0 ? 0 : Infinity;
    heldBack.delete(due);
    await this.round(topic, { only: due }, hold);
    return 0;
  }

  /** Returns how many messages it tried. After a failure or a crash some are sent again. */
  private round(topic: Topic, keys: Keys, onFailure: (key: string) => void): Promise<number> {
    const [listed, areWanted] = 'only' in keys ? [[keys.only], true] : [keys.except, false];
    return this.database.$transaction(async (transaction) => {
      await takeTurn(transaction, topic === 'plans' ? 'outbox' : 'deadLetterOutbox');
      const rows = await transaction.$queryRaw<(Message & { id: bigint })[]>`
        SELECT id, key, value FROM (
          SELECT id, key, value, sum(octet_length(value)) OVER (ORDER BY id) - octet_length(value) AS before
          FROM "Outbox" WHERE topic = ${topic} AND (key = ANY(${listed}::text[])) = ${areWanted}
          ORDER BY id LIMIT ${ROWS_A_ROUND}
        ) AS oldest WHERE before < ${BYTES_A_ROUND} ORDER BY id`;
      if (rows.length === 0) return 0;
      try {
        await publishAnySize(
          this.bus,
          topic,
          rows.map(({ key, value }) => ({ key, value })),
        );
      } catch (reason) {
        const twins = [...new Set(rows.map(({ key }) => key))];
        twins.forEach(onFailure);
        this.log.warn({ topic, twins, reason }, 'messages could not be published and will be tried again');
        return rows.length;
      }
      await transaction.outbox.deleteMany({ where: { id: { in: rows.map(({ id }) => id) } } });
      return rows.length;
    });
  }
}
