import { afterWork, type StoppingRule, WORK_PER_SECOND } from '../search/stopping-rule.js';

/** The outside world, which the core is handed. All threads read the same time. */
export interface Clock {
  /** Seconds since any fixed moment. */
  now(): number;
  /** Whether the user has asked for the best plan so far. */
  interrupted(): boolean;
}

/** How long a task may take. Without a deadline, its seconds are counted in work and the clock plays no part. */
export interface Budget {
  readonly seconds: number;
  readonly deadline?: number;
}

export function stoppingRule({ seconds, deadline }: Budget, clock: Clock): StoppingRule {
  if (deadline === undefined) {
    const spent = afterWork(seconds * WORK_PER_SECOND);
    return (work) => (clock.interrupted() ? 1 : spent(work));
  }
  const start = clock.now();
  const length = Math.min(seconds, deadline - start);
  return () => (clock.interrupted() || length <= 0 ? 1 : (clock.now() - start) / length);
}
