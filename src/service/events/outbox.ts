import { Inject, Injectable } from '@nestjs/common';
import type { Bus, Topic } from '../../bus/bus.js';
import { BUS } from '../resources.js';
import { Database, takeTurn } from '../store/database.js';

const ROWS_A_ROUND = 200;

@Injectable()
export class Outbox {
  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(BUS) private readonly bus: Bus,
  ) {}

  /**
   * Publishes the oldest messages of `topic` and deletes them; returns the milliseconds until more are due.
   * Planners take turns, which keeps a twin's messages in order. After a crash some are sent again.
   */
  async relay(topic: Topic): Promise<number> {
    const { database, bus } = this;
    if (!(await database.outbox.findFirst({ where: { topic }, select: { id: true } }))) return Infinity;
    return database.$transaction(async (transaction) => {
      await takeTurn(transaction, 'outbox');
      const rows = await transaction.outbox.findMany({
        where: { topic },
        orderBy: { id: 'asc' },
        take: ROWS_A_ROUND,
      });
      if (rows.length === 0) return Infinity;
      await bus.publish(
        topic,
        rows.map(({ key, value }) => ({ key, value })),
      );
      await transaction.outbox.deleteMany({ where: { id: { in: rows.map(({ id }) => id) } } });
      return rows.length === ROWS_A_ROUND ? 0 : Infinity;
    });
  }
}
