import type { Clock } from '../planning/saa/budget.js';

/** Shared by a solve's threads: a busy thread takes no messages, but it can read this. Not 0 once interrupted. */
export type InterruptFlag = Int32Array<SharedArrayBuffer>;

export function solveClock(flag: InterruptFlag): Clock {
  return {
    // Monotonic, and unlike `performance.now()` with the same origin on every thread.
    now: () => Number(process.hrtime.bigint()) / 1e9,
    interrupted: () => Atomics.load(flag, 0) !== 0,
  };
}
