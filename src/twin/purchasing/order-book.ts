import type { Network } from '../../network/network.js';
import { NOT_BOUGHT } from '../../network/sourcing.js';
import type { SupplyDisruption } from '../disruption.js';
import type { TwinState } from '../state.js';
import { type DelaySums, withDelay } from './lead-times.js';
import {
  arrivesToday,
  deliveryDayOf,
  inBookOrder,
  NO_PURCHASING,
  type OpenOrder,
  type Purchasing,
  type Receipt,
} from './purchasing.js';

/** A twin's open orders while they are being changed. Its work follows what changes, as a day may have many receipts. */
export class OrderBook {
  /** By part, in place of those that the book opened with; the oldest first. */
  private readonly changed = new Map<number, readonly OpenOrder[]>();
  private readonly receipts: Receipt[];
  private readonly disruptions: SupplyDisruption[];
  private delays?: Record<number, DelaySums>;

  constructor(
    private readonly network: Network,
    private readonly opening: Purchasing = NO_PURCHASING,
  ) {
    this.receipts = [...opening.receipts];
    this.disruptions = [...opening.disruptions];
  }

  get purchasing(): Purchasing {
    const { opening, receipts, delays = opening.delays, disruptions } = this;
    const orders: OpenOrder[] = [];
    let next = 0;
    for (const [part, changed] of [...this.changed].sort(([a], [b]) => a - b)) {
      for (const end = this.placeOf(part); next < end; next++) orders.push(opening.orders[next]);
      for (const order of changed) orders.push(order);
      next = this.placeOf(part + 1);
    }
    return { orders: orders.concat(opening.orders.slice(next)), receipts, delays, disruptions };
  }

  /** The open orders of `part`, or only those that have that `number`. */
  of(part: number, number?: string): readonly OpenOrder[] {
    const orders =
      this.changed.get(part) ?? this.opening.orders.slice(this.placeOf(part), this.placeOf(part + 1));
    return number === undefined ? orders : orders.filter(({ order }) => order === number);
  }

  /** A new order meets the disruptions that are known. */
  place(order: OpenOrder): void {
    this.add(this.disruptions.reduce((placed, each) => this.struck(placed, each), order));
  }

  add(order: OpenOrder): void {
    if (order.quantity > 0) this.changed.set(order.part, inBookOrder([...this.of(order.part), order]));
  }

  remove(order: OpenOrder): void {
    this.changed.set(
      order.part,
      this.of(order.part).filter((each) => each !== order),
    );
  }

  /** A new due day is the supplier's word, and holds in a simulated world too. */
  change(
    order: OpenOrder,
    { dueDay, quantity = order.quantity }: { dueDay?: number; quantity?: number },
  ): void {
    const { slip, ...rest } = order;
    const ordered = order.ordered - order.quantity + quantity;
    this.remove(order);
    this.add({ ...(dueDay === undefined ? order : { ...rest, dueDay }), quantity, ordered });
  }

  /** Takes up to `units` off `orders`, one after another, as come on `day`. Returns how many. */
  fill(orders: readonly OpenOrder[], units: number, day: number): number {
    let left = units;
    for (const order of orders) {
      const taken = Math.min(left, order.quantity);
      if (taken === 0) break;
      left -= taken;
      this.remove(order);
      this.add({ ...order, quantity: order.quantity - taken });
      this.learn(order, taken, day);
    }
    return units - left;
  }

  noteReceipt(receipt: Receipt): void {
    if (receipt.quantity > 0) this.receipts.push(receipt);
  }

  strike(disruption: SupplyDisruption): void {
    const { orders } = this.purchasing;
    for (const { part } of orders) this.changed.set(part, []);
    for (const order of orders) this.add(this.struck(order, disruption));
    this.disruptions.push(disruption);
  }

  /** Where the opening orders of `part` begin, or would. */
  private placeOf(part: number): number {
    const { orders } = this.opening;
    let [low, high] = [0, orders.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (orders[middle].part < part) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private learn({ part, ordered, orderedOn }: OpenOrder, units: number, day: number): void {
    const { supplier, leadDays } = this.network.sourcing;
    if (orderedOn === undefined || day < orderedOn || supplier[part] === NOT_BOUGHT) return;
    this.delays ??= { ...this.opening.delays };
    this.delays[part] = withDelay(this.delays[part], day - orderedOn - leadDays[part], units / ordered);
  }

  private struck(order: OpenOrder, disruption: SupplyDisruption): OpenOrder {
    const { parts, suppliers, sourcing } = this.network;
    const day = deliveryDayOf(order);
    const isListed =
      disruption.kind === 'supply-held' || disruption.kind === 'lot-lost'
        ? disruption.parts?.includes(parts[order.part].id)
        : disruption.suppliers?.includes(suppliers[sourcing.supplier[order.part]]?.id);
    if (isListed === false || day < disruption.fromDay || day > disruption.toDay) return order;
    const { slip, ...certain } = order;
    switch (disruption.kind) {
      case 'supply-held':
        return { ...certain, dueDay: disruption.toDay + 1 };
      case 'lot-lost':
        return { ...order, quantity: 0 };
      case 'supplier-late':
        return { ...order, dueDay: order.dueDay + disruption.days };
      case 'supplier-short': {
        const missing = Math.round(order.quantity * disruption.share);
        return { ...order, quantity: order.quantity - missing, ordered: order.ordered - missing };
      }
    }
  }
}

/** `state` once `change` has been made to its orders. */
export function withOrders(network: Network, state: TwinState, change: (book: OrderBook) => void): TwinState {
  const book = new OrderBook(network, state.purchasing);
  change(book);
  return { ...state, purchasing: book.purchasing };
}

/** For a state whose stock holds the open day's supply: what came is on order no longer. */
export function withArrivalsBooked(network: Network, state: TwinState): TwinState {
  if (!state.purchasing) return state;
  const today = state.day + 1;
  const book = new OrderBook(network, state.purchasing);
  for (const order of state.purchasing.orders.filter(arrivesToday(state)))
    book.fill([order], order.quantity, today);
  const { disruptions, ...purchasing } = book.purchasing;
  const lasting = disruptions.filter(({ toDay }) => toDay > today);
  return { ...state, purchasing: { ...purchasing, receipts: [], disruptions: lasting } };
}
