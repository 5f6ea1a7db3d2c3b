// The planner's thread, in which the twin's seed says what fails.
import { loadHighs } from '../../dist/src/planning/lp/highs.js';
import * as real from '../../dist/src/service/jobs/thread.js';

/** Few numbers for the heap, and hundreds of megabytes for the solver. */
async function solveHugeModel() {
  const columns = 3_000_000;
  const model = (await loadHighs()).createModel();
  model.addVars(new Float64Array(columns), new Float64Array(columns).fill(1));
  model.run();
}

const failing = (step) => async (task) => {
  if (task.settings.seed === 201 && !task.isLastResort) throw new Error('No rule works.');
  if (task.settings.seed === 202 && !task.useFallback) await solveHugeModel();
  return step(task);
};

export const [plan, close, appraise] = [real.plan, real.close, real.appraise].map(failing);
export const { planTomorrow } = real;
