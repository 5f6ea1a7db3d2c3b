import { EventEmitter } from 'node:events';
import { run, type TaskList, type WorkerEvents } from 'graphile-worker';
import type pg from 'pg';
import { pause } from '../../runtime/retry.js';
import type { Config } from '../config.js';
import type { Log } from '../log.js';
import { createPool, HEARTBEAT_MS, holdSession } from '../store/connection.js';
import { LOCKS } from '../store/database.js';
import { type Jobs, QUIET_LOGGER } from './queue.js';

export type Handlers = { [Name in keyof Jobs]?: (job: Jobs[Name], signal: AbortSignal) => Promise<void> };

/** Only for jobs that are retried or freed; a new job is announced at once. */
const POLL_MS = 500;

const FREE_ORPHANS = `
  SELECT graphile_worker.force_unlock_workers(array_agg(runner))
  FROM (SELECT DISTINCT locked_by AS runner FROM graphile_worker.jobs WHERE locked_by <> $2 OFFSET 0) AS busy
  WHERE pg_try_advisory_xact_lock($1, hashtext(runner))
  HAVING count(*) > 0`;

/**
 * Takes jobs of some kinds from the queue, `config.threads` at a time, until `signal` aborts.
 *
 * By itself the queue waits four hours for a dead runner's jobs. So each runner holds an advisory lock, which
 * Postgres drops with its session, and frees the jobs of any runner whose lock is gone.
 */
export function runLane(
  context: { url: string; config: Config; log: Log; signal: AbortSignal },
  handlers: Handlers,
): Promise<void> {
  const { url, config, log, signal } = context;
  return holdSession(context, async (session) => {
    const abandoning = new AbortController();
    const pgPool = createPool(url, config.threads + 2);
    try {
      const runner = await startRunner(pgPool, config, taskList(handlers, abandoning.signal, log));
      try {
        await session.query('SELECT pg_advisory_lock_shared($1, hashtext($2))', [LOCKS.jobRunner, runner.id]);
        while (!signal.aborted) {
          if (runner.ended.aborted) throw new Error('the job runner lost its connection');
          await session.query(FREE_ORPHANS, [LOCKS.jobRunner, runner.id]);
          await pause(HEARTBEAT_MS, signal);
        }
        void runner.stop();
        await pause(1000 * config.drainSeconds, runner.ended);
      } finally {
        abandoning.abort();
        await runner.stop();
      }
    } finally {
      await pgPool.end();
    }
  });
}

interface Runner {
  readonly id: string;
  readonly ended: AbortSignal;
  /** Takes no more jobs, and resolves when those in hand are over. */
  stop(): Promise<void>;
}

async function startRunner(pgPool: pg.Pool, config: Config, tasks: TaskList): Promise<Runner> {
  const events = new EventEmitter() as WorkerEvents;
  let id = '';
  events.on('pool:create', ({ workerPool }) => (id = workerPool.id));
  const runner = await run({
    pgPool,
    events,
    taskList: tasks,
    parsedCronItems: [],
    concurrency: config.threads,
    pollInterval: POLL_MS,
    noHandleSignals: true,
    logger: QUIET_LOGGER,
  });
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const over = runner.promise.then(end, end);
  let stopped: Promise<void> | undefined;
  return { id, ended: ending.signal, stop: () => (stopped ??= runner.stop().catch(() => over)) };
}

function taskList(handlers: Handlers, signal: AbortSignal, log: Log): TaskList {
  const tasks = Object.entries(handlers).map(([name, handle]) => {
    const task = (job: unknown): Promise<void> =>
      handle(job as never, signal).catch((reason: unknown) => {
        if (!signal.aborted) log.warn({ job: name, reason }, 'a job failed and will be tried again');
        throw reason;
      });
    return [name, task] as const;
  });
  return Object.fromEntries(tasks);
}
