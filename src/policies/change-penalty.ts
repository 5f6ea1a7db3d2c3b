import type { Outlook } from '../network/outlook.js';
import { routingCost } from '../planning/schedule.js';
import type { PlanningContext } from '../twin/policy.js';
import { routesAhead } from './memory.js';

/**
 * When a day's plan is made again, a change to any visit has to save this share of a visit's cost. Otherwise one
 * instruction would reshuffle the week for gains that are mostly chance, and its price could not be told.
 */
const INERTIA = 0.5;
/** Keeps out a visit that costs nothing and gains nothing. */
const TIE_BREAK = 1e-5;

/** By `dayOffset * siteCount + depot`, the charge for changing the plan by a visit: below 0 if leaving it out is the change. */
export function visitCharges(outlook: Outlook, { previous, changePenalty }: PlanningContext): Float64Array {
  const { siteCount } = outlook.network;
  const charges = new Float64Array(outlook.horizon * siteCount).fill(TIE_BREAK);
  if (!previous || previous.firstDay + previous.days.length <= outlook.firstDay) return charges;
  const announced = routesAhead(outlook, previous, outlook.horizon);
  const visitCost = routingCost(outlook, announced) / Math.max(1, announced.flat(2).length);
  const inertia = previous.firstDay === outlook.firstDay ? INERTIA * visitCost : 0;
  announced.forEach((routes, offset) => {
    const charge = inertia + (offset === 0 ? changePenalty : 0);
    charges.fill(TIE_BREAK + charge, offset * siteCount, (offset + 1) * siteCount);
    for (const depot of routes.flat()) charges[offset * siteCount + depot] = TIE_BREAK - charge;
  });
  return charges;
}
