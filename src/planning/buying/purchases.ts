import { nextOrderDay, roundUpToTerms, takesOrders } from '../../network/sourcing.js';
import type { OrderLine } from '../../twin/policy.js';
import { unitsHeld } from '../value/echelon-stock.js';
import type { Premises } from '../value/premises.js';
import { comingSupply, type ComingSupply, type Commitments, commitmentsOf } from './coming-supply.js';
import { type Cycle, CycleCosts } from './cycle-costs.js';
import { type BestLot, bestLot, lastLot } from './lot-size.js';

/** Days. No lot is made larger than this much demand for the sake of its order cost. */
const LONGEST_LOT = 365;

const NO_LOT: BestLot = { quantity: 0, worth: 0, saving: 0, slack: 0 };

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
  const commitments = commitmentsOf(outlook);

  const bySupplier = network.suppliers.map((): Candidate[] => []);
  network.sourcing.supplier.forEach((index, part) => {
    const supplier = network.suppliers[index];
    if (!supplier || !takesOrders(supplier, today)) return;
    const arrival = Math.max(1, Math.round(outlook.leadTimes.mean[part])) - 1;
    const days = Math.min(nextOrderDay(supplier, today + 1) - today, premises.endDay - arrival);
    const candidate =
      days > 0 && candidateOf(premises, part, shelfDays, { arrival, days }, commitments[part]);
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
  commitments: Commitments,
): Candidate | undefined {
  const { network, outlook, endDay, waiting } = premises;
  const { sourcing } = network;
  const { arrival } = cycle;
  const supplyOver = (days: number): ComingSupply =>
    comingSupply(outlook, part, commitments, arrival, arrival + days);
  const { free, owed, owedCost } = supplyOver(cycle.days);
  const costs = new CycleCosts(premises, part, shelfDays, cycle, free);
  if (!costs.isWanted && owed === 0) return undefined;

  const dailyDemand = costs.demand.mean / cycle.days;
  const lots = {
    least: roundUpToTerms(sourcing, part, 1),
    pack: sourcing.packSize[part],
    most: costs.ampleUnits + LONGEST_LOT * dailyDemand,
  };
  const daysLeft = endDay - arrival;
  const lotForStock = (orderCost: number): BestLot => {
    const lot = costs.isWanted ? bestLot(costs, lots, orderCost) : NO_LOT;
    const nearsTheEnd = daysLeft <= Math.min(LONGEST_LOT, (2 * lot.quantity) / dailyDemand);
    if (lot.worth <= orderCost || !nearsTheEnd) return lot;
    const rest = new CycleCosts(
      premises,
      part,
      shelfDays,
      { arrival, days: daysLeft },
      supplyOver(daysLeft).free,
    );
    const last = rest.isWanted ? lastLot(rest, lots, orderCost) : NO_LOT;
    // Where ordering is free, there is no reason to buy ahead.
    return orderCost > 0 || last.quantity < lot.quantity ? last : lot;
  };
  const lotAt = (orderCost: number): BestLot => {
    const lot = lotForStock(orderCost);
    if (owed === 0) return lot;
    const stocked = lot.worth > 0 ? lot : NO_LOT;
    const quantity = roundUpToTerms(sourcing, part, owed + stocked.quantity);
    const unwanted = quantity - owed - stocked.quantity;
    const daysHeld = Math.min(LONGEST_LOT, (unwanted + 1) / (2 * dailyDemand));
    const gain = owedCost - unwanted * daysHeld * premises.warehouseHolding[part];
    return { ...stocked, quantity, worth: stocked.worth + gain, saving: Math.max(0, stocked.saving) + gain };
  };
  const lineCost = sourcing.lineCost[part];
  const worth = lotAt(lineCost).worth - lineCost;
  if (!(worth > 1e-9)) return undefined;

  const lineAt = (sharedCost: number): OrderLine => {
    const { quantity, saving, slack } = lotAt(lineCost + sharedCost);
    const stock = unitsHeld(outlook, part);
    const onOrder = commitments.onOrder.reduce((sum, order) => sum + order.quantity, 0);
    const runOut =
      owed > 0 ? 0 : (costs.runOut ?? Math.max(arrival, Math.floor((costs.stock + onOrder) / dailyDemand)));
    const reason = {
      stock,
      onOrder,
      waiting: waiting.unitsByPart[part],
      dailyDemand,
      coverDays: arrival + cycle.days,
      reorderPoint: stock + onOrder - waiting.unitsByPart[part] + slack,
      ...(runOut < endDay && { runOutDay: outlook.firstDay + runOut }),
      saving: Math.max(0, saving),
    };
    return { part, quantity, reason };
  };
  return { worth, lineAt };
}
