import { expect, onTestFinished } from 'vitest';
import { startPlanner } from '../../src/service/planner.js';
import { Database } from '../../src/service/store/database.js';
import { testDatabase } from './servers.js';

/** A planner on a free port, and on a new database unless `env` names one. Whoever starts it stops it. */
export async function startTestPlanner(env = {}, options = {}) {
  const databaseUrl = env.DATABASE_URL ?? (await testDatabase());
  const defaults = {
    PORT: '0',
    SPARETWIN_LOG_LEVEL: 'error',
    SPARETWIN_THREADS: '1',
    SPARETWIN_DRAIN_SECONDS: '0',
  };
  const planner = await startPlanner({ env: { ...defaults, ...env, DATABASE_URL: databaseUrl }, ...options });
  return { ...planner, databaseUrl };
}

/** The same, stopped when the current test ends. */
export async function testPlanner(env = {}, options = {}) {
  const planner = await startTestPlanner(env, options);
  onTestFinished(() => planner.stop());
  return planner;
}

/** Waits until the twin has closed `day`; for day 0, until it has its first plan. */
export async function untilClosed(planner, id, day) {
  const progress = async () => {
    const twin = await planner
      .get(Database)
      .twin.findUnique({ where: { id }, select: { day: true, plannedDay: true } });
    return twin?.plannedDay ? twin.day : -1;
  };
  await expect.poll(progress).toBeGreaterThanOrEqual(day);
}
