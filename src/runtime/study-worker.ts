import { workerData } from 'piscina';
import { makeRun, type RunResult } from '../stress/run.js';
import type { Study, StudyRun } from '../stress/study.js';
import { importPolicy } from './policy-module.js';

const study = workerData as Study;

export default async function run(task: StudyRun): Promise<RunResult> {
  const policy = await importPolicy(study.contenders[task.contender].settings.policy);
  return makeRun(study, task, { policy });
}
