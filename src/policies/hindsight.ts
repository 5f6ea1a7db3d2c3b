import type { Outlook } from '../network/outlook.js';
import type { Policy } from '../twin/policy.js';
import { hedgedDispatch, withKnownDemand } from './hedged-dispatch.js';
import { saaPolicy } from './saa.js';

/** `saa` when told each day's demand (by cell) in advance. It shows what foresight is worth; it is no lower bound. */
export function hindsightPolicy(demandOn: (day: number) => Float64Array): Policy {
  const foreseen = (outlook: Outlook): Outlook =>
    withKnownDemand(
      outlook,
      outlook.days.map(({ day }) => demandOn(day)),
    );
  return {
    name: 'hindsight',
    plan: (outlook, context) => saaPolicy.plan(foreseen(outlook), context),
    load: (outlook, plan, orders) => hedgedDispatch.load(foreseen(outlook), plan, orders),
    substitute: (outlook, plan, counters) => hedgedDispatch.substitute(foreseen(outlook), plan, counters),
  };
}
