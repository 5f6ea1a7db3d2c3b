import { dateOfDay } from '../network/calendar.js';
import type { Network } from '../network/network.js';
import { activeOn, isOfSupply } from './disruption.js';
import type { TwinEvent } from './events.js';
import { morningOf } from './morning.js';
import { OrderBook } from './purchasing/order-book.js';
import { bookChanged } from './purchasing/order-news.js';
import type { TwinState } from './state.js';
import { SupplySchedule } from './supply.js';
import { countingOn } from './withdrawals.js';

/** An event further ahead than this more likely has a wrong date than a sender that far in front. */
const USUAL_DAYS_EARLY = 7;

/** A day as people know it: its date, or "day 3" without a calendar. */
export function dayName({ calendar }: Network, day: number): string {
  return dateOfDay(calendar, day) ?? `day ${day}`;
}

/** Why `event` will have no effect or not the expected one, as far as its days tell, if it restates no day. */
export function remarkOnDays(network: Network, openDay: number, event: TwinEvent): string | undefined {
  const [itsDay, today] = [dayName(network, event.day), dayName(network, openDay)];
  if (event.day > openDay + USUAL_DAYS_EARLY) {
    return `It is dated ${itsDay} and the open day is ${today}, so it has no effect for ${event.day - openDay} days.`;
  }
  const lastDay = lastDayOf(event);
  if (lastDay < openDay)
    return `It has no effect: it ended with ${dayName(network, lastDay)}, which has closed.`;
  if (event.day >= openDay) return undefined;
  if (event.type === 'day.closed') return `It has no effect: ${itsDay} has closed already.`;
  if (event.type === 'visit.confirmed') return `It has no effect: the books of ${itsDay} cannot take it in.`;
  if (event.type === 'stock.counted')
    return `It has no effect: ${itsDay} has closed and stock has moved since. Send a count for ${today}.`;
  if (event.type === 'demand.reported' && event.lines.length > 0)
    return `${itsDay} has closed, so its units come off the stock but do not count as demand.`;
  return undefined;
}

/** Whether `remarkOnState` can have anything to say about it. */
export function dependsOnState(event: TwinEvent): boolean {
  return ['supply.rescheduled', 'order.changed', 'depot.reopened', 'visit.confirmed'].includes(event.type);
}

/** Why `event` will have no effect, given what the twin knows and the news and confirmations that are `waiting`. */
export function remarkOnState(
  network: Network,
  state: TwinState,
  waiting: readonly TwinEvent[],
  event: TwinEvent,
): string | undefined {
  const others = waiting.filter(({ id }) => id !== event.id);
  if (event.type === 'visit.confirmed') {
    const holds = countingOn(event.day, others).find(
      (each) =>
        each.type === event.type &&
        each.depot === event.depot &&
        each.day === event.day &&
        each.id > event.id,
    );
    return holds && `It has no effect while ${holds.id} confirms the same visit. Withdraw that one.`;
  }
  const known = morningOf(network, { ...state, day: Math.max(state.day, event.day - 1) }, others).state;
  if (event.type === 'supply.rescheduled') {
    const supply = new SupplySchedule(network, known.supplyChanges);
    const part = network.partIndex.get(event.part)!;
    const isOrdered = known.purchasing?.orders.some(
      (each) => each.part === part && each.dueDay === event.fromDay,
    );
    if (isOrdered || supply.withdraw(event.fromDay, part, event.quantity) > 0) return undefined;
    return `It has no effect: no lot of ${event.part} is still due on ${dayName(network, event.fromDay)}.`;
  }
  if (event.type === 'order.changed') {
    const idle = bookChanged(network, new OrderBook(network, known.purchasing), event);
    if (idle.length === 0) return undefined;
    const [{ order, part }] = idle;
    const subject = idle.length < event.lines.length ? `${idle.length} of its lines can have` : 'It has';
    return `${subject} no effect: no such order${order ? ` ${order}` : ''} of ${part} is open.`;
  }
  if (event.type === 'depot.reopened') {
    const day = event.fromDay ?? event.day;
    const closures = activeOn(known.disruptions, 'depot-closed', day);
    if (closures.some(({ depots }) => depots.includes(event.depot))) return undefined;
    return `It has no effect: ${event.depot} is not reported closed on ${dayName(network, day)}.`;
  }
  return undefined;
}

/** The last day of a passing disruption. One of supply has none, as it corrects the stock even afterwards. */
function lastDayOf(event: TwinEvent): number {
  if (event.type === 'vehicles.unavailable') return event.toDay ?? event.fromDay ?? event.day;
  if (event.type !== 'disruption.reported') return Infinity;
  return isOfSupply(event.disruption) ? Infinity : event.disruption.toDay;
}
