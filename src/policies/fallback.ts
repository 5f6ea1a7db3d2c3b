import type { Policy } from '../twin/policy.js';
import { loadsBy } from './loads/day-rule.js';
import { rulesUpTo, USUAL_LEVELS } from './milk-runs.js';
import { CycleBuilder, scheduleOf } from './routes/cycles.js';

/** Untuned milk runs, to stand in when a policy fails: no search, no solver, and loads for any plan. */
export const fallbackPolicy: Policy = {
  name: 'fallback',
  plan: (outlook) => ({
    firstDay: outlook.firstDay,
    days: scheduleOf(outlook, new CycleBuilder(outlook).usual(), outlook.horizon),
  }),
  load: (outlook, plan, orders) =>
    loadsBy(rulesUpTo(outlook)(0, plan.days[0], USUAL_LEVELS), outlook, orders),
};
