import { varianceOf } from '../../demand/law.js';
import type { Outlook } from '../../network/outlook.js';
import { meanScenario, type Scenario } from '../scenarios.js';
import type { Job } from './job.js';
import type { Solution } from './solution.js';
import { solveBySampling } from './solve-by-sampling.js';
import { solveSample } from './solve-sample.js';

/** Solves on the `given` scenarios, on the only one if demand is certain, and else by sampling. */
export async function solveJob(job: Job, given?: readonly Scenario[]): Promise<Solution> {
  const scenarios = given ?? (isCertain(job.outlook) ? [meanScenario(job.outlook)] : undefined);
  const solution = await (scenarios ? solveSample(job, scenarios) : solveBySampling(job));
  const { upperBound, lowerBound } = solution.statistics;
  const gap = lowerBound && (upperBound.mean > 0 ? 1 - lowerBound.mean / upperBound.mean : 0);
  return { ...solution, statistics: { ...solution.statistics, gap } };
}

function isCertain({ days, horizon }: Outlook): boolean {
  return days.slice(0, horizon).every(({ demand }) => demand.every((law) => varianceOf(law) === 0));
}
