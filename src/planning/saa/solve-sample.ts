import { deriveSeed } from '../../demand/random.js';
import type { Costs } from '../../network/costs.js';
import { averageOf, type Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import { estimateOf } from '../statistics.js';
import { exactScoringSeconds, searchSeconds, usesExtensiveForm } from './effort.js';
import { chainCount, distinct, type Job } from './job.js';
import { planForMeanDemand, type Replication, withBounds, withProofs } from './replications.js';
import { meanCosts, scoreOn } from './scoring.js';
import type { Solution } from './solution.js';
import type { Stage } from './timetable.js';

/** When each stage ends, as a share of the solve. The last search has the rest, up to the pricing. */
const STAGES = { meanDemand: 0.05, firstSearch: 0.2, proof: 0.7 };
const BOUND_SHARE = 0.03;
const MAX_PRICING_SHARE = 0.5;
/** Counted time for a search, against that of one replication among many. */
const SEARCH_EFFORT = 5;

/** Solves the problem whose only futures are `scenarios`. Nothing is sampled, so no figure has an error. */
export async function solveSample(job: Job, scenarios: readonly Scenario[]): Promise<Solution> {
  const { outlook, settings, timetable } = job;
  const exact = usesExtensiveForm(outlook, settings.method, scenarios.length, 1);
  const meanPlan = settings.vss
    ? await planForMeanDemand(job, STAGES.meanDemand, averageOf(scenarios))
    : undefined;
  const pricingStarts = 1 - pricingShare(job, scenarios.length * (meanPlan ? 2 : 1));

  let best: Replication;
  if (exact) {
    best = await search(job, scenarios, job.starts[0], { until: STAGES.firstSearch, brief: true });
    [best] = await withProofs(
      job,
      await withBounds(job, [best], STAGES.firstSearch + BOUND_SHARE),
      STAGES.proof,
    );
    if (!best.optimal && !timetable.isOver({ until: pricingStarts })) {
      best = { ...best, ...(await search(job, scenarios, best.schedule, { until: pricingStarts })) };
    }
  } else {
    best = await search(job, scenarios, job.starts[0], { until: pricingStarts - BOUND_SHARE });
    [best] = await withBounds(job, [best], pricingStarts);
  }

  const finalists = distinct([best.schedule, ...(best.optimal ? [] : job.starts)]);
  const { schedule, costs, secondStage } = await price(job, finalists, meanPlan, scenarios);
  const [total, meanPlanTotal] = costs.map(({ total }) => total);
  // A bound can exceed the cost only by the solver's tolerance.
  const bound = best.bound === undefined ? undefined : best.optimal ? total : Math.min(total, best.bound);
  return {
    schedule,
    cost: costs[0],
    statistics: {
      method: exact ? 'exact' : 'heuristic',
      optimal: best.optimal ?? false,
      interrupted: timetable.clock.interrupted(),
      replications: 1,
      sampleSize: scenarios.length,
      secondStage,
      upperBound: estimateOf([total]),
      lowerBound: bound === undefined ? undefined : estimateOf([bound]),
      valueOfStochasticSolution: meanPlan && estimateOf([meanPlanTotal - total]),
    },
  };
}

/** The best of independent searches. Only the first begins from `start`, so that the others look elsewhere. */
async function search(
  job: Job,
  sample: readonly Scenario[],
  start: Schedule | undefined,
  stage: Stage,
): Promise<Replication> {
  const { outlook, settings, timetable } = job;
  const tasks = Array.from({ length: chainCount(job) }, (_, chain) => ({
    kind: 'search' as const,
    sample,
    seed: deriveSeed(settings.seed, 'chain', chain, stage.brief ? 'brief' : 'full'),
    start: chain === 0 ? start : undefined,
  }));
  const seconds = SEARCH_EFFORT * settings.effort * searchSeconds(outlook);
  const found = await timetable.run(tasks, { ...stage, seconds, essential: true });
  const candidates = found.filter((candidate) => candidate !== undefined);
  return { ...candidates.reduce((best, other) => (other.cost < best.cost ? other : best)), sample };
}

/** The share of the time to keep for HiGHS to price the plan; little if even half would not do. */
function pricingShare({ outlook, timetable: { timeLimit, threads } }: Job, scorings: number): number {
  if (timeLimit === undefined) return 0.1;
  const share = (Math.ceil(scorings / threads) * exactScoringSeconds(outlook)) / timeLimit;
  return share <= MAX_PRICING_SHARE ? share : 0.1;
}

/** The best finalist; its mean costs and those of `meanPlan` come from HiGHS, unless the time runs out first. */
async function price(
  job: Job,
  finalists: readonly Schedule[],
  meanPlan: Schedule | undefined,
  scenarios: readonly Scenario[],
): Promise<{ schedule: Schedule; costs: Costs[]; secondStage: 'exact' | 'fast' }> {
  const others = meanPlan ? [meanPlan] : [];
  const unhurried = { until: Infinity, windDown: Infinity };
  const fast = (await scoreOn(job, 'score', [...finalists, ...others], scenarios, unhurried)).map(meanCosts);
  const winner = fast.reduce((best, { total }, at) => (total < fast[best].total ? at : best), 0);
  const schedule = finalists[winner] ?? meanPlan;

  // A time limit is kept to within a tenth and two seconds; an exact cost is worth some of that.
  const until = 1.05 + 0.3 / (job.timetable.timeLimit ?? Infinity);
  const exact = await scoreOn(job, 'scoreExactly', [schedule, ...others], scenarios, {
    until,
    windDown: 1.5,
  });
  return exact[0].length === scenarios.length
    ? { schedule, costs: exact.map(meanCosts), secondStage: 'exact' }
    : { schedule, costs: [fast[winner], ...fast.slice(finalists.length)], secondStage: 'fast' };
}
