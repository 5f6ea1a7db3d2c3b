import { deriveSeed } from '../../demand/random.js';
import type { Costs } from '../../network/costs.js';
import type { Schedule } from '../schedule.js';
import { estimateOf, pairedDifference } from '../statistics.js';
import { cellDays, exactScoringSeconds, searchSeconds, usesExtensiveForm } from './effort.js';
import { chainCount, distinct, type Job } from './job.js';
import { race } from './race.js';
import { planForMeanDemand, type Replication, withBounds, withProofs } from './replications.js';
import { drawn, partOf } from './sample.js';
import { meanCosts, scoreOn, totalsOf } from './scoring.js';
import { DEFAULTS } from './settings.js';
import type { Solution } from './solution.js';

/** When each stage ends, as a share of the solve. Polishing has the rest, up to the evaluation. */
const STAGES = {
  heuristic: { replications: 0.25, bounds: 0.29, proofs: 0.29, meanDemand: 0.34, race: 0.38 },
  exact: { replications: 0.1, bounds: 0.12, proofs: 0.7, meanDemand: 0.72, race: 0.75 },
};
const EVALUATION_SHARE = 0.06;
/** Each round of polishing has so many times the replications' scenarios. */
const POLISH_GROWTH = [3, 6];
const POLISH_RACE_SHARE = 0.1;
/** Counted time for a polishing search, against that of a replication. */
const POLISH_EFFORT = 3;
/** Keeps a polishing sample, and the search's state for it, within memory. */
const MAX_POLISH_CELL_DAYS = 4_000_000;
/** Without a time limit, HiGHS prices the winner if that takes no longer than this. */
const EXACT_EVALUATION_SECONDS = 10;

/**
 * Sample average approximation. Independent samples give candidates and a lower bound; the candidates race on
 * common scenarios; the winner is polished on larger samples, and then priced on scenarios that nothing has seen.
 */
export async function solveBySampling(job: Job): Promise<Solution> {
  const { outlook, settings, timetable } = job;
  const count = replicationCount(job);
  const exact = usesExtensiveForm(outlook, settings.method, settings.sample, count);
  const stages = STAGES[exact ? 'exact' : 'heuristic'];

  let replications = await withBounds(job, await replicate(job, count, stages.replications), stages.bounds);
  if (exact) replications = await withProofs(job, replications, stages.proofs);
  const meanPlan = settings.vss ? await planForMeanDemand(job, stages.meanDemand) : undefined;
  const candidates = [...job.starts, ...replications.map(({ schedule }) => schedule)];
  const schedule = await polish(job, await bestOf(job, candidates, stages.race));
  const { costs, secondStage } = await evaluate(job, meanPlan ? [schedule, meanPlan] : [schedule]);

  const [totals, meanPlanTotals] = costs.map(totalsOf);
  const bounds = replications.flatMap(({ bound }) => bound ?? []);
  return {
    schedule,
    cost: meanCosts(costs[0]),
    statistics: {
      method: exact ? 'exact' : 'heuristic',
      optimal: replications.every(({ optimal }) => optimal),
      interrupted: timetable.clock.interrupted(),
      replications: replications.length,
      sampleSize: settings.sample,
      secondStage,
      upperBound: estimateOf(totals),
      lowerBound: bounds.length > 1 ? estimateOf(bounds) : undefined,
      optimumEstimate: estimateOf(replications.map(({ cost }) => cost)),
      valueOfStochasticSolution: meanPlan && pairedDifference(meanPlanTotals, totals),
    },
  };
}

/** As asked; else the paper's number, or fewer if a time limit would leave each too little. */
function replicationCount({ outlook, settings, timetable: { timeLimit, threads } }: Job): number {
  if (settings.replications !== undefined || timeLimit === undefined) {
    return settings.replications ?? DEFAULTS.replications;
  }
  const waves = Math.max(1, Math.floor((STAGES.heuristic.replications * timeLimit) / searchSeconds(outlook)));
  return Math.min(DEFAULTS.replications, Math.max(2, waves * threads));
}

async function replicate(
  { outlook, settings, timetable }: Job,
  count: number,
  until: number,
): Promise<Replication[]> {
  const tasks = Array.from({ length: count }, (_, at) => ({
    kind: 'search' as const,
    sample: drawn(settings.seed, `replication ${at}`, settings.sample),
    seed: deriveSeed(settings.seed, 'replication', at),
  }));
  const seconds = settings.effort * searchSeconds(outlook) * Math.max(1, settings.sample / DEFAULTS.sample);
  const found = await timetable.run(tasks, { until, seconds, essential: true });
  return found.flatMap((candidate, at) => (candidate ? { ...candidate, sample: tasks[at].sample } : []));
}

function bestOf(job: Job, schedules: readonly Schedule[], until: number): Promise<Schedule> {
  const { seed, evaluation } = job.settings;
  const sample = drawn(seed, 'selection', evaluation);
  return race(distinct(schedules), evaluation, async (field, from, to) => {
    const stage = { until, essential: from === 0, windDown: 0.7 };
    const costs = await scoreOn(job, 'score', field, partOf(sample, from, to), stage);
    return costs.map(totalsOf);
  });
}

/** A small sample misses the rare, dear shortages, so routes fitted to one still gain from a larger one. */
async function polish(job: Job, winner: Schedule): Promise<Schedule> {
  const { outlook, settings, timetable } = job;
  const largest = Math.max(settings.sample, Math.floor(MAX_POLISH_CELL_DAYS / cellDays(outlook)));
  let best = winner;
  for (const [round, growth] of POLISH_GROWTH.entries()) {
    const share = (1 - EVALUATION_SHARE - timetable.spent) / (POLISH_GROWTH.length - round);
    const until = timetable.spent + share;
    const tasks = Array.from({ length: chainCount(job) }, (_, chain) => ({
      kind: 'search' as const,
      sample: drawn(settings.seed, `polish ${round}.${chain}`, Math.min(largest, growth * settings.sample)),
      seed: deriveSeed(settings.seed, 'polish', round, chain),
      start: best,
    }));
    const seconds = POLISH_EFFORT * settings.effort * searchSeconds(outlook);
    const found = await timetable.run(tasks, { until: until - POLISH_RACE_SHARE * share, seconds });
    best = await bestOf(
      job,
      [...found.flatMap((candidate) => (candidate ? [candidate.schedule] : [])), best],
      until,
    );
  }
  return best;
}

async function evaluate(
  job: Job,
  schedules: readonly Schedule[],
): Promise<{ costs: Costs[][]; secondStage: 'exact' | 'fast' }> {
  const { outlook, settings, timetable } = job;
  const sample = drawn(settings.seed, 'evaluation', settings.evaluation);
  const stage = { until: 1, essential: true, windDown: 1.5 };
  const affordable =
    timetable.timeLimit === undefined
      ? EXACT_EVALUATION_SECONDS
      : (1 - timetable.spent) * timetable.timeLimit * timetable.threads;
  if (settings.evaluation * exactScoringSeconds(outlook) <= affordable && !timetable.clock.interrupted()) {
    const costs = await scoreOn(job, 'scoreExactly', schedules, sample, stage);
    if (costs[0].length > 0) return { costs, secondStage: 'exact' };
  }
  return { costs: await scoreOn(job, 'score', schedules, sample, stage), secondStage: 'fast' };
}
