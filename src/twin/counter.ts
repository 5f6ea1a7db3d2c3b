import { cellOf, type SubstitutionRule } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { allowsSubstitution } from '../network/variant.js';
import { BrokenRule } from './broken-rule.js';
import type { Substitution } from './dispatch.js';
import type { Counters } from './policy.js';

/** Serves `orders` from each part's own `stock`; both by cell. */
export function sellOwnStock(stock: Float64Array, orders: Float64Array): Counters {
  return {
    stock: stock.map((held, cell) => Math.max(0, held - orders[cell])),
    unmet: orders.map((wanted, cell) => Math.max(0, wanted - stock[cell])),
  };
}

/** Substitutes wherever that is cheaper than losing the sale, the largest saving first. */
export function substituteWhereCheaper({ network, variant }: Outlook, counters: Counters): Substitution[] {
  if (!allowsSubstitution(variant)) return [];
  const stock = counters.stock.slice();
  const unmet = counters.unmet.slice();
  const substitutions: Substitution[] = [];
  for (let depot = 1; depot < network.siteCount; depot++) {
    const first = cellOf(network, depot, 0);
    const saving = (rule: SubstitutionRule): number =>
      network.lostSaleCost[first + rule.wanted] - rule.unitCost;
    const useful = network.substitutions.filter((rule) => unmet[first + rule.wanted] > 0 && saving(rule) > 0);
    for (const { substitute, wanted } of useful.sort((a, b) => saving(b) - saving(a))) {
      const quantity = Math.min(stock[first + substitute], unmet[first + wanted]);
      if (quantity === 0) continue;
      stock[first + substitute] -= quantity;
      unmet[first + wanted] -= quantity;
      substitutions.push({ depot, substitute, wanted, quantity });
    }
  }
  return substitutions;
}

/** The counters at closing time, when what is still unmet is lost. */
export interface ClosedCounters extends Counters {
  /** By the cell of the part that was wanted. */
  readonly substitutionCost: Float64Array;
}

/** As much of `substitutions` as `counters` allow, for a day whose stock or demand has been restated. */
export function stillPossible(
  { network }: Outlook,
  counters: Counters,
  substitutions: readonly Substitution[],
): Substitution[] {
  const stock = counters.stock.slice();
  const unmet = counters.unmet.slice();
  return substitutions.flatMap((each) => {
    const given = cellOf(network, each.depot, each.substitute);
    const asked = cellOf(network, each.depot, each.wanted);
    const quantity = Math.min(each.quantity, stock[given], unmet[asked]);
    stock[given] -= quantity;
    unmet[asked] -= quantity;
    return quantity > 0 ? { ...each, quantity } : [];
  });
}

/** Hands out `substitutions`. Throws a BrokenRule if one is not listed, not in stock or not needed. */
export function handOutSubstitutes(
  { network, variant, firstDay }: Outlook,
  counters: Counters,
  substitutions: readonly Substitution[],
): ClosedCounters {
  const stock = counters.stock.slice();
  const unmet = counters.unmet.slice();
  const substitutionCost = new Float64Array(stock.length);
  for (const { depot, substitute, wanted, quantity } of substitutions) {
    const rule = network.substitutions.find(
      (each) => each.substitute === substitute && each.wanted === wanted,
    );
    if (!rule || !allowsSubstitution(variant) || !Number.isInteger(quantity) || quantity < 1) {
      throw new BrokenRule(firstDay, 'a substitution is not a whole quantity under a listed rule');
    }
    const given = cellOf(network, depot, substitute);
    const asked = cellOf(network, depot, wanted);
    if (!(quantity <= stock[given] && quantity <= unmet[asked])) {
      throw new BrokenRule(
        firstDay,
        `a substitution at ${network.sites[depot]?.id} exceeds stock or unmet demand`,
      );
    }
    stock[given] -= quantity;
    unmet[asked] -= quantity;
    substitutionCost[asked] += quantity * rule.unitCost;
  }
  return { stock, unmet, substitutionCost };
}
