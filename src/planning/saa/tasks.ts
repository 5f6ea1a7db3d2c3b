import { randomStream } from '../../demand/random.js';
import type { Costs } from '../../network/costs.js';
import type { Outlook } from '../../network/outlook.js';
import { lagrangianBound } from '../bound/lagrangian-bound.js';
import { type ExactResult, solveExtensiveForm } from '../exact/extensive-form.js';
import { exactRecourse } from '../lp/exact-recourse.js';
import { loadHighs } from '../lp/highs.js';
import { routeScorer } from '../recourse/score-routes.js';
import type { Schedule } from '../schedule.js';
import { searchRoutes } from '../search/search-routes.js';
import { type Budget, type Clock, stoppingRule } from './budget.js';
import { type Sample, scenariosOf } from './sample.js';

/** Routes and their mean cost on the sample that they were made for. */
export interface Candidate {
  readonly schedule: Schedule;
  readonly cost: number;
}

/** A piece of a solve that any thread can do. Plain data. */
export type Task = { readonly sample: Sample } & (
  | { readonly kind: 'search'; readonly seed: number; readonly start?: Schedule }
  | { readonly kind: 'bound' }
  | { readonly kind: 'prove'; readonly start: Schedule }
  | { readonly kind: 'score' | 'scoreExactly'; readonly schedules: readonly Schedule[] }
);

export interface TaskResults {
  search: Candidate;
  bound: number;
  prove: ExactResult;
  /** By schedule, then scenario. */
  score: Costs[][];
  scoreExactly: Costs[][];
}

export type TaskResult = TaskResults[Task['kind']];

/** HiGHS can go on for long without asking whether to stop, so a runner may have to give these up. */
export function runsHighs({ kind }: Task): boolean {
  return kind === 'prove' || kind === 'scoreExactly';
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
      const { schedule, cost } = searchRoutes(outlook, scenarios, { random, stop, start: task.start });
      return { schedule, cost: cost.total };
    }
    case 'bound':
      return lagrangianBound(outlook, scenarios, stop);
    case 'prove':
      return solveExtensiveForm(await loadHighs(), outlook, scenarios, { stop, start: task.start });
    case 'score':
      return task.schedules.map((schedule) => {
        const score = routeScorer(outlook, schedule);
        return scenarios.map((scenario) => score(scenario));
      });
    case 'scoreExactly': {
      const highs = await loadHighs();
      return task.schedules.map((schedule) => exactRecourse(highs, outlook, schedule, scenarios));
    }
  }
}
