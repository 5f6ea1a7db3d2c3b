import { meanOf } from '../../demand/law.js';
import type { NetworkSpec } from '../../network/spec.js';
import { successorsOf } from '../../network/supersession.js';

/**
 * By replaced part, the current one that inherits its past sales. A network adds a replaced part's law to its
 * successor's, so where a user gave either a law, each keeps its own history and no sale counts twice or not at all.
 */
export function heirsOf({ sites, parts, items }: NetworkSpec): Map<string, string> {
  const successors = successorsOf(parts, new Map(parts.map(({ id }, at) => [id, at])));
  const heirs = new Map(
    parts.flatMap(({ id }, at) => (successors[at] < 0 ? [] : [[id, parts[successors[at]].id]])),
  );
  const warehouse = sites.find(({ role }) => role === 'warehouse')!.id;
  const hasOwnLaw = new Set<string>();
  for (const { site, part, demand, evidenceDays } of items) {
    if (site === warehouse || !demand || evidenceDays !== undefined) continue;
    // An earlier fit leaves a replaced part with no demand.
    if (!heirs.has(part) || [demand].flat().some((law) => meanOf(law) > 0)) hasOwnLaw.add(part);
  }
  return new Map([...heirs].filter((pair) => !pair.some((part) => hasOwnLaw.has(part))));
}
