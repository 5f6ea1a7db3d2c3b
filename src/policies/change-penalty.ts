import type { Outlook } from '../network/outlook.js';
import { routesOn } from '../twin/plan-ahead.js';
import type { PlanningContext } from '../twin/policy.js';

/** By site, what a visit on the first day adds to the change penalty: below 0 if leaving it out is the change. */
export function visitCharges(
  { network, firstDay }: Outlook,
  { previous, changePenalty }: PlanningContext,
): Float64Array {
  const charges = new Float64Array(network.siteCount);
  const announced = previous && routesOn(previous, firstDay);
  if (!announced) return charges;
  charges.fill(changePenalty);
  for (const depot of announced.flat()) charges[depot] = -changePenalty;
  return charges;
}
