/** Without case and accents: "kenitra" finds Kénitra. */
const folded = (text: string): string => text.normalize('NFD').replaceAll(/\p{M}/gu, '').toLowerCase();

/** The indices of the things whose id or name holds every word of `search`. */
export function matching(things: readonly { id: string; name: string | null }[], search: string): number[] {
  const words = folded(search).split(/\s+/);
  return things.flatMap(({ id, name }, index) => {
    const text = folded(`${id} ${name ?? ''}`);
    return words.every((word) => text.includes(word)) ? [index] : [];
  });
}
