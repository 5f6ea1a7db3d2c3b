import { distance } from 'fastest-levenshtein';

/** In pairs of characters compared: some twenty hints among 5,000 part numbers, or a twentieth of a second. */
const HINT_WORK = 30_000_000;
/** What looking at a known id costs, however short it is. */
const WORK_A_CANDIDATE = 100;

type Describe = (kind: string, id: string, known: Iterable<string>) => string;

/** Says that `id` names no such `kind` of thing, and suggests the known id that it may be a slip for. */
export const unknownId: Describe = (kind, id, known) => unknownIds()(kind, id, known);

/**
 * `unknownId` for all the ids of one input. A hint compares an id with every known one, so they share
 * a budget of work, and the ids that come after it is spent get none.
 */
export function unknownIds(): Describe {
  let workLeft = HINT_WORK;

  function nearestTo(id: string, known: Iterable<string>): string | undefined {
    const typed = id.toLowerCase();
    let nearest: string | undefined;
    let fewestEdits = Math.max(1, Math.floor(id.length / 3)) + 1;
    for (const candidate of known) {
      const mayBeNearer = Math.abs(candidate.length - id.length) < fewestEdits;
      workLeft -= WORK_A_CANDIDATE + (mayBeNearer ? id.length * candidate.length : 0);
      if (workLeft < 0) return undefined;
      const edits = mayBeNearer ? distance(typed, candidate.toLowerCase()) : Infinity;
      if (edits < fewestEdits) [nearest, fewestEdits] = [candidate, edits];
    }
    return nearest;
  }

  return (kind, id, known) => {
    const nearest = nearestTo(id, known);
    const hint = nearest === undefined ? '' : `; did you mean ${JSON.stringify(nearest)}?`;
    return `unknown ${kind} ${JSON.stringify(id)}${hint}`;
  };
}
