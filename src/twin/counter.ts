import { cellOf, type Network, type SubstitutionRule } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { allowsSubstitution } from '../network/variant.js';
import type { Amounts } from './amounts.js';
import { BrokenRule } from './broken-rule.js';
import type { Substitution } from './dispatch.js';
import type { Counters } from './policy.js';

interface RuleBook {
  /** By `substitute * partCount + wanted`. */
  readonly byPair: ReadonlyMap<number, SubstitutionRule>;
  readonly preferred: readonly SubstitutionRule[];
}

const ruleBooks = new WeakMap<Network['substitutions'], RuleBook>();

function ruleBookOf({ substitutions, partCount }: Network): RuleBook {
  let book = ruleBooks.get(substitutions);
  if (!book) {
    book = {
      byPair: new Map(substitutions.map((rule) => [rule.substitute * partCount + rule.wanted, rule])),
      preferred: substitutions.filter(({ preferred }) => preferred),
    };
    ruleBooks.set(substitutions, book);
  }
  return book;
}

/** The rule under which `substitute` may stand in for `wanted`, if there is one. */
export function ruleFor(
  network: Network,
  { substitute, wanted }: Pick<Substitution, 'substitute' | 'wanted'>,
): SubstitutionRule | undefined {
  const rule = ruleBookOf(network).byPair.get(substitute * network.partCount + wanted);
  return rule?.wanted === wanted ? rule : undefined;
}

/** Serves `orders` from each part's own `stock`; both by cell. */
export function sellOwnStock(stock: Float64Array, orders: Float64Array): Counters {
  const counters = { stock: stock.slice(), unmet: orders.slice() };
  sell(counters);
  return counters;
}

/** The counters once `stock` has served the outlook's waiting customers and `orders`, as a day serves them. */
export function countersAfter(
  { network, waiting = [] }: Outlook,
  stock: Float64Array,
  orders: Float64Array,
): Counters {
  const counters = { stock: stock.slice(), unmet: orders.slice() };
  for (const { cell, units } of waiting) counters.unmet[cell] += units;
  serve(network, counters);
  return counters;
}

/** Serves what is unmet, in place: with replaced parts' stock, which is returned, and then with each part's own. */
export function serve(network: Network, counters: Counters): Substitution[] {
  const usedUp: Substitution[] = [];
  for (const { substitute, wanted } of ruleBookOf(network).preferred) {
    for (let depot = 1; depot < network.siteCount; depot++) {
      const quantity = handOver(network, counters, { depot, substitute, wanted, quantity: Infinity });
      if (quantity > 0) usedUp.push({ depot, substitute, wanted, quantity });
    }
  }
  sell(counters);
  return usedUp;
}

function sell({ stock, unmet }: Counters): void {
  for (let cell = 0; cell < unmet.length; cell++) {
    if (unmet[cell] === 0) continue;
    const sold = Math.min(stock[cell], unmet[cell]);
    stock[cell] -= sold;
    unmet[cell] -= sold;
  }
}

/** Hands over as much of a substitution as the counters allow, in place, and returns how many units. */
function handOver(network: Network, { stock, unmet }: Counters, offer: Substitution): number {
  const given = cellOf(network, offer.depot, offer.substitute);
  const asked = cellOf(network, offer.depot, offer.wanted);
  const quantity = Math.min(offer.quantity, stock[given], unmet[asked]);
  if (!(quantity > 0)) return 0;
  stock[given] -= quantity;
  unmet[asked] -= quantity;
  return quantity;
}

/** Substitutes wherever that is cheaper than losing the sale, the largest saving first. */
export function substituteWhereCheaper({ network, variant }: Outlook, counters: Counters): Substitution[] {
  if (!allowsSubstitution(variant)) return [];
  const left = { stock: counters.stock.slice(), unmet: counters.unmet.slice() };
  const substitutions: Substitution[] = [];
  for (let depot = 1; depot < network.siteCount; depot++) {
    const first = cellOf(network, depot, 0);
    const saving = (rule: SubstitutionRule): number =>
      network.lostSaleCost[first + rule.wanted] - rule.unitCost;
    const useful = network.substitutions.filter(
      (rule) => left.unmet[first + rule.wanted] > 0 && saving(rule) > 0,
    );
    for (const { substitute, wanted } of useful.sort((a, b) => saving(b) - saving(a))) {
      const quantity = handOver(network, left, { depot, substitute, wanted, quantity: Infinity });
      if (quantity > 0) substitutions.push({ depot, substitute, wanted, quantity });
    }
  }
  return substitutions;
}

/**
 * Hands out `offers` in place, adds to `costs` (by the cell that was wanted), and returns what was handed out.
 * Throws a BrokenRule if one is not listed, not in stock or not needed. On a day that `yields` to facts, whose
 * stock or demand may have been restated, each goes as far as it still can.
 */
export function handOutSubstitutes(
  { network, variant, firstDay }: Outlook,
  counters: Counters,
  offers: readonly Substitution[],
  costs: Amounts,
  yields: boolean,
): Substitution[] {
  return offers.flatMap((offer) => {
    const rule = ruleFor(network, offer);
    // A replaced part's stock has been used up already, whatever the policy made of it.
    if (rule?.preferred) return [];
    const quantity = handOver(network, counters, offer);
    if (yields && quantity === 0) return [];
    if (!rule || !allowsSubstitution(variant) || !Number.isInteger(offer.quantity) || offer.quantity < 1) {
      throw new BrokenRule(firstDay, 'a substitution is not a whole quantity under a listed rule');
    }
    if (!yields && quantity < offer.quantity) {
      const where = network.sites[offer.depot]?.id;
      throw new BrokenRule(firstDay, `a substitution at ${where} exceeds stock or unmet demand`);
    }
    costs.add(cellOf(network, offer.depot, offer.wanted), quantity * rule.unitCost);
    return { ...offer, quantity };
  });
}
