import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Piscina } from 'piscina';
import { InputError } from '../../input-error.js';
import { packagePath } from '../../runtime/package-root.js';
import { arrived, leaving } from './crossing.js';
import type { Answer, FileTasks } from './file-worker.js';

/** Two, so that a long import does not hold up the driver sheets. */
const THREADS = 2;
const MAX_WAITING = 16;
const MAX_SECONDS = 300;
const MAX_HEAP_MB = 2048;

/** Reads and writes files in worker threads, so that the API stays responsive meanwhile. */
@Injectable()
export class FilePool implements OnModuleDestroy {
  private readonly pool = new Piscina<{ task: keyof FileTasks; input: unknown }, Answer>({
    filename: packagePath('dist/src/service/api/file-worker.js'),
    minThreads: 0,
    maxThreads: THREADS,
    idleTimeout: 30_000,
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
    execArgv: [],
  });

  async run<Task extends keyof FileTasks>(
    task: Task,
    ...[input]: Parameters<FileTasks[Task]>
  ): Promise<Awaited<ReturnType<FileTasks[Task]>>> {
    if (this.pool.queueSize >= MAX_WAITING) {
      throw new InputError(`${MAX_WAITING} uploads and exports are waiting already. Try again shortly.`);
    }
    const signal = AbortSignal.timeout(1000 * MAX_SECONDS);
    const answer = await this.pool
      .run({ task, input: leaving(input) }, { signal })
      .catch((error: NodeJS.ErrnoException) => {
        if (!signal.aborted && error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
        throw new InputError(
          `The files need more than the limit of ${MAX_SECONDS} seconds and ${MAX_HEAP_MB} MB.`,
        );
      });
    if ('refusal' in answer) throw new InputError(answer.refusal.summary, answer.refusal.faults);
    return arrived(answer.value) as Awaited<ReturnType<FileTasks[Task]>>;
  }

  onModuleDestroy(): Promise<void> {
    return this.pool.destroy();
  }
}
