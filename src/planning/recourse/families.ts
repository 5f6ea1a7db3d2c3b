import type { SubstitutionRule } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { allowsSubstitution } from '../../network/variant.js';

export interface NumberedRule extends SubstitutionRule {
  /** The rule's place in the network's list. */
  readonly index: number;
}

/** By part, the rules under which the outlook's variant lets another part stand in for it. */
export function rulesByWantedPart({ network, variant }: Outlook): NumberedRule[][] {
  const rules = network.parts.map((): NumberedRule[] => []);
  if (allowsSubstitution(variant))
    network.substitutions.forEach((rule, index) => rules[rule.wanted].push({ ...rule, index }));
  return rules;
}

/** Groups the parts so that no rule links two groups. Only shared room then ties one group to another. */
export function substitutionFamilies(partCount: number, rules: readonly SubstitutionRule[]): number[][] {
  const familyOf = Array.from({ length: partCount }, (_, part) => [part]);
  for (const { substitute, wanted } of rules) {
    if (familyOf[substitute] === familyOf[wanted]) continue;
    const merged = [...familyOf[substitute], ...familyOf[wanted]].sort((a, b) => a - b);
    for (const part of merged) familyOf[part] = merged;
  }
  return [...new Set(familyOf)];
}
