import { type Costs, costsOf, sumCosts } from '../../network/costs.js';
import type { Schedule } from '../schedule.js';
import { cellDays, exactScoringSeconds } from './effort.js';
import type { Job } from './job.js';
import { partOf, type Sample, sizeOf } from './sample.js';
import type { Stage } from './timetable.js';

/** A task is a fraction of a second, so that deadlines hold. Its size never depends on the number of threads. */
const CELL_DAYS_PER_TASK = 150_000;
const EXACT_SECONDS_PER_TASK = 0.5;

/** Costs by schedule, then scenario: of the whole sample, or of as much of its beginning as there was time for. */
export async function scoreOn(
  { outlook, timetable }: Job,
  kind: 'score' | 'scoreExactly',
  schedules: readonly Schedule[],
  sample: Sample,
  stage: Stage,
): Promise<Costs[][]> {
  const scorings =
    kind === 'score'
      ? CELL_DAYS_PER_TASK / cellDays(outlook)
      : EXACT_SECONDS_PER_TASK / exactScoringSeconds(outlook);
  const step = Math.ceil(scorings / schedules.length);
  const tasks = Array.from({ length: Math.ceil(sizeOf(sample) / step) }, (_, at) => ({
    kind,
    schedules,
    sample: partOf(sample, at * step, (at + 1) * step),
  }));
  const results = await timetable.run(tasks, stage);
  const missing = results.indexOf(undefined);
  const done = missing < 0 ? results : results.slice(0, missing);
  return schedules.map((_, at) => done.flatMap((part) => part![at]));
}

export function totalsOf(costs: readonly Costs[]): number[] {
  return costs.map(({ total }) => total);
}

export function meanCosts(costs: readonly Costs[]): Costs {
  const sum = sumCosts(costs);
  return costsOf((kind) => sum[kind] / costs.length);
}
