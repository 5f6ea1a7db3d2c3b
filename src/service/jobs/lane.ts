import { pause } from '../../runtime/retry.js';
import type { Config } from '../config.js';
import type { Log } from '../log.js';
import { HEARTBEAT_MS, holdSession } from '../store/connection.js';
import { LOCKS } from '../store/locks.js';
import { type Handlers, type Runner, startRunner } from './runner.js';

const FREE_ORPHANS = `
  SELECT graphile_worker.force_unlock_workers(array_agg(runner))
  FROM (SELECT DISTINCT locked_by AS runner FROM graphile_worker.jobs WHERE locked_by <> $2 OFFSET 0) AS busy
  WHERE pg_try_advisory_xact_lock($1, hashtext(runner))
  HAVING count(*) > 0`;

/**
 * Takes jobs of some kinds from the queue, `config.threads` at a time, until `signal` aborts.
 *
 * By itself the queue waits four hours for a dead runner's jobs. So each runner holds an advisory lock, which
 * Postgres drops with its session, and frees the jobs of any runner whose lock is gone. A runner that lost
 * its connection cannot know which jobs it holds: it is replaced, and they are freed in the same way.
 */
export async function runLane(
  context: { url: string; config: Config; log: Log; signal: AbortSignal },
  handlers: Handlers,
): Promise<void> {
  const { url, config, log, signal } = context;
  let runner: Runner | undefined;
  await holdSession(context, async (session) => {
    await runner?.stop(0);
    runner = await startRunner(url, config.threads, handlers, log);
    const key = [LOCKS.jobRunner, runner.id];
    await session.query('SELECT pg_advisory_lock_shared($1, hashtext($2))', key);
    for (; !signal.aborted; await pause(HEARTBEAT_MS, signal)) {
      if (runner.isSpent()) throw new Error('the job runner lost its connection');
      await session.query(FREE_ORPHANS, key);
    }
    const draining = setInterval(() => void session.query('SELECT').catch(() => {}), HEARTBEAT_MS);
    await runner.stop(1000 * config.drainSeconds).finally(() => clearInterval(draining));
  });
  await runner?.stop(0);
}
