import type { OnOrder } from '../../network/network.js';
import { nextOrderDay, roundUpToTerms, takesOrders } from '../../network/sourcing.js';
import type { OrderLine } from '../../twin/policy.js';
import type { Premises } from '../value/premises.js';
import { type Cycle, CycleCosts } from './cycle-costs.js';
import { type BestLot, bestLot, lastLot } from './lot-size.js';

/** Days. No lot is made larger than this much demand for the sake of its order cost. */
const LONGEST_LOT = 365;

/** A part that is worth ordering, were it not for its supplier's order cost. */
interface Candidate {
  /** The highest share of the supplier's order cost that the line could bear. */
  readonly worth: number;
  readonly lineAt: (sharedCost: number) => OrderLine;
}

/**
 * What to order as the day before the outlook's first closes. `shelfDays` are by site. A supplier gets an order if its lines
 * together are worth its order cost, which they then share by their worth.
 */
export function purchases(premises: Premises, shelfDays: ArrayLike<number>): OrderLine[] {
  const { network, outlook } = premises;
  const today = outlook.firstDay - 1;
  const onOrder = network.parts.map((): OnOrder[] => []);
  for (const order of outlook.onOrder) onOrder[order.part].push(order);

  const bySupplier = network.suppliers.map((): Candidate[] => []);
  network.sourcing.supplier.forEach((index, part) => {
    const supplier = network.suppliers[index];
    if (!supplier || !takesOrders(supplier, today)) return;
    const arrival = Math.max(1, Math.round(outlook.leadTimes.mean[part])) - 1;
    const days = Math.min(nextOrderDay(supplier, today + 1) - today, premises.endDay - arrival);
    const candidate = days > 0 && candidateOf(premises, part, shelfDays, { arrival, days }, onOrder[part]);
    if (candidate) bySupplier[index].push(candidate);
  });

  return bySupplier.flatMap((candidates, index) => {
    const { orderCost } = network.suppliers[index];
    const worth = candidates.reduce((sum, candidate) => sum + candidate.worth, 0);
    return worth > orderCost ? candidates.map((each) => each.lineAt((orderCost * each.worth) / worth)) : [];
  });
}

function candidateOf(
  premises: Premises,
  part: number,
  shelfDays: ArrayLike<number>,
  cycle: Cycle,
  onOrder: readonly OnOrder[],
): Candidate | undefined {
  const { network, outlook, endDay, waiting } = premises;
  const { sourcing } = network;
  const costs = new CycleCosts(premises, part, shelfDays, cycle, onOrder);
  if (!costs.isWanted) return undefined;
  const dailyDemand = costs.demand.mean / cycle.days;
  const lineCost = sourcing.lineCost[part];
  const lots = {
    least: roundUpToTerms(sourcing, part, 1),
    pack: sourcing.packSize[part],
    most: costs.ampleUnits + LONGEST_LOT * dailyDemand,
  };
  const daysLeft = endDay - cycle.arrival;
  const lotAt = (orderCost: number): BestLot => {
    const lot = bestLot(costs, lots, orderCost);
    if (lot.worth <= orderCost || daysLeft > Math.min(LONGEST_LOT, (2 * lot.quantity) / dailyDemand))
      return lot;
    const rest = new CycleCosts(premises, part, shelfDays, { ...cycle, days: daysLeft }, onOrder);
    const last = rest.isWanted ? lastLot(rest, lots, orderCost) : { ...lot, worth: 0 };
    return last.worth <= orderCost || last.quantity < lot.quantity || orderCost > 0 ? last : lot;
  };
  const worth = lotAt(lineCost).worth - lineCost;
  if (!(worth > 1e-9)) return undefined;

  const lineAt = (sharedCost: number): OrderLine => {
    const { quantity, saving, slack } = lotAt(lineCost + sharedCost);
    const ordered = onOrder.reduce((sum, order) => sum + order.quantity, 0);
    const lasts = Math.floor((costs.stock + ordered) / dailyDemand);
    const runOut = costs.runOut ?? Math.max(lasts, cycle.arrival);
    const reason = {
      stock: premises.unitsOf(part),
      onOrder: ordered,
      waiting: waiting.unitsByPart[part],
      dailyDemand,
      coverDays: cycle.arrival + cycle.days,
      reorderPoint: premises.unitsOf(part) + ordered - waiting.unitsByPart[part] + slack,
      ...(runOut < endDay && { runOutDay: outlook.firstDay + runOut }),
      saving: Math.max(0, saving),
    };
    return { part, quantity, reason };
  };
  return { worth, lineAt };
}
