import { InputError } from '../../input-error.js';
import type { ReadingOptions } from '../reading-options.js';
import { momentOf, type Unit, unitNamed } from '../sheets/dates.js';
import { type Field, wordOf } from '../sheets/header-words.js';
import {
  type Columns,
  columnsIn,
  findHeader,
  HEADER_SEARCH_ROWS,
  headerFaults,
  unclearColumns,
  isTotal,
  type Vocabulary,
  vocabularyOf,
} from '../sheets/header.js';
import { type Cell, headOf, type Row, type Sheet } from '../sheets/sheet.js';

/** How a sheet of demand is laid out. */
export interface Layout {
  readonly header: Row;
  readonly columns: Columns;
  /** In a wide sheet, what the headers of `valueColumns` name. A long sheet has the one column of quantities. */
  readonly across?: 'date' | 'part';
  readonly valueColumns: readonly number[];
  /** What the date column's header says that its numbers count. */
  readonly unit?: Unit;
}

const FIELDS: readonly Field[] = ['scenario', 'date', 'year', 'depot', 'part', 'quantity'];
/** A wide header may take several rows, with the part's header above the periods'. */
const ROWS_ABOVE = 3;

export async function layoutOf(sheet: Sheet, options: ReadingOptions): Promise<Layout> {
  const rows = await headOf(sheet, HEADER_SEARCH_ROWS);
  if (rows.length === 0) throw new InputError(`${sheet.label} is empty.`);
  const vocabulary = vocabularyOf(FIELDS, options);
  const { row: header, columns } = findHeader(rows, vocabulary);
  const unit = columns.date === undefined ? undefined : unitNamed(wordOf(header.cells[columns.date]));
  const isLong = columns.date !== undefined && columns.quantity !== undefined;
  const layout =
    (isLong ? undefined : (periodsAcross(rows, header, vocabulary) ?? partsAcross(header, columns, unit))) ??
    ({ header, columns, unit, valueColumns: [columns.quantity!] } satisfies Layout);
  const required: Field[] = layout.across ? [] : ['date', 'part', 'quantity'];
  const faults = headerFaults(sheet, layout.header, layout.columns, required);
  if (faults.length) throw unclearColumns(sheet, faults);
  return layout;
}

/** A row for each series and a column for each period. */
function periodsAcross(rows: readonly Row[], named: Row, vocabulary: Vocabulary): Layout | undefined {
  const start = rows.indexOf(named);
  for (const at of [start, start + 1, start + 2].filter((index) => index < rows.length)) {
    const header = rows[at];
    const valueColumns = periodColumns(header.cells, at === start);
    if (valueColumns.length === 0) continue;
    const { part, depot, scenario, date } = rows
      .slice(Math.max(0, at - ROWS_ABOVE), at + 1)
      .map(({ cells }) => columnsIn(cells.slice(0, valueColumns[0]), vocabulary))
      .reduce((above, below) => ({ ...above, ...below }));
    // The one column before the periods needs no name.
    const unnamed = [...Array(valueColumns[0]).keys()].filter((column) => column !== depot);
    const partColumn = part ?? (unnamed.length === 1 && date === undefined ? unnamed[0] : undefined);
    if (partColumn === undefined || (at > start && header.cells[partColumn] !== undefined)) continue;
    const columns = {
      part: partColumn,
      ...(depot !== undefined && { depot }),
      ...(scenario !== undefined && { scenario }),
    };
    return { header, columns, across: 'date', valueColumns };
  }
  return undefined;
}

/** Bare numbers could be years or data, so they pass for periods only on the row that names the other columns. */
function periodColumns(cells: readonly Cell[], allowsNumbers: boolean): number[] {
  const moments = Array.from(cells, (cell) => momentOf(cell, 'day-first') ?? momentOf(cell, 'month-first'));
  const columns = [...moments.keys()].filter((column) => moments[column]);
  const labelled = columns.filter((column) => moments[column]!.isDated || moments[column]!.unit);
  const areYears = columns.every((column) => moments[column]!.value >= 1900);
  return labelled.length > 0 || !allowsNumbers || areYears ? labelled : columns;
}

/** A row for each period and a column for each part. */
function partsAcross(header: Row, columns: Columns, unit?: Unit): Layout | undefined {
  if (columns.date === undefined || columns.part !== undefined) return undefined;
  const valueColumns = [...header.cells.keys()].filter(
    (column) =>
      header.cells[column] !== undefined &&
      !isTotal(header.cells[column]) &&
      !Object.values(columns).includes(column),
  );
  return valueColumns.length ? { header, columns, unit, across: 'part', valueColumns } : undefined;
}
