import { deriveSeed } from '../../demand/random.js';
import { averageOf, type Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import { type Estimate, estimateOf, mean } from '../statistics.js';
import { searchSeconds, usesExtensiveForm } from './effort.js';
import { chainCount, type Job } from './job.js';
import { boundsOf, planForMeanDemand, type Replication, withCosts, withProofs } from './replications.js';
import { bestOf, evaluate, evaluationShare, meanCosts, totalsOf } from './scoring.js';
import type { Solution } from './solution.js';
import type { Stage } from './timetable.js';

/** When each stage ends, as a share of the solve. The long search has the rest, up to the evaluation. */
const STAGES = { meanDemand: 0.05, briefSearch: 0.2, proof: 0.6 };
const BOUND_SHARE = 0.05;
const MAX_EVALUATION_SHARE = 0.25;
/** Counted time for a search, against that of one replication among many. */
const SEARCH_EFFORT = 14;

/** Solves the problem whose only futures are `scenarios`. */
export async function solveSample(job: Job, scenarios: readonly Scenario[]): Promise<Solution> {
  const { outlook, settings, timetable } = job;
  const exact = usesExtensiveForm(outlook, settings.method, scenarios.length, 1);
  const meanPlan = settings.vss
    ? await planForMeanDemand(job, averageOf(scenarios), STAGES.meanDemand)
    : undefined;
  const others = meanPlan ? [meanPlan] : [];
  const reserve = Math.min(
    MAX_EVALUATION_SHARE,
    evaluationShare(job, scenarios.length * (1 + others.length)),
  );

  const [bound] = await boundsOf(job, [scenarios], timetable.spent + BOUND_SHARE);
  const proof = exact ? await prove(job, scenarios, [...job.starts, ...others], bound) : undefined;
  const rivals = proof ? [proof.schedule] : [...job.starts, ...others];
  const schedule = proof?.optimal
    ? proof.schedule
    : await search(job, scenarios, rivals, { until: 1 - 2 * reserve });

  const costs = await evaluate(job, [schedule, ...others], scenarios, overtime(job));
  const [totals, meanPlanTotals] = costs.map(totalsOf);
  // The optimum is the plan's own cost; the MILP's figure for it differs by the solver's tolerance.
  const lowerBound =
    proof?.optimal && totals.length === scenarios.length ? mean(totals) : (proof?.bound ?? bound);
  // Over the whole sample a mean has no error.
  const figureOf = (values: number[]): Estimate =>
    estimateOf(values.length < scenarios.length ? values : [mean(values)]);
  return {
    schedule,
    cost: meanCosts(costs[0]),
    statistics: {
      method: exact ? 'exact' : 'heuristic',
      optimal: proof?.optimal ?? false,
      interrupted: timetable.clock.interrupted(),
      sampled: false,
      replications: 1,
      sampleSize: scenarios.length,
      upperBound: { ...figureOf(totals), count: totals.length },
      lowerBound: lowerBound === undefined ? undefined : estimateOf([lowerBound]),
      valueOfStochasticSolution: meanPlan && figureOf(totals.map((total, at) => meanPlanTotals[at] - total)),
    },
  };
}

/** A brief search, and then HiGHS from its routes. */
async function prove(
  job: Job,
  sample: readonly Scenario[],
  rivals: readonly Schedule[],
  bound?: number,
): Promise<Replication> {
  const schedule = await search(job, sample, rivals, { until: STAGES.briefSearch, brief: true });
  const searched = await withCosts(job, [{ sample, schedule, bound }], STAGES.proof);
  return (await withProofs(job, searched, STAGES.proof))[0];
}

/** The best of `rivals` and of independent searches, of which only the first begins from a rival. */
async function search(
  job: Job,
  sample: readonly Scenario[],
  rivals: readonly Schedule[],
  stage: Stage,
): Promise<Schedule> {
  const { outlook, settings, timetable } = job;
  const tasks = Array.from({ length: chainCount(job) }, (_, chain) => ({
    kind: 'search' as const,
    sample,
    seed: deriveSeed(settings.seed, stage.brief ? 'brief search' : 'search', chain),
    start: chain === 0 ? rivals.at(0) : undefined,
  }));
  const seconds = SEARCH_EFFORT * settings.effort * searchSeconds(outlook);
  const found = await timetable.run(tasks, { ...stage, seconds, essential: true });
  const entrants = [...found.filter((schedule) => schedule !== undefined), ...rivals];
  // The race has half of what is left, and the evaluation the other half.
  return bestOf(job, entrants, sample, { until: (timetable.spent + overtime(job)) / 2 });
}

/** A time limit is kept to within a tenth and two seconds, and a mean over all scenarios is worth most of that. */
function overtime({ timetable }: Job): number {
  return 1.08 + 0.8 / (timetable.timeLimit ?? Infinity);
}
