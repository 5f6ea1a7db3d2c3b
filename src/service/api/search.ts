interface Named {
  readonly id: string;
  readonly name?: string;
}

/** No name has more, and each is looked for in every row. */
const MAX_WORDS = 20;

const foldedTexts = new WeakMap<readonly Named[], string[]>();

/** Without case and accents: "kenitra" finds Kénitra. */
const folded = (text: string): string => text.normalize('NFD').replaceAll(/\p{M}/gu, '').toLowerCase();

function wordsOf(search: string | null | undefined): string[] {
  return folded(search ?? '')
    .split(/\s+/)
    .filter(Boolean)
    .slice(0, MAX_WORDS);
}

/** Tells by its index whether a thing's id or name holds every word of `search`. */
export function matcherOf(
  things: readonly Named[],
  search: string | null | undefined,
): (index: number) => boolean {
  const words = wordsOf(search);
  if (words.length === 0) return () => true;
  if (!foldedTexts.has(things))
    foldedTexts.set(
      things,
      things.map(({ id, name }) => folded(`${id} ${name ?? ''}`)),
    );
  const texts = foldedTexts.get(things)!;
  return (index) => words.every((word) => texts[index].includes(word));
}

/** The indices of the things that `search` finds. */
export function found(things: readonly Named[], search: string | null | undefined): number[] {
  return [...things.keys()].filter(matcherOf(things, search));
}
