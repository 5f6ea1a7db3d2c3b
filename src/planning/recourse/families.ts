import type { SubstitutionRule } from '../../network/network.js';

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
