import type { Config } from '../config.js';
import { TWIN_KEY, type TwinKey } from '../twins/editions.js';
import { lastWriteOf } from '../twins/history.js';
import type { States } from '../twins/states.js';
import type { Database } from './database.js';
import { stateBooks } from './movements.js';
import { baseColumns, stateColumns } from './states.js';

const KEPT_STRESS_TESTS = 100;
/** Longer than anyone waits for the answer: only a planner that died leaves a request this old. */
const REPLAN_LIFE_MS = 7 * 86_400_000;

/** Deletes what the settings say need not be kept. Tallies stay, so KPIs still cover a twin's whole life. */
export async function prune(
  database: Database,
  states: States,
  { keepDays, keepDeadLetters }: Config,
): Promise<void> {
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
  for (const twin of await database.twin.findMany({ select: { ...TWIN_KEY, day: true } })) {
    await pruneDays(database, states, twin, twin.day - keepDays);
  }
}

/**
 * The closing state of `lastDay` becomes the base from which the remaining events rebuild the twin, and the day
 * after it a checkpoint.
 */
async function pruneDays(
  database: Database,
  states: States,
  twin: TwinKey & { day: number },
  lastDay: number,
): Promise<void> {
  const twinId = twin.id;
  if (!(await database.day.count({ where: { twinId, day: lastDay } }))) return;
  const written = await lastWriteOf(database, twinId, lastDay + 1);
  const base = stateColumns(await states.after(twin, lastDay));
  const first = stateBooks(await states.after(twin, lastDay + 1));
  await database.$transaction(async (transaction) => {
    // Holds the twin still. If it was restated meanwhile, the next round prunes it.
    await transaction.twin.updateMany({ where: { id: twinId }, data: { version: { increment: 0 } } });
    if (written !== (await lastWriteOf(transaction, twinId, lastDay + 1))) return;
    await transaction.twin.updateMany({
      where: { id: twinId, baseDay: { lt: lastDay } },
      data: { baseDay: lastDay, ...baseColumns(base) },
    });
    await transaction.day.updateMany({ where: { twinId, day: lastDay + 1 }, data: first });
    await transaction.event.deleteMany({ where: { twinId, appliedOn: { lte: lastDay } } });
    await transaction.plan.deleteMany({ where: { twinId, day: { lte: lastDay } } });
    await transaction.day.deleteMany({ where: { twinId, day: { lte: lastDay } } });
  });
}
