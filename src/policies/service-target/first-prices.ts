import type { Outlook } from '../../network/outlook.js';
import type { Plan } from '../../twin/plan.js';
import { LongRun } from './long-run.js';

/** The search first moves a price by this factor, and halves its step (in the logarithm) once it has passed the target. */
const FIRST_FACTOR = 3;
const TRIALS = 6;
/** So many times the rough price, the levels are as high as room and the user's limits let them be. */
const BOUNDLESS = 1000;
/** Where those lose more than is allowed, the search ends once this share of the allowance is lost besides. */
const SLACK = 0.3;
/** At a low price the planner also saves trips, which the valuation takes as given. This many times a unit's share of the routing keeps them. */
const ROUTING_WEIGHT = 1.5;

/** By service target, the shortage price at which the valuation's levels meet it in the long run. */
export function firstPrices(outlook: Outlook, previous?: Plan): number[] {
  const { serviceTargets, targetOf } = outlook.network;
  const allowed = serviceTargets.map(({ fillRate }) => 1 - fillRate);
  const longRun = new LongRun(outlook, targetOf, previous);
  const rough = longRun.roughPrices(allowed);
  const mostLost = longRun
    .at(rough.map((price) => BOUNDLESS * price))
    .map(({ demanded, lost }, target) =>
      Math.max(allowed[target] * demanded, lost + SLACK * allowed[target] * demanded),
    );
  const searches = rough.map((price) => ({ price, factor: FIRST_FACTOR, direction: 0, hasPassed: false }));
  // No cell is in two targets, so one valuation serves a step of every search.
  for (let trial = 0; trial < TRIALS; trial++) {
    const prices = searches.map(({ price }) => price);
    longRun.at(prices).forEach(({ lost }, target) => {
      const search = searches[target];
      const direction = Math.sign(lost - mostLost[target]);
      search.hasPassed ||= direction * search.direction < 0;
      if (search.hasPassed) search.factor = Math.sqrt(search.factor);
      search.price *= search.factor ** direction;
      search.direction = direction;
    });
  }
  return searches.map(({ price }) => price + ROUTING_WEIGHT * longRun.routingPerUnit);
}
