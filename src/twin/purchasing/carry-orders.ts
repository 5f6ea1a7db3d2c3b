import type { Network } from '../../network/network.js';
import { NOT_BOUGHT } from '../../network/sourcing.js';
import { OrderBook } from './order-book.js';
import { inBookOrder, listedOrders, NO_PURCHASING, type OpenOrder, type Purchasing } from './purchasing.js';

/**
 * The order book under new master data. The book stands, as stock does: of the network's open orders only those count
 * that differ from the last edition's. What was learned of a part's lead time goes with its supplier or stated days.
 */
export function carriedPurchasing(
  before: Network,
  after: Network,
  purchasing: Purchasing | undefined,
): Purchasing | undefined {
  if (!purchasing && after.suppliers.length === 0 && after.openOrders.length === 0) return undefined;
  const { orders, delays, disruptions } = purchasing ?? NO_PURCHASING;
  const carried = (list: readonly OpenOrder[]): OpenOrder[] =>
    list.flatMap((order) => {
      const part = after.partIndex.get(before.parts[order.part].id);
      return part === undefined ? [] : { ...order, part };
    });
  const stillTrue = Object.entries(delays).flatMap(([old, sums]) => {
    const part = after.partIndex.get(before.parts[Number(old)].id);
    return part !== undefined && termsOf(after, part) === termsOf(before, Number(old))
      ? [[part, sums] as const]
      : [];
  });
  const book = new OrderBook(after, {
    orders: inBookOrder(carried(orders)),
    receipts: [],
    delays: Object.fromEntries(stillTrue),
    disruptions,
  });

  const [had, has] = [carried(listedOrders(before)), listedOrders(after)].map(byOrderAndPart);
  for (const [key, [{ part, order }]] of new Map([...had, ...has])) {
    if (JSON.stringify(had.get(key)) === JSON.stringify(has.get(key))) continue;
    const open = book.of(part, order);
    // It has been received or cancelled since.
    if (had.has(key) && open.length === 0) continue;
    for (const each of open) book.remove(each);
    for (const each of has.get(key) ?? []) book.add(each);
  }
  return book.purchasing;
}

function termsOf({ suppliers, sourcing: { supplier, leadDays } }: Network, part: number): string {
  return supplier[part] === NOT_BOUGHT ? '' : `${suppliers[supplier[part]].id}\n${leadDays[part]}`;
}

function byOrderAndPart(orders: readonly OpenOrder[]): Map<string, OpenOrder[]> {
  const groups = new Map<string, OpenOrder[]>();
  for (const each of orders) {
    const key = `${each.order}\n${each.part}`;
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  return groups;
}
