import { workerData } from 'piscina';
import type { Outlook } from '../network/outlook.js';
import type { Budget } from '../planning/saa/budget.js';
import { runTask, type Task, type TaskResult } from '../planning/saa/tasks.js';
import { type InterruptFlag, solveClock } from './solve-clock.js';

const { outlook, flag } = workerData as { outlook: Outlook; flag: InterruptFlag };

export default function run({ task, budget }: { task: Task; budget: Budget }): Promise<TaskResult> {
  return runTask(outlook, task, budget, solveClock(flag));
}
