import { meanOf } from '../demand/law.js';
import { cellOf } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { meanScenario } from '../planning/scenarios.js';
import type { Plan } from '../twin/plan.js';
import type { Policy } from '../twin/policy.js';
import { loadsBy, type Wish } from './loads/day-rule.js';
import { levelRule } from './loads/level-rule.js';
import { twoStageRoutes } from './two-stage.js';

/** Plans and loads as if every day brought exactly its mean demand, to show what ignoring chance costs. */
export const meanDemandPolicy: Policy = {
  name: 'mean-demand',

  plan: (outlook, context) => ({
    firstDay: outlook.firstDay,
    days: twoStageRoutes(outlook, [meanScenario(outlook)], context),
  }),

  load(outlook, plan, orders) {
    const [routes] = plan.days;
    const wishes = routes
      .flat()
      .flatMap((depot) => wishesUntilNextVisit(outlook, plan, depot, orders ? 1 : 0));
    return loadsBy(levelRule(outlook, routes, wishes), outlook, orders);
  },
};

/** The mean demand from day `from` until the depot's next visit or the plan's end, rounded up; nearer days first. */
function wishesUntilNextVisit({ network, days }: Outlook, plan: Plan, depot: number, from: number): Wish[] {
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
