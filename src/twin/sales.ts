import { cellOf, type Network } from '../network/network.js';
import type { Substitution } from './dispatch.js';

/** One line of `sales.recorded`. */
export interface Sale {
  readonly event: string;
  readonly site: number;
  readonly part: number;
  /** The part that was asked for: `part`, unless that stood in for another. */
  readonly wanted: number;
  /** Units of `part` handed over; negative when brought back. */
  readonly quantity: number;
  /** Units of `wanted` asked for and not had. */
  readonly unmet: number;
}

/** Arrays are by cell. */
export interface BookedSales {
  readonly stock: Float64Array;
  /** A return does not lower it: the customer who bought the part had to be served all the same. */
  readonly demand: Float64Array;
  readonly unmet: Float64Array;
  readonly substitutions: readonly Substitution[];
  readonly substitutionCost: Float64Array;
  /** Where more left than the book held, and the units that it takes to bring the book back to 0. */
  readonly shortfalls: readonly { readonly cell: number; readonly units: number }[];
}

/** Takes `sales` off `stock`, in no order: a sale is a fact, and the book gives way to it. */
export function bookSales(network: Network, opening: Float64Array, sales: readonly Sale[]): BookedSales {
  const stock = opening.slice();
  const [demand, unmet, substitutionCost] = [0, 0, 0].map(() => new Float64Array(stock.length));
  const substitutions: Substitution[] = [];
  for (const { site, part, wanted, quantity, unmet: missed } of sales) {
    const asked = cellOf(network, site, wanted);
    stock[cellOf(network, site, part)] -= quantity;
    demand[asked] += Math.max(0, quantity) + missed;
    unmet[asked] += missed;
    if (wanted === part || quantity <= 0) continue;
    const rule = network.substitutions.find((each) => each.substitute === part && each.wanted === wanted);
    substitutionCost[asked] += quantity * (rule?.unitCost ?? 0);
    substitutions.push({ depot: site, substitute: part, wanted, quantity });
  }
  const shortfalls: { cell: number; units: number }[] = [];
  stock.forEach((units, cell) => {
    if (units >= 0) return;
    shortfalls.push({ cell, units: -units });
    stock[cell] = 0;
  });
  return { stock, demand, unmet, substitutions, substitutionCost, shortfalls };
}
