// What the worker threads run: every call to a policy, and nothing that touches the database.
import type { Network } from '../../network/network.js';
import { parseNetwork } from '../../network/parse.js';
import { type Forecast, forecastPlan } from '../../policies/forecast.js';
import { fallbackPolicy, policyNamed } from '../../policies/index.js';
import { makeRun, type RunResult } from '../../stress/run.js';
import { runsOf, type Study } from '../../stress/study.js';
import { type ClosedDay, closeDay } from '../../twin/close-day.js';
import { loadRoutes } from '../../twin/loading.js';
import { outlookFor } from '../../twin/conditions.js';
import type { LoadedRoute } from '../../twin/dispatch.js';
import type { TwinEvent } from '../../twin/events.js';
import type { Plan } from '../../twin/plan.js';
import { planAhead } from '../../twin/plan-ahead.js';
import type { TwinSettings } from '../../twin/settings.js';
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

type Task<Fields> = Subject & { readonly state: TwinState } & Readonly<Fields>;

export function close(task: Task<{ plan: Plan; events: TwinEvent[] }>): Promise<ClosedDay> {
  return closeDay(twinOf(task), task.state, task.plan, task.events);
}

export async function plan(task: Task<{ previous?: Plan }>): Promise<{ plan: Plan }> {
  const planned = await planAhead(twinOf(task), task.state, task.previous);
  return { plan: task.useFallback ? { ...planned, fallback: true } : planned };
}

export async function appraise(
  task: Task<{ plan: Plan }>,
): Promise<{ forecast: Forecast; loads: LoadedRoute[] }> {
  const { network, settings, policy } = twinOf(task);
  const outlook = outlookFor(network, settings.variant, task.state);
  return {
    forecast: task.isLastResort
      ? NO_FORECAST
      : await forecastPlan(outlook, task.plan, settings.seed, policy, settings.effort),
    loads: await loadRoutes(policy, outlook, task.plan, null),
  };
}

/** `study` is JSON. */
export function stress(task: { study: string; position: number }): Promise<RunResult> {
  const study = JSON.parse(task.study) as Study;
  return makeRun(study, runsOf(study)[task.position]);
}

const KEPT_NETWORKS = 16;
/** By instance, the least recently used first. Policies cache their tables by a network's objects. */
const networks = new Map<string, Network>();

function twinOf({ instance, network: spec, settings, useFallback, isLastResort }: Subject): Twin {
  const network = networks.get(instance) ?? parseNetwork(JSON.parse(spec));
  networks.delete(instance);
  networks.set(instance, network);
  if (networks.size > KEPT_NETWORKS) networks.delete([...networks.keys()][0]);
  const standIn = isLastResort ? standStill : fallbackPolicy;
  return { network, settings, policy: useFallback ? standIn : policyNamed(settings.policy) };
}
