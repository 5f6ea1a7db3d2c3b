import type { Network } from '../../network/network.js';
import type { EventOf } from '../events.js';
import type { SupplySchedule } from '../supply.js';
import type { OrderBook } from './order-book.js';
import type { PlacedOrder } from './place-orders.js';

/**
 * Books the orders that `event` tells of, and returns those that are new and not older than the twin. A line for an order and part that are open
 * already says how they now stand, so an ERP's list may be sent again and again. A new number with the very units of
 * an order that has no number yet is that order, come back from the ERP.
 */
export function bookPlaced(network: Network, book: OrderBook, event: EventOf<'order.placed'>): PlacedOrder[] {
  const lines = event.lines.map((line) => {
    const part = network.partIndex.get(line.part)!;
    return { ...line, part, known: line.order === undefined ? [] : book.of(part, line.order) };
  });
  for (const { known } of lines) for (const order of known) book.remove(order);

  return lines.flatMap(({ part, quantity, order, dueDay, known, ...line }) => {
    const earlier =
      known.find((each) => each.dueDay === dueDay) ??
      known.at(0) ??
      book.of(part).find((each) => order !== undefined && each.isUnnumbered && each.quantity === quantity);
    if (earlier) {
      const { isUnnumbered, ...kept } = earlier;
      const renewed = { ...kept, order: order! };
      book.remove(earlier);
      book.change(renewed, { quantity, dueDay: dueDay === earlier.dueDay ? undefined : dueDay });
      return [];
    }
    const leadDays = network.sourcing.leadDays[part];
    // An ERP's list holds orders of any age. Taking them all for today's would teach lead times that are too short.
    const orderedOn = line.orderedOn ?? Math.min(event.day, (dueDay ?? Infinity) - leadDays);
    const placed = { order: order ?? event.id, part, quantity };
    book.place({
      ...placed,
      ...(order === undefined && { isUnnumbered: true }),
      ordered: quantity,
      dueDay: dueDay ?? Math.max(1, orderedOn + Math.max(1, leadDays)),
      orderedOn,
    });
    return quantity > 0 && orderedOn >= 1 ? placed : [];
  });
}

/** Without a number a line means the part's oldest order. Returns the lines that found none. */
export function bookChanged(
  network: Network,
  book: OrderBook,
  { lines }: EventOf<'order.changed'>,
): EventOf<'order.changed'>['lines'] {
  return lines.filter(({ part, order, fromDay, ...change }) => {
    const open = book
      .of(network.partIndex.get(part)!, order)
      .find(({ dueDay }) => dueDay === (fromDay ?? dueDay));
    if (open) book.change(open, change);
    return !open;
  });
}

/**
 * A line that names an open order goes to that order. Any other is first the day's scheduled lot, if one is due, and
 * then goes to the part's earlier orders, the oldest first. What is more than was expected joins the stock all the same.
 */
export function bookReceived(
  network: Network,
  book: OrderBook,
  supply: SupplySchedule,
  { day, lines }: EventOf<'supply.received'>,
): void {
  const named = (line: (typeof lines)[number]): number => Number(line.order !== undefined);
  for (const { part: id, quantity, order } of lines.toSorted((a, b) => named(b) - named(a))) {
    const part = network.partIndex.get(id)!;
    const own = order === undefined ? [] : book.of(part, order);
    if (own.length > 0) {
      book.fill(own, quantity, day);
      book.noteReceipt({ day, part, quantity });
      continue;
    }
    const scheduled = Math.min(quantity, supply.stillDue(day, part));
    const earlier = book.of(part).filter(({ orderedOn = 0 }) => orderedOn < day);
    const matched = book.fill(earlier, quantity - scheduled, day);
    book.noteReceipt({ day, part, quantity: matched });
    if (matched === 0 || matched < quantity) supply.receive(day, part, quantity - matched);
  }
}

/** Moves up to `limit` units of the orders of `part` that are due on `fromDay`. */
export function moveOrders(
  book: OrderBook,
  part: number,
  fromDay: number,
  toDay: number,
  limit: number,
): void {
  let left = limit;
  for (const order of book.of(part).filter(({ dueDay }) => dueDay === fromDay)) {
    const moved = Math.min(left, order.quantity);
    const { slip, ...rest } = order;
    left -= moved;
    book.remove(order);
    book.add({ ...order, quantity: order.quantity - moved });
    book.add({ ...rest, quantity: moved, dueDay: toDay });
  }
}
