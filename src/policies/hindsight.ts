import type { DemandLaw } from '../demand/law.js';
import type { Outlook } from '../network/outlook.js';
import type { Policy } from '../twin/policy.js';
import { buyByValue } from './buy-by-value.js';
import { saaPolicy } from './saa.js';
import { dispatchByValue } from './value-dispatch.js';

/** `saa` when told each day's demand (by cell) in advance. It shows what foresight is worth; it is no lower bound. */
export function hindsightPolicy(demandOn: (day: number) => Float64Array): Policy {
  const certain = (quantity: number): DemandLaw => ({ kind: 'constant', quantity });
  const foreseen = (outlook: Outlook): Outlook => ({
    ...outlook,
    days: outlook.days.map((each) => ({ ...each, demand: Array.from(demandOn(each.day), certain) })),
  });
  return {
    name: 'hindsight',
    plan: (outlook, context) => saaPolicy.plan(foreseen(outlook), context),
    load: (outlook, plan, orders) => dispatchByValue.load(foreseen(outlook), plan, orders),
    substitute: (outlook, plan, counters) => dispatchByValue.substitute(foreseen(outlook), plan, counters),
    order: buyByValue,
  };
}
