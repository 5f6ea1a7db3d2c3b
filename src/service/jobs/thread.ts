// What the worker threads run: every call to a policy, and nothing that touches the database.
import type { Network } from '../../network/network.js';
import { parseNetwork } from '../../network/parse.js';
import { type Forecast, forecastPlan } from '../../policies/forecast.js';
import { fallbackPolicy, policyNamed } from '../../policies/index.js';
import { makeRun, type RunResult } from '../../stress/run.js';
import { runsOf, type Study } from '../../stress/study.js';
import { type ClosedDay, closeDay, replayDay } from '../../twin/close-day.js';
import { outlookFor } from '../../twin/conditions.js';
import type { DayRecord } from '../../twin/day-record.js';
import type { Loading } from '../../twin/dispatch.js';
import type { TwinEvent } from '../../twin/events.js';
import { loadVehicles, mended, ordersSoFar } from '../../twin/loading.js';
import { morningOf } from '../../twin/morning.js';
import type { Plan } from '../../twin/plan.js';
import { type Kept, newsToLoadOn, newsToPlanOn, replanAround, replanOn } from '../../twin/replan.js';
import type { TwinSettings } from '../../twin/settings.js';
import { loadTomorrow } from '../../twin/so-far.js';
import type { Twin, TwinState } from '../../twin/state.js';
import { limitSolverMemory } from './solver-memory.js';
import { NO_FORECAST, standStill } from './stand-still.js';

limitSolverMemory();

export interface Subject {
  readonly instance: string;
  /** The spec, as JSON. */
  readonly network: string;
  readonly settings: TwinSettings;
  readonly useFallback?: boolean;
  /** With `useFallback`, once the simple rule has failed too. */
  readonly isLastResort?: boolean;
}

/** `events` are those of the day after `state`'s. */
type Task<Fields> = Subject & Readonly<{ state: TwinState; events: readonly TwinEvent[] } & Fields>;

export function close(task: Task<{ plan: Plan; released?: Loading }>): Promise<ClosedDay> {
  return closeDay(twinOf(task), task.state, task.plan, task.events, task.released);
}

export function replay(task: Task<{ record: DayRecord }>): ClosedDay {
  return replayDay(twinOf(task), task.state, task.events, task.record);
}

export async function plan(task: Task<{ previous?: Plan }>): Promise<{ plan: Plan }> {
  const news = newsToPlanOn(task.state, task.events);
  return { plan: marked(task, await replanOn(twinOf(task), task.state, news, task.previous)) };
}

export async function planAround(
  task: Task<{ kept: Kept; previous?: Plan }>,
): Promise<{ plan: Plan; loading: Loading }> {
  const planned = await replanAround(twinOf(task), task.state, task.events, task.kept, task.previous);
  return { ...planned, plan: marked(task, planned.plan) };
}

export async function planTomorrow(
  task: Task<{ plan: Plan; loading: Loading }>,
): Promise<{ loading: Loading }> {
  return { loading: await loadTomorrow(twinOf(task), task.state, task.events, task.plan, task.loading) };
}

/** The plan's forecast, and its first day's loads unless they are given. */
export async function appraise(
  task: Task<{ plan: Plan; loading?: Loading }>,
): Promise<{ forecast: Forecast; loading: Loading }> {
  const { network, settings, policy } = twinOf(task);
  const morning = morningOf(network, task.state, newsToLoadOn(task.state, task.events));
  const outlook = outlookFor(network, settings.variant, morning.state);
  const known = { state: morning.state, orders: ordersSoFar(network, morning) };
  return {
    forecast: task.isLastResort
      ? NO_FORECAST
      : await forecastPlan(outlook, mended(outlook, task.plan), settings.seed, policy, settings.effort),
    loading: task.loading ?? (await loadVehicles(policy, outlook, task.plan, known)),
  };
}

function marked({ useFallback }: Subject, planned: Plan): Plan {
  return useFallback ? { ...planned, fallback: true } : planned;
}

/** `study` is JSON. */
export function stress(task: { study: string; position: number }): Promise<RunResult> {
  const study = JSON.parse(task.study) as Study;
  return makeRun(study, runsOf(study)[task.position]);
}

const KEPT_NETWORKS = 16;
/** By instance, the least recently used first. Policies cache their tables by a network's objects. */
const networks = new Map<string, { spec: string; network: Network }>();

function twinOf({ instance, network: spec, settings, useFallback, isLastResort }: Subject): Twin {
  const known = networks.get(instance);
  const network = known?.spec === spec ? known.network : parseNetwork(JSON.parse(spec));
  networks.delete(instance);
  networks.set(instance, { spec, network });
  if (networks.size > KEPT_NETWORKS) networks.delete([...networks.keys()][0]);
  const standIn = isLastResort ? standStill : fallbackPolicy;
  return { network, settings, policy: useFallback ? standIn : policyNamed(settings.policy) };
}
