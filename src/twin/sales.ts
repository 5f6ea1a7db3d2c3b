import { cellOf } from '../network/network.js';
import type { Outlook, WaitingOrder } from '../network/outlook.js';
import { Amounts } from './amounts.js';
import { ruleFor } from './counter.js';
import type { Substitution } from './dispatch.js';

/** One line of `sales.recorded`. */
export interface Sale {
  readonly event: string;
  readonly site: number;
  readonly part: number;
  /** The part that was asked for, or its successor: `part`, unless that stood in for another. */
  readonly wanted: number;
  /** Units of `part` handed over; negative when brought back. */
  readonly quantity: number;
  /** Units of `wanted` asked for and not had. */
  readonly unmet: number;
  /** The units went to customers who had been recorded as unmet, if only earlier that day. */
  readonly awaited?: boolean;
}

/** Amounts are by cell. */
export interface BookedSales {
  /** A return does not lower it: the customer who bought the part had to be served all the same. */
  readonly demand: Amounts;
  readonly unmet: Amounts;
  /** The morning's waiting customers, less those who have been handed their parts. */
  readonly waiting: readonly WaitingOrder[];
  readonly substitutions: readonly Substitution[];
  readonly substitutionCost: Amounts;
  /** Where more left than the book held, and the units that it takes to bring the book back to 0. */
  readonly shortfalls: readonly { readonly cell: number; readonly units: number }[];
}

/**
 * Takes `sales` off `stock`, in place and in no order: a sale is a fact, and the book gives way to it. What is
 * handed over goes to the waiting customers first. Their demand has been counted, so only the rest is new.
 */
export function bookSales(
  { network, waiting = [] }: Outlook,
  stock: Float64Array,
  sales: readonly Sale[],
): BookedSales {
  const [demand, unmet, awaited, substitutionCost] = [0, 0, 0, 0].map(() => new Amounts());
  const substitutions: Substitution[] = [];
  for (const { site, part, wanted, quantity, ...sale } of sales) {
    const asked = cellOf(network, site, wanted);
    stock[cellOf(network, site, part)] -= quantity;
    unmet.add(asked, sale.unmet);
    if (quantity <= 0) continue;
    demand.add(asked, quantity);
    if (sale.awaited) awaited.add(asked, quantity);
    if (wanted === part) continue;
    const substitution = { depot: site, substitute: part, wanted, quantity };
    substitutionCost.add(asked, quantity * (ruleFor(network, substitution)?.unitCost ?? 0));
    substitutions.push(substitution);
  }
  const stillWaiting = waiting.flatMap((order) => {
    const served = demand.take(order.cell, order.units);
    awaited.take(order.cell, served);
    return served < order.units ? { ...order, units: order.units - served } : [];
  });
  for (const [cell, units] of awaited) unmet.take(cell, units);
  for (const [cell, units] of unmet) demand.add(cell, units);

  const shortfalls: { cell: number; units: number }[] = [];
  for (let cell = 0; cell < stock.length; cell++) {
    if (stock[cell] >= 0) continue;
    shortfalls.push({ cell, units: -stock[cell] });
    stock[cell] = 0;
  }
  return { demand, unmet, waiting: stillWaiting, substitutions, substitutionCost, shortfalls };
}
