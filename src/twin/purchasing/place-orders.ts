import { costsOf } from '../../network/costs.js';
import { type Network, WAREHOUSE } from '../../network/network.js';
import { NOT_BOUGHT, roundUpToTerms, takesOrders } from '../../network/sourcing.js';
import { MAX_UNITS } from '../../network/spec.js';
import { Amounts } from '../amounts.js';
import { BrokenRule } from '../broken-rule.js';
import type { ClosedDay } from '../close-day.js';
import { outlookFor } from '../conditions.js';
import type { PartQuantity } from '../dispatch.js';
import type { Plan } from '../plan.js';
import type { OrderLine } from '../policy.js';
import { pooled } from '../pooled-stock.js';
import type { Twin, TwinState } from '../state.js';
import { drawSlip } from './lead-times.js';
import { withOrders } from './order-book.js';
import type { OpenOrder } from './purchasing.js';

/** A line that was ordered. One that the twin was told of has its `order` number; a simulation's own may have a `slip`. */
export type PlacedOrder = PartQuantity & Partial<Pick<OpenOrder, 'order' | 'slip'>>;

/**
 * What the policy would order as `evening`'s day closes, by part. Lines for a part that cannot be ordered that day are
 * dropped, and the rest are rounded up to their terms.
 */
export async function decideOrders(
  { network, settings, policy }: Twin,
  evening: TwinState,
  plan: Plan,
): Promise<OrderLine[]> {
  const { day } = evening;
  const isOpen = network.suppliers.map((supplier) => takesOrders(supplier, day));
  if (!policy.order || !isOpen.includes(true) || day >= network.lastDay) return [];
  const { variant, seed, effort, changePenalty } = settings;
  const outlook = outlookFor(network, variant, evening);
  const byPart = new Map<number, OrderLine>();
  for (const line of await policy.order(pooled(outlook), plan, { seed, effort, changePenalty })) {
    const { part, quantity } = line;
    if (!(part in network.parts && quantity >= 0 && quantity <= MAX_UNITS))
      throw new BrokenRule(day, `an order is for ${quantity} units of part ${part}`);
    if (quantity > 0 && isOpen[network.sourcing.supplier[part]])
      byPart.set(part, { ...line, quantity: quantity + (byPart.get(part)?.quantity ?? 0) });
  }
  return [...byPart.values()]
    .map((line) => ({ ...line, quantity: roundUpToTerms(network.sourcing, line.part, line.quantity) }))
    .sort((a, b) => a.part - b.part);
}

/** The orders that a simulated twin places as `evening`'s day closes. A real twin only proposes. */
export async function ownOrders(twin: Twin, evening: TwinState, plan: Plan): Promise<PlacedOrder[]> {
  const lines = evening.isReal ? [] : await decideOrders(twin, evening, plan);
  return lines.map(({ part, quantity }) => {
    const slip = drawSlip(twin.network, twin.worldSeed ?? twin.settings.seed, part, evening.day);
    return { part, quantity, ...(slip !== 0 && { slip }) };
  });
}

/** Adds the twin's `own` orders to the book, and the cost of those and the `told` ones to the day. */
export function withPlacedOrders(
  network: Network,
  closed: ClosedDay,
  told: readonly PlacedOrder[],
  own: readonly PlacedOrder[],
): ClosedDay {
  const orders = [...told, ...own];
  if (orders.length === 0) return closed;
  const { record, tallies } = closed;
  const { day } = record;
  const { supplier, leadDays } = network.sourcing;
  const state = withOrders(network, closed.state, (book) => {
    for (const line of own) {
      const order = `${network.suppliers[supplier[line.part]].id}-${day}`;
      book.place({
        order,
        ...line,
        ordered: line.quantity,
        dueDay: day + leadDays[line.part],
        orderedOn: day,
      });
    }
  });
  const byPart = orderingCosts(network, orders);
  const ordering = byPart.total();
  return {
    state,
    record: { ...record, orders, cost: costsOf((kind) => record.cost[kind], record.cost.waiting, ordering) },
    tallies: {
      total: { ...tallies.total, ordering },
      bySite: tallies.bySite.map((tally, site) => (site === WAREHOUSE ? { ...tally, ordering } : tally)),
      byPart: tallies.byPart.map((tally, part) =>
        byPart.has(part) ? { ...tally, ordering: byPart.of(part) } : tally,
      ),
    },
  };
}

/** By part: its lines' costs, and their shares of their supplier's order cost. */
function orderingCosts({ suppliers, sourcing }: Network, orders: readonly PlacedOrder[]): Amounts {
  const [lines, costs] = [new Amounts(), new Amounts()];
  const bought = orders.filter(({ part }) => sourcing.supplier[part] !== NOT_BOUGHT);
  for (const { part } of bought) lines.add(sourcing.supplier[part], 1);
  for (const { part } of bought) {
    const supplier = sourcing.supplier[part];
    costs.add(part, sourcing.lineCost[part] + suppliers[supplier].orderCost / lines.of(supplier));
  }
  return costs;
}
