import { cellOf, type Network, type SubstitutionRule } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { allowsSubstitution } from '../../network/variant.js';
import type { Substitution } from '../../twin/dispatch.js';
import type { Counters } from '../../twin/policy.js';

/** A substitution rule as it applies at one depot's counter. */
export interface CounterOption extends SubstitutionRule {
  readonly depot: number;
  /** Against losing the sale. */
  readonly saving: number;
}

/** Which substitutes are handed out, in this order, and how many of each are kept for its own customers. */
export interface CounterRule {
  readonly options: readonly CounterOption[];
  readonly reserveFor: (option: CounterOption) => number;
}

/** The substitutions that are cheaper than a lost sale at `depot`, the largest saving first. */
export function optionsAt({ network, variant }: Outlook, depot: number): CounterOption[] {
  return (allowsSubstitution(variant) && depot > 0 ? network.substitutions : [])
    .map(({ substitute, wanted, unitCost }) => {
      const saving = network.lostSaleCost[cellOf(network, depot, wanted)] - unitCost;
      return { depot, substitute, wanted, unitCost, saving };
    })
    .filter(({ saving }) => saving > 0)
    .sort((a, b) => b.saving - a.saving);
}

/** The rule that substitutes wherever that is cheaper than a lost sale. */
export function withoutReserves(outlook: Outlook): CounterRule {
  return {
    options: outlook.network.sites.flatMap((_, site) => optionsAt(outlook, site)),
    reserveFor: () => 0,
  };
}

/** Hands out substitutes by the rule, updating `stock` and `unmet` (by cell) and telling `onHandOut` of each. */
export function handOut(
  { options, reserveFor }: CounterRule,
  network: Network,
  { stock, unmet }: Counters,
  onHandOut: (option: CounterOption, quantity: number) => void,
): void {
  for (const option of options) {
    const asked = cellOf(network, option.depot, option.wanted);
    const given = cellOf(network, option.depot, option.substitute);
    if (unmet[asked] === 0 || stock[given] === 0) continue;
    const quantity = Math.min(unmet[asked], stock[given] - reserveFor(option));
    if (quantity <= 0) continue;
    stock[given] -= quantity;
    unmet[asked] -= quantity;
    onHandOut(option, quantity);
  }
}

/** What `rule` hands out at these counters, which are left as they are. */
export function substitutionsBy(
  rule: CounterRule,
  network: Network,
  { stock, unmet }: Counters,
): Substitution[] {
  const substitutions: Substitution[] = [];
  handOut(
    rule,
    network,
    { stock: stock.slice(), unmet: unmet.slice() },
    ({ depot, substitute, wanted }, quantity) => substitutions.push({ depot, substitute, wanted, quantity }),
  );
  return substitutions;
}
