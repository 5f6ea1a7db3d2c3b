/** Spreadsheets drop leading zeros or add `.0`, and people drop capitals and accents. */
function loose(id: string): string {
  return id
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/(?<=^\d+)\.0$/, '')
    .replace(/^0+(?=\d+$)/, '');
}

/** Odoo's `[PAD] Brake pads` and `WH/Stock/Shelf 1`, and the last step of QuickBooks' `Brakes:PAD`. */
const CERTAIN = [
  /^\[(.+?)\]/,
  /\[([^[]+)\]$/,
  /^(.+?)\/(?:stock|bestand|existencias)(?:\/|$)/i,
  /^[^:]+(?::[^:]+)*:(\S[^:]*)$/,
];
/** Where an id may end and a name begin, or the other way round. */
const SEPARATOR = / [-–—|/] |: | ?\(| /g;

/**
 * Finds the site or part that a cell means: the one with that id, else the only one whose id, or failing
 * that whose name, differs from it in letter case, accents or leading zeros alone, else the one whose id and
 * name it shows together.
 */
export function idMatcher(
  rows: readonly { id: string; name?: string }[],
): (text: string) => string | undefined {
  const names = new Map(rows.map(({ id, name }) => [id, loose(name ?? '')]));
  const [byId, byName] = (['id', 'name'] as const).map((field) => {
    const index = new Map<string, string | null>();
    for (const row of rows) {
      const key = loose(row[field] ?? '');
      if (key) index.set(key, index.has(key) ? null : row.id);
    }
    return index;
  });
  const withId = (text: string): string | undefined =>
    names.has(text) ? text : (byId.get(loose(text)) ?? undefined);

  /** `PAD - rear` may be another part than PAD, so the rest has to agree with the name, if there is one. */
  const withIdAndName = (id: string | undefined, rest: string, separator: string): string | undefined => {
    if (id === undefined) return undefined;
    const [name, shown] = [names.get(id)!, loose(rest)];
    if (separator === ' ') return name === shown ? id : undefined;
    return shown.includes(name) || (shown.length > 3 && name.includes(shown)) ? id : undefined;
  };

  const inDisplayName = (text: string): string | undefined => {
    const certain = CERTAIN.map((form) => withId(form.exec(text)?.[1].trim() ?? '')).find(Boolean);
    if (certain) return certain;
    const found = new Set<string | undefined>();
    for (const { 0: separator, index } of text.matchAll(SEPARATOR)) {
      const [left, after] = [text.slice(0, index), text.slice(index + separator.length)];
      const right = separator.endsWith('(') ? after.replace(/\)$/, '') : after;
      found
        .add(withIdAndName(withId(left), right, separator))
        .add(withIdAndName(withId(right), left, separator));
    }
    found.delete(undefined);
    return found.size === 1 ? [...found][0] : undefined;
  };

  return (text) => withId(text) ?? byName.get(loose(text)) ?? inDisplayName(text.slice(0, 200));
}
