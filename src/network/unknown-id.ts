import { distance } from 'fastest-levenshtein';

/** Says that `id` names no such `kind` of thing, and suggests the known id that it may be a slip for. */
export function unknownId(kind: string, id: string, known: Iterable<string>): string {
  const typed = id.toLowerCase();
  let nearest: string | undefined;
  let fewestEdits = Math.max(1, Math.floor(id.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(typed, candidate.toLowerCase());
    if (edits < fewestEdits) [nearest, fewestEdits] = [candidate, edits];
  }
  const hint = nearest === undefined ? '' : `; did you mean ${JSON.stringify(nearest)}?`;
  return `unknown ${kind} ${JSON.stringify(id)}${hint}`;
}
