import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { type PlanFile, planFileOf, type PlanRoutes, scheduleOf } from '../files/plan-file.js';
import { InputError, parseInput } from '../input-error.js';
import type { Network } from '../network/network.js';
import { type Outlook, outlookOf } from '../network/outlook.js';
import type { Variant } from '../network/variant.js';
import { type Method, solveSettingsSchema } from '../planning/saa/settings.js';
import { solveJob } from '../planning/saa/solve-job.js';
import { Timetable } from '../planning/saa/timetable.js';
import type { Scenario } from '../planning/scenarios.js';
import { SolvePool } from './solve-pool.js';

const PROGRESS_MS = 250;

export interface SolveOptions {
  /** Default `sirpts`. */
  readonly variant?: Variant;
  /** `auto`, the default, hands only small problems to the MILP. */
  readonly method?: Method;
  /** Default 1. */
  readonly seed?: number;
  /** Independent samples to solve. Default 20, or fewer where a time limit would leave each too little. */
  readonly replications?: number;
  /** Scenarios in each of them. Default 20. */
  readonly sample?: number;
  /** Scenarios on which the candidates race, and as many fresh ones that price the winner. Default 800. */
  readonly evaluation?: number;
  /** Solve on exactly these instead of sampling. Each is demand by day, then by `site * partCount + part`. */
  readonly scenarios?: readonly Scenario[];
  /** Earlier plans to improve on. */
  readonly starts?: readonly PlanRoutes[];
  /** Also price the plan for mean demand, which gives the value of the stochastic solution. */
  readonly vss?: boolean;
  /** Seconds. Without it effort is counted, and the result is the same on any machine and number of threads. */
  readonly timeLimit?: number;
  /** Multiplies the counted effort. Default 1. */
  readonly effort?: number;
  /** Default: one a core. */
  readonly threads?: number;
  /** Aborting does not reject: the solve ends within seconds with its best plan so far. */
  readonly signal?: AbortSignal;
  /** Called with the share of the solve that is over, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

const optionsSchema = solveSettingsSchema.extend({ threads: z.int().min(1).max(256).optional() });

/** Plans the routes of a network's first `horizon` days, on worker threads. */
export async function solve(network: Network, options: SolveOptions = {}): Promise<PlanFile> {
  const { scenarios, starts = [], signal, onProgress, ...rest } = options;
  const { threads, ...settings } = parseInput(optionsSchema, rest, 'The options are not valid.');
  const outlook = outlookOf(network, settings.variant);
  const schedules = starts.map((plan) => scheduleOf(outlook, plan));
  const given = scenarios && withinHorizon(outlook, scenarios);

  const pool = new SolvePool(outlook, threads ?? availableParallelism(), signal);
  const timetable = new Timetable(pool, pool.clock, settings.timeLimit);
  const reporting = onProgress && setInterval(() => onProgress(Math.min(1, timetable.spent)), PROGRESS_MS);
  try {
    const solution = await solveJob({ outlook, settings, timetable, starts: schedules }, given);
    onProgress?.(1);
    return planFileOf(outlook, settings.seed, solution);
  } finally {
    clearInterval(reporting);
    await pool.close();
  }
}

function withinHorizon({ horizon, stock }: Outlook, scenarios: readonly Scenario[]): Scenario[] {
  const fault = (where: string, message: string): InputError =>
    new InputError('The scenarios are not valid.', [{ where, message }]);
  if (scenarios.length === 0) throw fault('scenarios', 'there must be at least one');
  return scenarios.map((days, at) => {
    if (days.length < horizon)
      throw fault(`scenarios[${at}]`, `has ${days.length} of the horizon's ${horizon} days`);
    return days.slice(0, horizon).map((demand, day) => {
      if (
        demand.length === stock.length &&
        demand.every((units) => Number.isSafeInteger(units) && units >= 0)
      ) {
        return Float64Array.from(demand);
      }
      throw fault(
        `scenarios[${at}][${day}]`,
        `expected ${stock.length} whole numbers, one for each site and part`,
      );
    });
  });
}
