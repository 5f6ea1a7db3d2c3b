import type { Outlook } from '../../network/outlook.js';
import { nextOrderDay, NOT_BOUGHT } from '../../network/sourcing.js';
import { DemandAhead } from '../value/demand-ahead.js';

const expected = new WeakMap<Outlook, Outlook>();

/**
 * `outlook` with the orders that are still to be placed, so that the days after a lead time do not look starved.
 * Each is taken to buy the demand since the one before.
 */
export function withExpectedPurchases(outlook: Outlook): Outlook {
  const { network, firstDay, leadTimes } = outlook;
  const { partCount, suppliers, sourcing } = network;
  if (suppliers.length === 0 || outlook.days.length === 0) return outlook;
  if (expected.has(outlook)) return expected.get(outlook)!;

  const demand = DemandAhead.byLaws(outlook);
  const days = outlook.days.map((conditions) => ({ ...conditions, supply: conditions.supply.slice() }));
  for (let part = 0; part < partCount; part++) {
    if (sourcing.supplier[part] === NOT_BOUGHT) continue;
    const supplier = suppliers[sourcing.supplier[part]];
    const lead = Math.max(1, Math.round(leadTimes.mean[part]));
    let daily = -network.supply[part].reduce((sum, units) => sum + units / network.supply[part].length, 0);
    for (let cell = partCount + part; cell < outlook.stock.length; cell += partCount)
      daily += demand.dailyMean(cell);
    let owed = 0;
    for (let day = nextOrderDay(supplier, firstDay); day + lead - firstDay < days.length;) {
      const next = nextOrderDay(supplier, day + 1);
      owed += Math.max(0, daily) * (next - day);
      days[day + lead - firstDay].supply[part] += Math.round(owed);
      owed -= Math.round(owed);
      day = next;
    }
  }
  const supplied = { ...outlook, days };
  expected.set(outlook, supplied).set(supplied, supplied);
  return supplied;
}
