import { Inject, Injectable } from '@nestjs/common';
import type { Forecast } from '../../policies/forecast.js';
import type { ClosedDay } from '../../twin/close-day.js';
import type { LoadedRoute } from '../../twin/dispatch.js';
import type { TwinEvent } from '../../twin/events.js';
import type { Plan } from '../../twin/plan.js';
import type { TwinState } from '../../twin/state.js';
import { CONFIG, type Config } from '../config.js';
import type { Subject } from '../jobs/thread.js';
import { Threads } from '../jobs/threads.js';
import { LOG, type Log, safeReason } from '../log.js';
import type { TwinSnapshot } from './commit.js';

/** The simple rule is instant, but its thread may have to start on a machine that is busy. */
const FALLBACK_DEADLINE_SECONDS = 120;

/** `fallback` says why the simple rule decided in the policy's place. */
export type Decided<T> = T & { readonly fallback?: string };

export type Solved = Decided<{
  readonly plan: Plan;
  readonly forecast: Forecast;
  readonly loads: readonly LoadedRoute[];
  readonly solveSeconds: number;
}>;

/** Asks a twin's policy, on a thread. If it throws, crashes or takes too long, the simple rule answers. */
@Injectable()
export class Decisions {
  private readonly threads: Threads;

  constructor(
    @Inject(CONFIG) private readonly config: Config,
    @Inject(LOG) private readonly log: Log,
  ) {
    this.threads = new Threads(config);
  }

  closeDay(
    twin: TwinSnapshot,
    plan: Plan,
    events: TwinEvent[],
    signal: AbortSignal,
  ): Promise<Decided<ClosedDay>> {
    const task = { state: twin.state, plan, events };
    return this.decide(twin, 'loading', signal, (subject, seconds) =>
      this.threads.run('close', { ...subject, ...task }, seconds, signal),
    );
  }

  async solve(
    twin: TwinSnapshot,
    state: TwinState,
    previous: Plan | undefined,
    signal: AbortSignal,
  ): Promise<Solved> {
    const startedAt = performance.now();
    const { plan, fallback } = await this.decide(twin, 'planning', signal, (subject, seconds) =>
      this.threads.run('plan', { ...subject, state, previous }, seconds, signal),
    );
    const solveSeconds = (performance.now() - startedAt) / 1000;
    // A task of its own, so that a good plan is not lost to a forecast that fails.
    const { forecast, loads } = await this.decide(twin, 'forecasting', signal, (subject, seconds) =>
      this.threads.run('appraise', { ...subject, state, plan }, seconds, signal),
    );
    return { plan, forecast, loads, solveSeconds, fallback };
  }

  stop(): Promise<void> {
    return this.threads.stop();
  }

  private async decide<T>(
    { id, instance, network, settings }: TwinSnapshot,
    step: string,
    signal: AbortSignal,
    ask: (subject: Subject, deadlineSeconds: number) => Promise<T>,
  ): Promise<Decided<T>> {
    const subject = { instance, network: specText(network), settings };
    try {
      return (await ask(subject, this.config.solveDeadlineSeconds)) as Decided<T>;
    } catch (reason) {
      // Stopping is no failure of the policy's: whoever takes the job next will ask it again.
      signal.throwIfAborted();
      this.log.error({ twin: id, step, reason }, 'the policy failed, so the simple rule stands in');
      const standIn = { ...subject, useFallback: true };
      try {
        return { ...(await ask(standIn, FALLBACK_DEADLINE_SECONDS)), fallback: safeReason(reason) };
      } catch (second) {
        signal.throwIfAborted();
        this.log.error({ twin: id, step, reason: second }, 'the simple rule failed too, so nothing moves');
        const answer = await ask({ ...standIn, isLastResort: true }, FALLBACK_DEADLINE_SECONDS);
        return { ...answer, fallback: `The simple rule failed too, so nothing moves: ${safeReason(second)}` };
      }
    }
  }
}

const specTexts = new WeakMap<object, string>();

/** Text crosses to a thread far faster than objects do. */
function specText({ spec }: TwinSnapshot['network']): string {
  if (!specTexts.has(spec)) specTexts.set(spec, JSON.stringify(spec));
  return specTexts.get(spec)!;
}
