// The planner's thread, but the policy fails in the way that the twin's seed asks for.
import * as real from '../../dist/src/service/jobs/thread.js';

const FAULTS = {
  101: () => {
    throw new Error('No plan today.');
  },
  102: () => process.exit(1),
  103: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
};

const failing = (step, day) => (task) => {
  if (!task.useFallback && task.state.day === day) FAULTS[task.settings.seed]?.();
  return step(task);
};

export const plan = failing(real.plan, 0);
export const close = (task) => (task.settings.seed === 101 ? failing(real.close, 0) : real.close)(task);
export const { appraise, planAround, planTomorrow, replay } = real;
export const stress = FAULTS[101];
