import { randomStream } from '../../demand/random.js';
import type { Costs } from '../../network/costs.js';
import type { Outlook } from '../../network/outlook.js';
import { lagrangianBound } from '../bound/lagrangian-bound.js';
import { type ExactResult, solveExtensiveForm } from '../exact/extensive-form.js';
import { exactRecourse } from '../lp/exact-recourse.js';
import { loadHighs } from '../lp/highs.js';
import { routeScorer } from '../recourse/score-routes.js';
import type { Schedule } from '../schedule.js';
import { withSecondStage } from '../search/objective.js';
import { searchRoutes } from '../search/search-routes.js';
import { afterWork } from '../search/stopping-rule.js';
import { type Budget, type Clock, stoppingRule } from './budget.js';
import { type Sample, scenariosOf } from './sample.js';

/** A few hundredths of a second. Starting a thread can use up a short time limit, and first routes ignore shortages. */
const LEAST_SEARCH_WORK = 2_000_000;

export type Scorer = 'scoreQuickly' | 'score' | 'scoreWithHighs';

/** A piece of a solve that any thread can do. Plain data. */
export type Task = { readonly sample: Sample } & (
  | { readonly kind: 'search'; readonly seed: number; readonly start?: Schedule }
  | { readonly kind: 'bound' }
  | { readonly kind: 'prove'; readonly start: Schedule }
  | { readonly kind: Scorer; readonly schedules: readonly Schedule[] }
);

export interface TaskResults {
  search: Schedule;
  bound: number;
  prove: ExactResult;
  /** By schedule, then scenario. */
  score: Costs[][];
  scoreQuickly: Costs[][];
  scoreWithHighs: Costs[][];
}

export type TaskResult = TaskResults[Task['kind']];

/** Whether a task stops promptly when its budget says so. A second stage cannot, and HiGHS may not. */
export function keepsTime({ kind }: Task): boolean {
  return kind === 'search' || kind === 'bound';
}

export async function runTask(
  outlook: Outlook,
  task: Task,
  budget: Budget,
  clock: Clock,
): Promise<TaskResult> {
  const stop = stoppingRule(budget, clock);
  const scenarios = scenariosOf(outlook, task.sample);
  switch (task.kind) {
    case 'search': {
      const random = randomStream(task.seed, 'search');
      const least = afterWork(budget.deadline === undefined ? 0 : LEAST_SEARCH_WORK);
      const options = {
        random,
        start: task.start,
        stop: (work: number) => Math.min(stop(work), least(work)),
      };
      return searchRoutes(outlook, withSecondStage(scenarios), options).schedule;
    }
    case 'bound':
      return lagrangianBound(outlook, scenarios, stop);
    case 'prove':
      return solveExtensiveForm(await loadHighs(), outlook, scenarios, { stop, start: task.start });
    case 'score':
    case 'scoreQuickly':
      return task.schedules.map((schedule) => {
        const score = routeScorer(outlook, schedule, task.kind === 'score' ? 'exact' : 'quick');
        return scenarios.map((scenario) => score(scenario));
      });
    case 'scoreWithHighs': {
      const highs = await loadHighs();
      return task.schedules.map((schedule) => exactRecourse(highs, outlook, schedule, scenarios));
    }
  }
}
