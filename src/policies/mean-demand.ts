import { meanOf } from '../demand/law.js';
import { cellOf } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { loadsBy, type Request } from '../planning/loads/loading-rule.js';
import { meanScenario } from '../planning/scenarios.js';
import type { Plan } from '../twin/plan.js';
import type { Policy } from '../twin/policy.js';
import { buyByValue } from './buy-by-value.js';
import { withoutEmptyStops } from './empty-stops.js';
import { levelRule } from './level-rule.js';
import { twoStageRoutes } from './two-stage.js';

/** Plans and loads as if every day brought exactly its mean demand, to show what ignoring chance costs. */
export const meanDemandPolicy: Policy = {
  name: 'mean-demand',

  plan(outlook, context) {
    const days = twoStageRoutes(outlook, [meanScenario(outlook)], context).schedule;
    return withoutEmptyStops(meanDemandPolicy, outlook, { firstDay: outlook.firstDay, days }, context);
  },

  load(outlook, plan, orders) {
    const [routes] = plan.days;
    const requests = routes
      .flat()
      .flatMap((depot) => requestsUntilNextVisit(outlook, plan, depot, orders ? 1 : 0));
    return loadsBy(levelRule(outlook, routes, requests), outlook, orders);
  },
  order: buyByValue,
};

/** The mean demand from day `from` until the depot's next visit or the plan's end, rounded up; nearer days first. */
function requestsUntilNextVisit(
  { network, days }: Outlook,
  plan: Plan,
  depot: number,
  from: number,
): Request[] {
  const nextVisit = plan.days.findIndex((routes, offset) => offset > 0 && routes.flat().includes(depot));
  const covered = days.slice(from, nextVisit < 0 ? plan.days.length : nextVisit);
  return network.parts.flatMap((_, part) => {
    let units = 0;
    return covered.map(({ demand, day }) => {
      units += meanOf(demand[cellOf(network, depot, part)]);
      return { depot, part, units: Math.ceil(units), priority: -day };
    });
  });
}
