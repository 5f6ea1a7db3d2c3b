import { deriveSeed } from '../../demand/random.js';
import type { Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import { scoringSeconds, searchSeconds } from './effort.js';
import type { Job } from './job.js';
import { type Sample, sizeOf } from './sample.js';
import { meanCosts, scorerFor } from './scoring.js';

/** Growing the bound's moats takes the cube of this, and cannot be cut short. */
const MAX_SITES_TO_BOUND = 600;
/** Counted time for a bound, against that of a search. */
const BOUND_EFFORT = 0.7;
/** Counted seconds for all proofs, when it was not the user who asked for them. */
const PROOF_SECONDS = 120;

/** A sample, the best routes found for it, and what there was time to learn about them. */
export interface Replication {
  readonly sample: Sample;
  readonly schedule: Schedule;
  /** The routes' mean cost on the sample. */
  readonly cost?: number;
  /** Proven: no routes cost less on the sample. */
  readonly bound?: number;
  readonly optimal?: boolean;
}

/** Each sample's Lagrangian bound, as far as there is time. */
export async function boundsOf(
  job: Job,
  samples: readonly Sample[],
  until: number,
): Promise<(number | undefined)[]> {
  const { outlook, settings, timetable } = job;
  if (outlook.network.siteCount > MAX_SITES_TO_BOUND) return [];
  const { timeLimit, threads } = timetable;
  const seconds = BOUND_EFFORT * settings.effort * searchSeconds(outlook, sizeOf(samples[0]));
  // A bound that is cut short is weak, so under a time limit fewer samples get one, each with time to spare.
  const waves = timeLimit === undefined ? Infinity : ((until - timetable.spent) * timeLimit) / (2 * seconds);
  const bounded = samples.slice(0, Math.max(2, threads * Math.floor(waves)));
  return timetable.run(
    bounded.map((sample) => ({ kind: 'bound' as const, sample })),
    { until, seconds },
  );
}

/** The search may have judged its routes on part of the sample only, so they are scored on all of it. */
export async function withCosts(
  job: Job,
  replications: readonly Replication[],
  until: number,
): Promise<Replication[]> {
  const kind = scorerFor(replications[0].sample);
  const scores = await job.timetable.run(
    replications.map(({ sample, schedule }) => ({ kind, sample, schedules: [schedule] })),
    { until, needs: sizeOf(replications[0].sample) * scoringSeconds(job.outlook, kind) },
  );
  return replications.map((replication, at) => ({
    ...replication,
    cost: scores[at] && meanCosts(scores[at][0]).total,
  }));
}

/** Hands each sample to HiGHS, which starts from the search's routes. Stopped early, it still gives a bound. */
export async function withProofs(
  job: Job,
  replications: readonly Replication[],
  until: number,
): Promise<Replication[]> {
  const { method, effort } = job.settings;
  const proofs = await job.timetable.run(
    replications.map(({ sample, schedule }) => ({ kind: 'prove' as const, sample, start: schedule })),
    { until, seconds: method === 'exact' ? Infinity : (effort * PROOF_SECONDS) / replications.length },
  );
  return replications.map((replication, at) => {
    if (!proofs[at]) return replication;
    const { best, bound, optimal } = proofs[at];
    if (best && optimal) return { ...replication, ...best, bound: best.cost, optimal };
    const better = best && best.cost < (replication.cost ?? -Infinity) ? best : {};
    return { ...replication, ...better, bound: Math.max(bound, replication.bound ?? 0) };
  });
}

/** The routes that a planner would choose who took `average` demand for certain. */
export async function planForMeanDemand(
  { outlook, settings, timetable }: Job,
  average: Scenario,
  until: number,
): Promise<Schedule | undefined> {
  const [schedule] = await timetable.run(
    [{ kind: 'search', sample: [average], seed: deriveSeed(settings.seed, 'mean-demand') }],
    { until, seconds: 2 * settings.effort * searchSeconds(outlook) },
  );
  return schedule;
}
