import { deriveSeed } from '../../demand/random.js';
import { meanScenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import { type Estimate, estimateOf, pairedDifference } from '../statistics.js';
import { cellDays, checkSampleFits, searchSeconds, usesExtensiveForm } from './effort.js';
import { chainCount, type Job } from './job.js';
import { boundsOf, planForMeanDemand, type Replication, withCosts, withProofs } from './replications.js';
import { drawn } from './sample.js';
import { bestOf, evaluate, evaluationShare, meanCosts, totalsOf } from './scoring.js';
import { DEFAULTS } from './settings.js';
import type { Solution } from './solution.js';

/** When each stage ends, as a share of the solve. Polishing has the rest, up to the evaluation. */
const STAGES = {
  heuristic: { replications: 0.08, bounds: 0.14, costs: 0.18, meanDemand: 0.23 },
  exact: { replications: 0.1, bounds: 0.12, costs: 0.14, proofs: 0.7, meanDemand: 0.72 },
};
/** The evaluation may run a little into the time limit's tolerance, rather than end short of its sample. */
const LAST_MOMENT = 1.02;
/** Of a time limit: the most for a race, and for the evaluation. */
const RACE_SHARE = 0.03;
const EVALUATION_SHARE = 0.04;
/** Counted time for a polishing search and for a race, against that of a replication. */
const POLISH_EFFORT = 12;
const RACE_EFFORT = 6;
/** Few parts make a scenario's cost noisy, and quick to find: polishing takes this many scenarios times parts. */
const POLISH_SCENARIO_PARTS = 4000;
/** Keeps a polishing sample, and the search's state for it, within memory. */
const MAX_POLISH_CELL_DAYS = 4_000_000;
const MAX_POLISH_SCENARIOS = 2000;

/**
 * Sample average approximation. Independent samples give candidates and a lower bound; the candidates race on
 * common scenarios; the winner is polished on larger samples, and then priced on scenarios that nothing has seen.
 */
export async function solveBySampling(job: Job): Promise<Solution> {
  const { outlook, settings, timetable } = job;
  checkSampleFits(outlook, settings.sample);
  const count = replicationCount(job);
  const exact = usesExtensiveForm(outlook, settings.method, settings.sample, count);
  const stages = STAGES[exact ? 'exact' : 'heuristic'];

  const replications = await appraise(job, await replicate(job, count, stages.replications), exact);
  const meanPlan = settings.vss
    ? await planForMeanDemand(job, meanScenario(outlook), stages.meanDemand)
    : undefined;

  const candidates = [...job.starts, ...replications.map(({ schedule }) => schedule)];
  const winner = await select(job, candidates, timetable.spent + RACE_SHARE);
  const schedule = await polish(job, winner, 1 - evaluationReserve(job, meanPlan ? 2 : 1));
  const fresh = drawn(settings.seed, 'evaluation', settings.evaluation);
  const costs = await evaluate(job, meanPlan ? [schedule, meanPlan] : [schedule], fresh, LAST_MOMENT);

  const [totals, meanPlanTotals] = costs.map(totalsOf);
  return {
    schedule,
    cost: meanCosts(costs[0]),
    statistics: {
      method: exact ? 'exact' : 'heuristic',
      optimal: replications.every(({ optimal }) => optimal),
      interrupted: timetable.clock.interrupted(),
      sampled: true,
      replications: replications.length,
      sampleSize: settings.sample,
      upperBound: estimateOf(totals),
      lowerBound: acrossSamples(replications.map(({ bound }) => bound)),
      optimumEstimate: acrossSamples(replications.map(({ cost }) => cost)),
      valueOfStochasticSolution: meanPlan && pairedDifference(meanPlanTotals, totals),
    },
  };
}

/** As asked; else the paper's number, or fewer if a time limit would leave each too little. */
function replicationCount({ outlook, settings, timetable: { timeLimit, threads } }: Job): number {
  if (settings.replications !== undefined || timeLimit === undefined) {
    return settings.replications ?? DEFAULTS.replications;
  }
  // Twice the counted time, since the threads' code is still cold.
  const waves = Math.floor((STAGES.heuristic.replications * timeLimit) / (2 * searchSeconds(outlook)));
  return Math.min(DEFAULTS.replications, Math.max(2, Math.max(1, waves) * threads));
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
  const seconds = settings.effort * searchSeconds(outlook, settings.sample);
  const found = await timetable.run(tasks, { until, seconds, essential: true });
  return found.flatMap((schedule, at) => (schedule ? { schedule, sample: tasks[at].sample } : []));
}

/** Adds to each replication its bound, its cost and, if `exact`, what HiGHS can prove. */
async function appraise(job: Job, found: readonly Replication[], exact: boolean): Promise<Replication[]> {
  const stages = STAGES[exact ? 'exact' : 'heuristic'];
  const samples = found.map(({ sample }) => sample);
  const bounds = await boundsOf(job, samples, stages.bounds);
  const bounded = found.map((replication, at) => ({ ...replication, bound: bounds[at] }));
  const scored = await withCosts(job, bounded, stages.costs);
  return exact ? withProofs(job, scored, STAGES.exact.proofs) : scored;
}

function select(job: Job, schedules: readonly Schedule[], until: number): Promise<Schedule> {
  const { seed, evaluation, effort } = job.settings;
  const seconds = RACE_EFFORT * effort * searchSeconds(job.outlook);
  return bestOf(job, schedules, drawn(seed, 'selection', evaluation), { until, seconds });
}

/** A small sample misses the rare, dear shortages, so routes fitted to one still gain from a larger one. */
async function polish(job: Job, winner: Schedule, until: number): Promise<Schedule> {
  const { outlook, settings, timetable } = job;
  const affordable = Math.min(
    MAX_POLISH_SCENARIOS,
    POLISH_SCENARIO_PARTS / outlook.network.partCount,
    MAX_POLISH_CELL_DAYS / cellDays(outlook),
  );
  const tasks = Array.from({ length: chainCount(job) }, (_, chain) => ({
    kind: 'search' as const,
    sample: drawn(settings.seed, `polish ${chain}`, Math.max(settings.sample, Math.floor(affordable))),
    seed: deriveSeed(settings.seed, 'polish', chain),
    start: winner,
  }));
  const seconds = POLISH_EFFORT * settings.effort * searchSeconds(outlook);
  const found = await timetable.run(tasks, { until: until - RACE_SHARE, seconds });
  return select(job, [...found.filter((schedule) => schedule !== undefined), winner], until);
}

/** The share of the solve to keep for pricing `plans` plans: small, but enough for a scenario on each thread. */
function evaluationReserve(job: Job, plans: number): number {
  const whole = evaluationShare(job, plans * job.settings.evaluation);
  return Math.max(Math.min(EVALUATION_SHARE, whole), evaluationShare(job, plans * job.timetable.threads));
}

/** One sample alone says nothing of its error, so it gives no figure. */
function acrossSamples(values: readonly (number | undefined)[]): Estimate | undefined {
  const known = values.filter((value) => value !== undefined);
  return known.length > 1 ? estimateOf(known) : undefined;
}
