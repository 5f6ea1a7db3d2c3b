import type { Policy } from '../twin/policy.js';
import { loadUpTo } from './milk-runs.js';
import { CycleBuilder, scheduleOf } from './routes/cycles.js';

const LEVELS = { coverDays: 3, risk: 0.05 };

/** Untuned milk runs, to stand in when a policy fails: no search, no solver, and loads for any plan. */
export const fallbackPolicy: Policy = {
  name: 'fallback',
  plan(outlook) {
    const cycle = new CycleBuilder(outlook).usual();
    return { firstDay: outlook.firstDay, days: scheduleOf(outlook, cycle, outlook.horizon) };
  },
  load: (outlook, plan, orders) => loadUpTo(outlook, plan.days[0], LEVELS, orders),
};
