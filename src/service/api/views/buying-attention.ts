import { sumOf } from '../../../demand/history.js';
import type { Network } from '../../../network/network.js';
import { nextOrderDay, NOT_BOUGHT } from '../../../network/sourcing.js';
import { counted } from '../../../twin/describe-event.js';
import type { Morning } from '../../../twin/morning.js';
import type { OpenOrder } from '../../../twin/purchasing/purchasing.js';
import { dayName } from '../../../twin/remarks.js';
import type { DaySoFar } from '../../../twin/so-far.js';
import { approvalsToday, proposalsOf, savingOf } from '../../buying/proposals.js';
import type { TwinSnapshot } from '../../days/snapshots.js';
import type { AttentionItem } from '../types/attention.js';
import { openOrdersOf } from './buying.js';
import { dated } from './network.js';

const nameOf = ({ suppliers }: Network, supplier: number): string =>
  suppliers[supplier].name ?? suppliers[supplier].id;

/** What a buyer can still do about the warehouse's shortage of a part, if the item's money is to be saved. */
export function withRemedy({ outlook, morning }: DaySoFar, part: number, item: AttentionItem): AttentionItem {
  const { network, leadTimes } = outlook;
  const supplier = network.sourcing.supplier[part];
  const [today, shortFrom] = [morning.day, item.day!];
  const later = morning.state.purchasing?.orders.find(
    (order) => order.part === part && order.dueDay > shortFrom,
  );
  const arrival = today + Math.ceil(leadTimes.mean[part]);
  if (supplier !== NOT_BOUGHT && arrival <= shortFrom) {
    const [lastChance, usualDay] = [
      shortFrom - (arrival - today),
      nextOrderDay(network.suppliers[supplier], today),
    ];
    const when = lastChance > today ? `by ${dayName(network, lastChance)}` : 'today';
    const remedy = `An order placed ${when} is still in time; ${nameOf(network, supplier)} next takes orders on ${dayName(network, usualDay)}.`;
    return { ...item, kind: 'coming-stock-out', message: `${item.message} ${remedy}` };
  }
  if (!later) return item;
  const remedy = `Order ${later.order} is due on ${dayName(network, later.dueDay)}: ask for it sooner.`;
  return { ...item, kind: 'coming-stock-out', message: `${item.message} ${remedy}` };
}

/** One for each supplier that has proposals and no approved order today. A simulated twin orders by itself. */
export function ordersToPlace(twin: TwinSnapshot, morning: Morning): AttentionItem[] {
  const { network } = twin;
  if (!twin.state.isReal) return [];
  const done = new Set(approvalsToday(twin).map(({ approvedFor }) => approvedFor));
  return proposalsOf(twin).flatMap((lines, supplier): AttentionItem | [] => {
    const { id } = network.suppliers[supplier];
    if (lines.length === 0 || done.has(id)) return [];
    const next = dayName(network, nextOrderDay(network.suppliers[supplier], morning.day + 1));
    const urgent = lines.filter(
      ({ reason }) => reason?.runOutDay !== undefined && reason.runOutDay <= morning.day + reason.coverDays,
    );
    const stake =
      urgent.length > 0 ? ` ${counted(urgent.length, 'part')} would run out before that order came.` : '';
    return {
      key: `order-to-place/${id}`,
      kind: 'order-to-place',
      message: `${nameOf(network, supplier)} takes orders today, and next on ${next}: ${counted(lines.length, 'line')} to approve.${stake}`,
      money: savingOf(lines),
      supplier: id,
      ...dated(network, morning.day),
    };
  });
}

/** One for each supplier. At stake is what the `shortages` of the late parts would lose. */
export function lateOrders(
  network: Network,
  morning: Morning,
  shortages: readonly AttentionItem[],
): AttentionItem[] {
  const bySupplier = new Map<number, OpenOrder[]>();
  for (const order of openOrdersOf(morning).filter(({ dueDay }) => dueDay < morning.day)) {
    const supplier = network.sourcing.supplier[order.part];
    (bySupplier.get(supplier) ?? bySupplier.set(supplier, []).get(supplier)!).push(order);
  }
  return [...bySupplier].map(([supplier, orders]) => {
    const [oldest] = orders;
    const id = supplier === NOT_BOUGHT ? undefined : network.suppliers[supplier].id;
    const parts = new Set(orders.map(({ part }) => network.parts[part].id));
    const short = shortages.filter(({ part }) => parts.has(part!.id));
    const [from, days] = [
      id ? ` from ${nameOf(network, supplier)}` : '',
      counted(morning.day - oldest.dueDay, 'day'),
    ];
    const what =
      orders.length === 1
        ? `Order ${oldest.order}${from} is ${days} late, with ${counted(oldest.quantity, 'unit')} of ${network.parts[oldest.part].id}.`
        : `${counted(orders.length, 'order line')}${from} are late, the oldest by ${days}.`;
    return {
      key: `late-order/${id ?? ''}`,
      kind: 'late-order',
      message: `${what} Record the receipt, or a new date.`,
      money: short.length > 0 ? sumOf(short, ({ money = 0 }) => money) : undefined,
      supplier: id,
      ...dated(network, oldest.dueDay),
    };
  });
}
