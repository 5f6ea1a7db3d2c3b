/** Spreadsheets drop leading zeros, and people drop capitals and accents. */
function loose(id: string): string {
  return id
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/^0+(?=\d+$)/, '');
}

/**
 * Finds the site or part that a cell means: the one with that id, else the only one whose id, or failing
 * that whose name, differs from it in letter case, accents or leading zeros alone.
 */
export function idMatcher(
  rows: readonly { id: string; name?: string }[],
): (text: string) => string | undefined {
  const ids = new Set(rows.map(({ id }) => id));
  const [byId, byName] = (['id', 'name'] as const).map((field) => {
    const index = new Map<string, string | null>();
    for (const row of rows) {
      const key = loose(row[field] ?? '');
      if (key) index.set(key, index.has(key) ? null : row.id);
    }
    return index;
  });
  return (text) => (ids.has(text) ? text : (byId.get(loose(text)) ?? byName.get(loose(text)) ?? undefined));
}
