import type { ServiceTarget } from '../spec.js';
import { unknownIds } from '../unknown-id.js';
import { type Draft, type Finding, type Path, someOf } from './finding.js';

/** A `replacedBy` that names no part, or leads back to its own. */
export function successorFindings({ parts }: Draft): Finding[] {
  const rowOf = new Map(parts.flatMap(({ id }, at) => (id === undefined ? [] : [[id, at] as const])));
  const unknownId = unknownIds();
  const findings: Finding[] = [];
  const report = (at: number, message: string): void =>
    void findings.push({ path: ['parts', at, 'replacedBy'], message });
  const seen = new Set<number>();
  parts.forEach(({ replacedBy }, first) => {
    if (replacedBy !== undefined && !rowOf.has(replacedBy))
      report(first, unknownId('part', replacedBy, rowOf.keys()));
    const chain: number[] = [];
    let at: number | undefined = first;
    for (; at !== undefined && !seen.has(at); at = rowOf.get(parts[at].replacedBy ?? '')) {
      seen.add(at);
      chain.push(at);
    }
    if (at === undefined || !chain.includes(at)) return;
    const others = chain.slice(chain.indexOf(at) + 1).map((row) => parts[row].id!);
    report(
      at,
      others.length ? `leads back to this part, by way of ${someOf(others)}` : 'names the part itself',
    );
  });
  return findings;
}

/** A user's own limits on an item's stock that contradict each other, or cannot apply. */
export function limitFindings({ sites, parts, items }: Draft): Finding[] {
  const warehouse = sites.find(({ role }) => role === 'warehouse')?.id;
  const successors = new Map(parts.map(({ id, replacedBy }) => [id, replacedBy]));
  return items.flatMap(({ site, part, minStock = 0, maxStock, neverStock }, at): Finding | [] => {
    const given =
      minStock > 0 ? 'minStock' : maxStock === undefined ? neverStock && 'neverStock' : 'maxStock';
    if (!given) return [];
    const path = ['items', at, given];
    if (site !== undefined && site === warehouse)
      return { path, message: 'applies to depots only: ignored', isWarning: true };
    if (neverStock && minStock > 0)
      return { path, message: `is ${minStock}, but the item is never to be stocked` };
    if (minStock > (maxStock ?? Infinity))
      return { path, message: `is ${minStock}, above the maxStock of ${maxStock}` };
    const successor = successors.get(part);
    if (minStock === 0 || successor === undefined) return [];
    return { path, message: `ignored, as the part is replaced by ${successor}`, isWarning: true };
  });
}

/** Service targets for a class or a depot that there is not, and two for the same. */
export function targetFindings(
  { sites, parts }: Draft,
  targets: readonly ServiceTarget[],
  locate: (path: Path) => string,
): Finding[] {
  const known = {
    class: new Set(parts.flatMap((part) => part.class ?? [])),
    depot: new Set(sites.flatMap(({ id, role }) => (role === 'depot' && id ? id : []))),
  };
  const unknownId = unknownIds();
  const findings: Finding[] = [];
  const firstRows = new Map<string, number>();
  targets.forEach((target, at) => {
    for (const field of ['class', 'depot'] as const) {
      const id = target[field];
      if (id === undefined || known[field].has(id)) continue;
      findings.push({ path: ['serviceTargets', at, field], message: unknownId(field, id, known[field]) });
    }
    const scope = [target.class, target.depot].join('\n');
    const first = firstRows.get(scope);
    if (first === undefined) firstRows.set(scope, at);
    else
      findings.push({
        path: ['serviceTargets', at],
        message: `repeats ${locate(['serviceTargets', first])}`,
      });
  });
  return findings;
}
