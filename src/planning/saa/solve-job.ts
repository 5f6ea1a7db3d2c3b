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
  if (!lowerBound) return solution;
  const shareOf = (difference: number): number =>
    upperBound.mean > 0 ? Math.max(0, difference) / upperBound.mean : 0;
  const gap = shareOf(upperBound.mean - lowerBound.mean);
  const gapAtMost = shareOf(upperBound.high - Math.max(0, lowerBound.low));
  return { ...solution, statistics: { ...solution.statistics, gap, gapAtMost } };
}

function isCertain({ days, horizon }: Outlook): boolean {
  return days.slice(0, horizon).every(({ demand }) => demand.every((law) => varianceOf(law) === 0));
}
