import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import { InputError } from '../input-error.js';
import { BrokenRule } from '../twin/broken-rule.js';
import type { RunResult } from '../stress/run.js';
import { runsOf, type Study, type StudyRun } from '../stress/study.js';
import { type StudyReport, summariseStudy } from '../stress/summary.js';
import { packagePath } from './package-root.js';

export interface StudyOptions {
  /** The report is the same on any number. Default: one a core. */
  readonly threads?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Makes a study's runs on this machine's worker threads. */
export async function runStudy(study: Study, options: StudyOptions = {}): Promise<StudyReport> {
  const runs = runsOf(study);
  const threads = Math.min(runs.length, options.threads ?? availableParallelism());
  const pool = new Piscina<StudyRun, RunResult>({
    filename: packagePath('dist/src/runtime/study-worker.js'),
    workerData: study,
    minThreads: threads,
    maxThreads: threads,
  });
  let done = 0;
  const make = async (run: StudyRun): Promise<RunResult> => {
    const result = await pool.run(run).catch((error: Error) => {
      // An error loses its class on the way out of a thread, but keeps its stack's first word.
      if (!error.stack?.startsWith(BrokenRule.name)) throw error;
      throw new InputError(`${study.contenders[run.contender].label} broke a rule. ${error.message}`);
    });
    options.onProgress?.(++done, runs.length);
    return result;
  };
  try {
    return summariseStudy(study, await Promise.all(runs.map(make)));
  } finally {
    await pool.destroy();
  }
}
