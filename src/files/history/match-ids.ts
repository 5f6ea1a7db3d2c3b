import type { Fault } from '../../input-error.js';
import type { NetworkSpec } from '../../network/spec.js';
import { unknownId } from '../../network/unknown-id.js';
import { headerFaults, unclearColumns } from '../sheets/header.js';
import { idMatcher } from '../sheets/id-matcher.js';
import { quoted } from '../sheets/sheet.js';
import type { Entries } from './entries.js';
import type { Ids } from './history-of.js';

/** A hint compares an id with every known one, so only the first few unknown ids get one. */
const HINTS = 50;

/** The network's id for each depot and part in a sheet, and a fault for each that it does not have. */
export function matchIds(entries: Entries, spec: NetworkSpec): { ids: Ids; unknown: Fault[] } {
  const { sheet, layout, texts, hasDepots } = entries;
  const depots = spec.sites.filter(({ role }) => role === 'depot');
  if (!hasDepots && depots.length > 1) {
    const faults = headerFaults(sheet, layout.header, layout.columns, ['depot']);
    throw unclearColumns(sheet, faults);
  }
  const unknown: Fault[] = [];
  const match = (
    kind: 'depot' | 'part',
    rows: readonly { id: string; name?: string }[],
  ): (string | undefined)[] => {
    const idOf = idMatcher(rows);
    return texts[kind].list.map((text, at) => {
      const id = idOf(text);
      if (id !== undefined) return id;
      const isWarehouse = kind === 'depot' && spec.sites.some((site) => site.id === text);
      const known = unknown.length < HINTS ? rows.map((row) => row.id) : [];
      const message = isWarehouse
        ? `${quoted(text)} is the warehouse, and only depots sell`
        : unknownId(kind, text, known);
      unknown.push(texts[kind].fault(at, message));
      return undefined;
    });
  };
  return {
    ids: { depot: hasDepots ? match('depot', depots) : [depots[0].id], part: match('part', spec.parts) },
    unknown,
  };
}
