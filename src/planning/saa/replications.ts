import { deriveSeed } from '../../demand/random.js';
import { meanScenario, type Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import { searchSeconds } from './effort.js';
import type { Job } from './job.js';
import type { Sample } from './sample.js';
import type { Candidate } from './tasks.js';

/** Growing the bound's moats takes the cube of this, and cannot be cut short. */
const MAX_SITES_TO_BOUND = 600;
/** Counted time for a bound, against that of a search. */
const BOUND_SHARE = 0.4;
/** Counted seconds for all proofs, when it was not the user who asked for them. */
const PROOF_SECONDS = 120;

/** A sample, the best routes found for it, and what is proven about it. */
export interface Replication extends Candidate {
  readonly sample: Sample;
  readonly bound?: number;
  readonly optimal?: boolean;
}

export async function withBounds(
  job: Job,
  replications: readonly Replication[],
  until: number,
): Promise<Replication[]> {
  const { outlook, settings, timetable } = job;
  if (outlook.network.siteCount > MAX_SITES_TO_BOUND) return [...replications];
  const bounds = await timetable.run(
    replications.map(({ sample }) => ({ kind: 'bound' as const, sample })),
    { until, seconds: BOUND_SHARE * settings.effort * searchSeconds(outlook) },
  );
  return replications.map((replication, at) => ({ ...replication, bound: bounds[at] }));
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
    const proof = proofs[at];
    if (!proof) return replication;
    const best = proof.best && proof.best.cost < replication.cost ? proof.best : replication;
    const bound = proof.optimal ? best.cost : Math.max(proof.bound, replication.bound ?? 0);
    return {
      sample: replication.sample,
      schedule: best.schedule,
      cost: best.cost,
      bound,
      optimal: proof.optimal,
    };
  });
}

/** The routes that a planner would choose who took `average` demand for certain. */
export async function planForMeanDemand(
  { outlook, settings, timetable }: Job,
  until: number,
  average: Scenario = meanScenario(outlook),
): Promise<Schedule | undefined> {
  const [found] = await timetable.run(
    [{ kind: 'search', sample: [average], seed: deriveSeed(settings.seed, 'mean-demand') }],
    { until, seconds: settings.effort * searchSeconds(outlook) },
  );
  return found?.schedule;
}
