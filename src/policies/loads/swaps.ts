import { cellOf, type Network } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { allowsSubstitution } from '../../network/variant.js';
import type { Substitution } from '../../twin/dispatch.js';
import type { Counters } from '../../twin/policy.js';

/** A substitution rule at one depot. */
export interface Swap {
  readonly depot: number;
  readonly substitute: number;
  readonly wanted: number;
  readonly unitCost: number;
  /** Against losing the sale. */
  readonly saving: number;
  /** Units of the substitute that are kept for its own customers. */
  readonly reserve: number;
}

/** The substitutions that are cheaper than a lost sale at `depot`, the largest saving first, with no reserves. */
export function savingSwapsAt({ network, variant }: Outlook, depot: number): Swap[] {
  return (allowsSubstitution(variant) ? network.substitutions : [])
    .map(({ substitute, wanted, unitCost }) => {
      const saving = network.lostSaleCost[cellOf(network, depot, wanted)] - unitCost;
      return { depot, substitute, wanted, unitCost, saving, reserve: 0 };
    })
    .filter(({ saving }) => saving > 0)
    .sort((a, b) => b.saving - a.saving);
}

export function savingSwaps(outlook: Outlook): Swap[] {
  return outlook.network.sites.slice(1).flatMap((_, at) => savingSwapsAt(outlook, at + 1));
}

/** Hands out substitutes by `swaps`, updating `stock` and `unmet` (by cell) and telling `onSwap` of each. */
export function followSwaps(
  swaps: readonly Swap[],
  { network, stock, unmet }: Counters & { readonly network: Network },
  onSwap: (swap: Swap, quantity: number) => void,
): void {
  for (const swap of swaps) {
    const asked = cellOf(network, swap.depot, swap.wanted);
    if (unmet[asked] === 0) continue;
    const given = cellOf(network, swap.depot, swap.substitute);
    const quantity = Math.min(unmet[asked], stock[given] - swap.reserve);
    if (quantity <= 0) continue;
    stock[given] -= quantity;
    unmet[asked] -= quantity;
    onSwap(swap, quantity);
  }
}

/** What `swaps` hand out at `counters`, which are left as they are. */
export function substitutionsBy(
  swaps: readonly Swap[],
  network: Network,
  { stock, unmet }: Counters,
): Substitution[] {
  const substitutions: Substitution[] = [];
  followSwaps(
    swaps,
    { network, stock: stock.slice(), unmet: unmet.slice() },
    ({ depot, substitute, wanted }, quantity) => substitutions.push({ depot, substitute, wanted, quantity }),
  );
  return substitutions;
}
