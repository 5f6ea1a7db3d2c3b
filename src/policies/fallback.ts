import { loadsBy } from '../planning/loads/loading-rule.js';
import type { Policy } from '../twin/policy.js';
import { buyByValue } from './buy-by-value.js';
import { withoutEmptyStops } from './empty-stops.js';
import { rulesUpTo, USUAL_LEVELS } from './level-rule.js';
import { usualMilkRuns } from './milk-runs.js';

const load: Policy['load'] = (outlook, plan, orders) =>
  loadsBy(rulesUpTo(outlook)(0, plan.days[0], USUAL_LEVELS), outlook, orders);

/** Untuned milk runs, to stand in when a policy fails: no search, no solver, and loads for any plan. */
export const fallbackPolicy: Policy = {
  name: 'fallback',
  plan: (outlook, context) =>
    withoutEmptyStops(
      { load },
      outlook,
      {
        firstDay: outlook.firstDay,
        days: usualMilkRuns(outlook, outlook.horizon),
        // The policy goes on from these once it works again.
        ...(context.previous?.targets && { targets: context.previous.targets }),
      },
      context,
    ),
  load,
  order: buyByValue,
};
