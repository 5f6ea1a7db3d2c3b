import { type OnOrder, scheduledSupply } from '../../network/network.js';
import type { Outlook, WaitingOrder } from '../../network/outlook.js';
import { unitsHeld } from '../value/echelon-stock.js';

/** One part's open orders, and its waiting customers with the oldest first. */
export interface Commitments {
  readonly onOrder: OnOrder[];
  readonly waiting: WaitingOrder[];
}

export interface ComingSupply {
  /** By day offset, what is due and that no waiting customer will take. */
  readonly free: number[];
  /** The units that only a new order can bring to customers in time, and what losing them would cost. */
  readonly owed: number;
  readonly owedCost: number;
}

/** By part. */
export function commitmentsOf({ network, onOrder, waiting = [] }: Outlook): Commitments[] {
  const byPart = network.parts.map((): Commitments => ({ onOrder: [], waiting: [] }));
  for (const order of onOrder) byPart[order.part].onOrder.push(order);
  for (const order of waiting) byPart[order.cell % network.partCount].waiting.push(order);
  return byPart;
}

/** The supply of the first `days` days, once those who wait have had theirs. A new order would come on day offset `arrival`. */
export function comingSupply(
  outlook: Outlook,
  part: number,
  { onOrder, waiting }: Commitments,
  arrival: number,
  days: number,
): ComingSupply {
  const { network, firstDay } = outlook;
  const free = Array.from({ length: days }, (_, day) => scheduledSupply(network, firstDay + day, part));
  for (const { quantity, dueDay } of onOrder)
    if (dueDay - firstDay < days) free[dueDay - firstDay] += quantity;

  let [held, owed, owedCost] = [unitsHeld(outlook, part), 0, 0];
  for (const { cell, day, units } of waiting) {
    let lacking = Math.max(0, units - held);
    held -= units - lacking;
    const lastDay = day + network.waitDays[part] - firstDay;
    for (let due = 0; due <= Math.min(lastDay, days - 1) && lacking > 0; due++) {
      const taken = Math.min(lacking, free[due]);
      free[due] -= taken;
      lacking -= taken;
    }
    if (lastDay < arrival) continue;
    owed += lacking;
    owedCost += lacking * network.lostSaleCost[cell];
  }
  return { free, owed, owedCost };
}
