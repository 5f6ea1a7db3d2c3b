import type { Bus, Topic } from '../../bus/bus.js';
import { type Database, takeTurn } from '../store/database.js';

const ROWS_A_ROUND = 200;

/**
 * Publishes the oldest messages of `topic` and deletes them; returns whether more may be waiting.
 * Planners take turns, which keeps a twin's messages in order. After a crash some are sent again.
 */
export async function relayOutbox(database: Database, bus: Bus, topic: Topic): Promise<boolean> {
  if (!(await database.outbox.findFirst({ where: { topic }, select: { id: true } }))) return false;
  return database.$transaction(async (transaction) => {
    await takeTurn(transaction, 'outbox');
    const rows = await transaction.outbox.findMany({
      where: { topic },
      orderBy: { id: 'asc' },
      take: ROWS_A_ROUND,
    });
    if (rows.length === 0) return false;
    await bus.publish(
      topic,
      rows.map(({ key, value }) => ({ key, value })),
    );
    await transaction.outbox.deleteMany({ where: { id: { in: rows.map(({ id }) => id) } } });
    return rows.length === ROWS_A_ROUND;
  });
}
