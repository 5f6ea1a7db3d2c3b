// A row for each part and day would be most of a large twin's database. So a day's are packed into its total's row.
import { sumTallies, type Tally, TALLY_FIELDS } from '../../twin/kpis.js';
import { packColumns, readColumns } from './columns.js';

/** `places` are the parts' in the roster. */
export function packPartTallies(
  tallies: readonly Tally[],
  places: readonly number[],
): Uint8Array<ArrayBuffer> {
  const columns = TALLY_FIELDS.map((field) => [field, tallies.map((tally) => tally[field])] as const);
  return packColumns({ places, ...Object.fromEntries(columns) });
}

/** Adds a day's figures to `sums`, which are by place in the roster. */
export function addPartTallies(sums: Tally[], packed: Uint8Array): void {
  const column = readColumns(packed);
  const tallies = Array.from(column('places')!, (place) => (sums[place] ??= { ...NOTHING }));
  for (const field of TALLY_FIELDS) {
    column(field)?.forEach((amount, at) => {
      if (amount !== 0) tallies[at][field] += amount;
    });
  }
}

const NOTHING = sumTallies([]);
