import { cellOf, type Network, WAREHOUSE } from '../network/network.js';
import { closedDepots } from './conditions.js';
import type { TwinEvent } from './events.js';
import { withNews } from './news.js';
import type { TwinState } from './state.js';
import { type Correction, StockBook } from './stock-book.js';

/** The open day once its events are in, before any decision. */
export interface Morning {
  readonly day: number;
  /** Yesterday's state, with the day's news and corrections. */
  readonly state: TwinState;
  /** The reported demand, by cell. */
  readonly demand: Float64Array;
  readonly closed: readonly number[];
  /** Open depots that have not reported. Their demand is unknown, which is not zero. */
  readonly notReported: readonly number[];
  readonly corrections: readonly Correction[];
}

/** Events take effect by day, then in this order, then by id: never in the order that they arrived. */
const EVENT_ORDER: readonly TwinEvent['type'][] = [
  'disruption.reported',
  'supply.rescheduled',
  'supply.received',
  'vehicles.unavailable',
  'depot.closed',
  'depot.reopened',
  'stock.counted',
  'demand.reported',
  'day.closed',
];

/** Whether the open day can close: every open depot has reported, or an event says not to wait. */
export function isDayComplete(network: Network, state: TwinState, events: readonly TwinEvent[]): boolean {
  const todays = events.filter(({ day }) => day === state.day + 1);
  if (todays.some(({ type }) => type === 'day.closed')) return true;
  // With every depot closed nobody is waited for, and days must not then run away by themselves.
  return todays.length > 0 && openDay(network, state, events).notReported.length === 0;
}

/** Applies the events not yet applied. Those of a later day are not knowable yet, and are passed over. */
export function openDay(network: Network, yesterday: TwinState, events: readonly TwinEvent[]): Morning {
  const day = yesterday.day + 1;
  const books = new StockBook(network, yesterday);
  const demand = new Float64Array(yesterday.stock.length);
  const reported = new Set<number>();
  let state = yesterday;

  for (const event of events.filter((each) => each.day <= day).sort(byEffectOrder)) {
    if (event.type === 'stock.counted') books.count(event);
    else if (event.type === 'demand.reported' && event.day < day) books.takeLateDemand(event);
    else if (event.type === 'demand.reported') {
      const depot = network.siteIndex.get(event.depot)!;
      reported.add(depot);
      for (const { part, quantity } of event.lines) {
        demand[cellOf(network, depot, network.partIndex.get(part)!)] += quantity;
      }
    } else {
      const informed = withNews(network, state, event);
      if (informed.supplyChanges !== state.supplyChanges) books.rebookSupply(event, state, informed);
      state = informed;
    }
  }

  const closed = closedDepots(network, state.disruptions, day);
  const isAwaited = (site: number): boolean =>
    site !== WAREHOUSE && !reported.has(site) && !closed.includes(site);
  return {
    day,
    state: { ...state, stock: books.stock, countedOn: books.countedOn },
    demand,
    closed,
    notReported: [...network.sites.keys()].filter(isAwaited),
    corrections: books.corrections,
  };
}

function byEffectOrder(a: TwinEvent, b: TwinEvent): number {
  return a.day - b.day || EVENT_ORDER.indexOf(a.type) - EVENT_ORDER.indexOf(b.type) || (a.id < b.id ? -1 : 1);
}
