import { EventEmitter, setMaxListeners } from 'node:events';
import { run, type TaskList, type WorkerEvents, type WorkerPool } from 'graphile-worker';
import { answerWithin } from '../answer-within.js';
import type { Log } from '../log.js';
import { createPool } from '../store/connection.js';
import { type Jobs, QUIET_LOGGER } from './queue.js';

export type Handlers = { [Name in keyof Jobs]?: (job: Jobs[Name], signal: AbortSignal) => Promise<void> };

/** One listens. The others only fetch and finish jobs, which takes a moment however many threads there are. */
const MAX_CONNECTIONS = 4;
/** Only for jobs that are retried or freed; a new job is announced at once. */
const POLL_MS = 500;
/** A twin's next job is free once the end of its last is recorded, a moment later, and nothing announces that. */
const LOOK_AGAIN_MS = [4, 16, 64];
/** Enough to hand the jobs back. After a lost connection graphile-worker may never finish stopping. */
const HAND_BACK_MS = 2000;

export interface Runner {
  /** What the jobs in hand are locked by. */
  readonly id: string;
  /** It is stopping, or has lost a connection and must be replaced. */
  isSpent(): boolean;
  /** Takes no more jobs, and abandons those that are not over within `drainMs`. */
  stop(drainMs: number): Promise<void>;
}

export async function startRunner(
  url: string,
  concurrency: number,
  handlers: Handlers,
  log: Log,
): Promise<Runner> {
  const abandoning = new AbortController();
  setMaxListeners(0, abandoning.signal);
  const pgPool = createPool(url, Math.min(concurrency + 2, MAX_CONNECTIONS));
  let workers: WorkerPool | undefined;
  let isSpent = false;
  const events = new EventEmitter() as WorkerEvents;
  events.on('pool:create', ({ workerPool }) => {
    workers = workerPool;
  });
  // A request for a job that failed may still have locked one.
  for (const event of ['pool:gracefulShutdown', 'pool:fatalError', 'worker:getJob:error'] as const) {
    events.on(event, () => (isSpent = true));
  }
  const lookAgain = (): void => {
    if (!isSpent) workers?.nudge(1);
  };
  events.on('job:complete', () => LOOK_AGAIN_MS.forEach((ms) => setTimeout(lookAgain, ms).unref()));
  const runner = await run({
    pgPool,
    events,
    concurrency,
    taskList: taskList(handlers, abandoning.signal, log),
    parsedCronItems: [],
    pollInterval: POLL_MS,
    noHandleSignals: true,
    logger: QUIET_LOGGER,
    // Unless they are batched, a failure to record a job's end is an unhandled rejection.
    preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
  }).catch(async (error: unknown) => {
    await pgPool.end();
    throw error;
  });
  runner.promise.catch(() => {});

  const stop = async (drainMs: number): Promise<void> => {
    const over = runner.stop();
    await answerWithin(drainMs, over, undefined);
    abandoning.abort();
    await answerWithin(HAND_BACK_MS, over, undefined);
    await answerWithin(HAND_BACK_MS, pgPool.end(), undefined);
  };
  let stopped: Promise<void> | undefined;
  return { id: workers!.id, isSpent: () => isSpent, stop: (drainMs) => (stopped ??= stop(drainMs)) };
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
