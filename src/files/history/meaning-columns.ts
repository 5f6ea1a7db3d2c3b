import type { ReadingOptions } from '../reading-options.js';
import type { Field } from '../sheets/header-words.js';
import { type Columns, columnsIn, vocabularyOf } from '../sheets/header.js';
import type { Cell, Row } from '../sheets/sheet.js';
import { isStatusHeader } from '../sheets/status.js';
import { isUnitName } from '../sheets/units.js';
import { isCustomers, movementKindOf } from './movement-kinds.js';

const MAX_KINDS = 8;

/**
 * The columns of `fields` among the `free` headers. A type or a unit under a header that is not known gives
 * itself away by its cells in `body`.
 */
export function meaningColumns(
  free: readonly Cell[],
  body: readonly Row[],
  fields: readonly Field[],
  options: ReadingOptions,
): Columns {
  const { from, to, ...columns } = columnsIn(free, vocabularyOf([...fields, 'from', 'to'], options));
  if (from !== undefined && to !== undefined && body.some(({ cells }) => isCustomers(cells[to])))
    return { ...columns, from, to };
  const sniff = (field: Field, fits: (cells: Cell[]) => boolean): void => {
    if (!fields.includes(field) || columns[field as keyof typeof columns] !== undefined) return;
    const column = free.findIndex((header, at) => {
      if (header === undefined || isStatusHeader(header) || Object.values(columns).includes(at)) return false;
      const cells = [...new Set(body.flatMap((row) => row.cells[at] ?? []))];
      return cells.length > 0 && cells.length <= MAX_KINDS && fits(cells);
    });
    if (column >= 0) Object.assign(columns, { [field]: column });
  };
  sniff('unit', (cells) => cells.every(isUnitName));
  sniff('movement', (cells) => {
    const kinds = cells.map((cell) =>
      /\d/.test(String(cell)) ? 'unknown' : movementKindOf(cell, undefined),
    );
    return !kinds.includes('unknown') && (kinds.includes('sale') || kinds.includes('order'));
  });
  return columns;
}
