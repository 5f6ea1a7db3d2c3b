import type { Fault } from '../../input-error.js';
import { isErrorCell } from '../sheets/doubtful-cells.js';
import { columnsIn, HEADER_SEARCH_ROWS, isFiller, vocabularyOf } from '../sheets/header.js';
import { isBlank, NumberReader } from '../sheets/numbers.js';
import { placeOf, quoted, type Row, type Sheet, textOf } from '../sheets/sheet.js';
import { mayBeTotal } from '../sheets/totals.js';
import type { ListContext, Sourced } from './lists.js';

/** Stock as a grid, with a row for each part and a column for each site; undefined if `rows` are no such grid. */
export function readStockGrid(
  sheet: Sheet,
  rows: readonly Row[],
  { find, options }: ListContext,
  faults: Fault[],
): Sourced[] | undefined {
  const head = rows.slice(0, HEADER_SEARCH_ROWS);
  const vocabulary = vocabularyOf(['part', 'site'], options);
  const isList = ({ cells }: Row): boolean => Object.keys(columnsIn(cells, vocabulary)).length === 2;
  const sitesIn = ({ cells }: Row): (string | undefined)[] =>
    Array.from(cells, (cell) => find('site', textOf(cell)));
  const header = head.find((row) => new Set(sitesIn(row).filter(Boolean)).size > 1);
  if (!header || head.some(isList)) return undefined;
  const sites = sitesIn(header);
  const partColumn = columnsIn(header.cells, vocabulary).part ?? 0;
  // With sites that are numbers, a row of figures could pass for the header.
  if (sites[partColumn] || find('part', textOf(header.cells[partColumn]))) return undefined;
  header.cells.forEach((cell, column) => {
    if (cell === undefined || column < sites.findIndex(Boolean) || sites[column] || mayBeTotal(cell)) return;
    const message = `not read: ${quoted(cell)} is not a site`;
    if (column !== partColumn) options.onWarning?.({ where: placeOf(sheet, header.number, column), message });
  });

  const body = rows.filter((row) => row.number > header.number && !isFiller(row, header));
  const figures = body.flatMap(({ cells }) => cells.filter((_, column) => sites[column]));
  const numbers = new NumberReader(sheet, new Set(figures), options);
  return body.flatMap((row) => {
    const text = textOf(row.cells[partColumn]);
    const part = find('part', text);
    if (!part && row.cells.some(mayBeTotal)) return [];
    return sites.flatMap((site, column) => {
      const cell = row.cells[column];
      if (!site || cell === undefined || (isBlank(cell) && !isErrorCell(cell))) return [];
      const stock = cell === '-' ? 0 : numbers.read(cell, { isWhole: true });
      if (typeof stock === 'number') return { row, value: { site, part: part ?? text, stock } };
      faults.push({ where: placeOf(sheet, row.number, column, site), message: stock.problem });
      return [];
    });
  });
}
