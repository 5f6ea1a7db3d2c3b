import { Piscina } from 'piscina';
import { packagePath } from '../../runtime/package-root.js';
import type { Config } from '../config.js';
import type * as thread from './thread.js';

type Tasks = typeof thread;

/** A thread keeps its compiled solver for this long after its last task. */
const IDLE_MS = 300_000;

/** Worker threads, started when first needed. One that crashes or overruns is ended and replaced. */
export class Threads {
  private pool?: Piscina;

  constructor(private readonly config: Config) {}

  async run<Name extends keyof Tasks>(
    name: Name,
    task: Parameters<Tasks[Name]>[0],
    deadlineSeconds: number,
    signal: AbortSignal,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    signal.throwIfAborted();
    const ending = new AbortController();
    const end = (): void => ending.abort();
    const timer = setTimeout(end, Math.min(1000 * deadlineSeconds, 2 ** 31 - 1));
    signal.addEventListener('abort', end);
    try {
      this.pool ??= this.createPool();
      return (await this.pool.run(task, { name, signal: ending.signal })) as Awaited<ReturnType<Tasks[Name]>>;
    } catch (error) {
      signal.throwIfAborted();
      throw ending.signal.aborted ? new Error(`It passed its deadline of ${deadlineSeconds} s.`) : error;
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
    }
  }

  async stop(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await pool?.destroy();
  }

  private createPool(): Piscina {
    const { threads, threadMemoryMb, threadModule } = this.config;
    const pool = new Piscina({
      filename: threadModule ?? packagePath('dist/src/service/jobs/thread.js'),
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: IDLE_MS,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: threadMemoryMb },
    });
    // A thread that dies between tasks is replaced like any other, and must not end the process.
    return pool.on('error', () => {});
  }
}
