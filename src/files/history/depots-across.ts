import type { Unit } from '../sheets/dates.js';
import { headerWordOf, mayNameDepot } from '../sheets/header-words.js';
import type { Columns, Vocabulary } from '../sheets/header.js';
import { figureOf } from '../sheets/numbers.js';
import { type Cell, type Row, textOf } from '../sheets/sheet.js';
import { mayBeTotal } from '../sheets/totals.js';
import type { Shape } from './layout.js';

/**
 * A row for each date and part, and a column for each depot. Columns of figures under unknown headers could be
 * anything, so they must be depots that the network has, stand under the word for a depot, or add up to a total.
 */
export function depotsAcross(
  rows: readonly Row[],
  { header, columns, unit }: { header: Row; columns: Columns; unit?: Unit },
  vocabulary: Vocabulary,
  isDepot?: (text: string) => boolean,
): Shape | undefined {
  if (columns.date === undefined || columns.part === undefined || columns.depot !== undefined)
    return undefined;
  const body = rows.filter(({ number }) => number > header.number);
  const isFigure = (cell: Cell): boolean => /^[\d.,\s-]*$/.test(String(cell ?? ''));
  const figures = [...header.cells.keys()].filter((column) => {
    const cell = header.cells[column];
    if (cell === undefined || Object.values(columns).includes(column)) return false;
    return (
      Boolean(isDepot?.(textOf(cell))) ||
      (mayNameDepot(cell) && body.every(({ cells }) => isFigure(cells[column])))
    );
  });
  const isKnown = (column: number): boolean => isDepot?.(textOf(header.cells[column])) ?? false;
  const total = figures.find((column) => !isKnown(column) && mayBeTotal(header.cells[column]));
  const valueColumns = figures.filter((column) => column !== total);
  const isTitled = rows.some(
    ({ number, cells }) =>
      number === header.number - 1 && vocabulary.get('depot')!.includes(headerWordOf(cells[valueColumns[0]])),
  );
  const addsUp = ({ cells }: Row): boolean =>
    valueColumns.reduce((sum, column) => sum + figureOf(cells[column]), 0) === figureOf(cells[total!]);
  const areDepots = valueColumns.some(isKnown) || isTitled || (total !== undefined && body.every(addsUp));
  if (valueColumns.length < 2 || !areDepots) return undefined;
  const depots = valueColumns.map((column) => textOf(header.cells[column]));
  return { header, columns, unit, across: 'depot', valueColumns, depots };
}
