import type { Outlook } from '../network/outlook.js';
import { purchases } from '../planning/buying/purchases.js';
import { Premises } from '../planning/value/premises.js';
import { Transport } from '../planning/value/transport.js';
import type { Plan } from '../twin/plan.js';
import type { OrderLine } from '../twin/policy.js';
import { routesAhead } from './memory.js';

/** Buys what the network's stock is worth, if depots go on being visited as often as `plan` has them. */
export function buyByValue(outlook: Outlook, plan: Plan): OrderLine[] {
  if (outlook.days.length === 0) return [];
  const premises = Premises.of(outlook);
  return purchases(premises, new Transport(premises, routesAhead(outlook, plan)).shelfDays);
}
