import type { Config } from '../config.js';
import type { Database } from './database.js';
import { closingState } from './documents.js';

const KEPT_STRESS_TESTS = 100;
/** Longer than anyone waits for the answer: only a planner that died leaves a request this old. */
const REPLAN_LIFE_MS = 7 * 86_400_000;

/** Deletes what the settings say need not be kept. Tallies stay, so KPIs still cover a twin's whole life. */
export async function prune(database: Database, { keepDays, keepDeadLetters }: Config): Promise<void> {
  await database.$executeRaw`
    DELETE FROM "DeadLetter"
    WHERE id <= (SELECT id FROM "DeadLetter" ORDER BY id DESC OFFSET ${keepDeadLetters} LIMIT 1)`;
  await database.$executeRaw`
    DELETE FROM "StressTest" WHERE id IN (
      SELECT id FROM (
        SELECT id, row_number() OVER (PARTITION BY "twinId" ORDER BY "createdAt" DESC) AS age
        FROM "StressTest" WHERE status <> 'running'
      ) AS finished WHERE age > ${KEPT_STRESS_TESTS})`;
  await database.replan.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - REPLAN_LIFE_MS) } } });
  if (keepDays === undefined) return;
  for (const { id, day } of await database.twin.findMany({ select: { id: true, day: true } })) {
    await pruneDays(database, id, day - keepDays);
  }
}

/** The closing state of `lastDay` becomes the base from which the remaining events rebuild the twin. */
async function pruneDays(database: Database, twinId: string, lastDay: number): Promise<void> {
  const base = await database.day.findUnique({ where: { twinId_day: { twinId, day: lastDay } } });
  if (!base) return;
  await database.$transaction([
    database.twin.updateMany({
      where: { id: twinId, baseDay: { lt: lastDay } },
      data: { baseDay: lastDay, baseState: JSON.stringify(closingState(base)) },
    }),
    database.event.deleteMany({ where: { twinId, appliedOn: { lte: lastDay } } }),
    database.plan.deleteMany({ where: { twinId, day: { lte: lastDay } } }),
    database.day.deleteMany({ where: { twinId, day: { lte: lastDay } } }),
  ]);
}
