import { Piscina } from 'piscina';
import type { Outlook } from '../network/outlook.js';
import type { Budget, Clock } from '../planning/saa/budget.js';
import type { Task, TaskResult } from '../planning/saa/tasks.js';
import type { Runner } from '../planning/saa/timetable.js';
import { packagePath } from './package-root.js';
import { type InterruptFlag, solveClock } from './solve-clock.js';

/** Seconds that an expendable task may overrun a deadline or an interrupt before its thread is replaced. */
const GRACE_SECONDS = 0.7;
const WATCH_MS = 100;

/** Worker threads for one solve. Each gets the outlook once. */
export class SolvePool implements Runner {
  readonly clock: Clock;
  private readonly flag: InterruptFlag = new Int32Array(new SharedArrayBuffer(4));
  private readonly pool: Piscina<{ task: Task; budget: Budget }, TaskResult>;
  private readonly interrupt = (): void => void Atomics.store(this.flag, 0, 1);

  constructor(
    outlook: Outlook,
    readonly threads: number,
    private readonly signal?: AbortSignal,
  ) {
    this.clock = solveClock(this.flag);
    if (signal?.aborted) this.interrupt();
    signal?.addEventListener('abort', this.interrupt);
    this.pool = new Piscina({
      filename: packagePath('dist/src/runtime/solve-worker.js'),
      workerData: { outlook, flag: this.flag },
      // Threads start when they are needed, and then keep their compiled code.
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: Infinity,
      // A caller's own flags, such as --input-type, may not be valid for a worker.
      execArgv: [],
    });
  }

  async run(task: Task, budget: Budget, expendable: boolean): Promise<TaskResult | undefined> {
    if (!expendable) return this.pool.run({ task, budget });
    const overrun = new AbortController();
    let due = budget.deadline ?? Infinity;
    const watch = setInterval(() => {
      if (this.clock.interrupted()) due = Math.min(due, this.clock.now());
      if (this.clock.now() > due + GRACE_SECONDS) overrun.abort();
    }, WATCH_MS);
    try {
      return await this.pool.run({ task, budget }, { signal: overrun.signal });
    } catch (error) {
      if (overrun.signal.aborted) return undefined;
      throw error;
    } finally {
      clearInterval(watch);
    }
  }

  async close(): Promise<void> {
    this.signal?.removeEventListener('abort', this.interrupt);
    await this.pool.destroy();
  }
}
