import { InputError } from '../../input-error.js';
import type { ReadingOptions } from '../reading-options.js';
import { type Unit, unitNamed } from '../sheets/dates.js';
import { type Field, headerWordOf, namesMoney, namesUnits, wordOf } from '../sheets/header-words.js';
import {
  type Columns,
  findHeader,
  HEADER_SEARCH_ROWS,
  headerFaults,
  unclearColumns,
  vocabularyOf,
} from '../sheets/header.js';
import { type Cell, headOf, type Row, type Sheet } from '../sheets/sheet.js';
import { mayBeTotal, totalledIn } from '../sheets/totals.js';
import { UNIT_FIELDS } from '../sheets/units.js';
import { depotsAcross } from './depots-across.js';
import { settleColumns } from './long-columns.js';
import { meaningColumns } from './meaning-columns.js';
import { periodsAcross } from './wide-layout.js';

/** How a sheet of demand is laid out. */
export interface Layout {
  readonly header: Row;
  readonly columns: Columns;
  /** The columns that say what a row's quantity means, and those that the caller asked for. */
  readonly extra: Columns;
  /** In a wide sheet, what the headers of `valueColumns` name. A long sheet has the one column of quantities. */
  readonly across?: 'date' | 'part' | 'depot';
  readonly valueColumns: readonly number[];
  /** The depot of each of `valueColumns`, where the header names them. */
  readonly depots?: readonly string[];
  /** What the date column's header says that its numbers count. */
  readonly unit?: Unit;
  /** Where a wide sheet has several figures for a period, the one that is read. With a column, each has its own row. */
  readonly measure?: { readonly name: string; readonly column?: number };
  /** The quantity is read from a second column, which has it in the unit of stock. */
  readonly isInStockUnits: boolean;
  /** The rows above the header. */
  readonly titles: readonly Row[];
  /** The first cells of the columns of money, which show how the sheet writes numbers. */
  readonly amounts: readonly Cell[];
}

export interface LayoutNeeds {
  /** One day's file need not name its date. */
  readonly isDateOptional?: boolean;
  readonly extra?: readonly Field[];
  readonly isDepot?: (text: string) => boolean;
}

export type Shape = Omit<Layout, 'extra' | 'titles' | 'amounts' | 'isInStockUnits'>;

const FIELDS: readonly Field[] = ['scenario', 'date', 'year', 'depot', 'part', 'quantity'];
const MEANINGS: readonly Field[] = ['movement', 'inflow', ...UNIT_FIELDS];

export async function layoutOf(
  sheet: Sheet,
  options: ReadingOptions,
  needs: LayoutNeeds = {},
): Promise<Layout> {
  const rows = withoutPageFilters(await headOf(sheet, HEADER_SEARCH_ROWS));
  if (rows.length === 0) throw new InputError(`${sheet.label} is empty.`);
  const vocabulary = vocabularyOf(FIELDS, options);
  const { row: header, columns: named } = findHeader(rows, vocabulary);
  const columns = settleColumns(header, rows, named, options);
  const unit = columns.date === undefined ? undefined : unitNamed(wordOf(header.cells[columns.date]));
  const isLong = columns.quantity !== undefined && (columns.date !== undefined || needs.isDateOptional);
  const shape: Shape = (isLong
    ? undefined
    : (periodsAcross(sheet, rows, header, vocabulary) ??
      partsAcross(header, columns, unit) ??
      depotsAcross(rows, { header, columns, unit }, vocabulary, needs.isDepot))) ?? {
    header,
    columns,
    unit,
    valueColumns: [columns.quantity!],
  };
  const required: Field[] = shape.across
    ? []
    : needs.isDateOptional
      ? ['part', 'quantity']
      : ['date', 'part', 'quantity'];
  const faults = headerFaults(sheet, shape.header, shape.columns, required);
  if (faults.length) throw unclearColumns(sheet, faults);

  const taken = [...Object.values(shape.columns), ...shape.valueColumns, shape.measure?.column];
  const free = Array.from(shape.header.cells, (cell, column) => (taken.includes(column) ? undefined : cell));
  const isInStockUnits =
    !shape.across &&
    vocabularyOf(['baseQuantity'], options)
      .get('baseQuantity')!
      .includes(headerWordOf(header.cells[columns.quantity!]));
  const fields = [...MEANINGS, ...(needs.extra ?? [])].filter(
    (field) => !isInStockUnits || !UNIT_FIELDS.some((each) => each === field),
  );
  const titles = rows.filter(({ number }) => number < shape.header.number);
  const body = rows.slice(titles.length + 1);
  const amounts = free.flatMap((cell, column) =>
    namesMoney(cell) ? body.map(({ cells }) => cells[column]) : [],
  );
  return { ...shape, titles, amounts, isInStockUnits, extra: meaningColumns(free, body, fields, options) };
}

/** Above a pivot table, `Branch | (All)` is no header. */
function withoutPageFilters(rows: readonly Row[]): readonly Row[] {
  const isFilter = ({ cells }: Row): boolean => cells.length === 2 && /^\(.+\)$/.test(String(cells[1]));
  return rows.slice(
    Math.max(
      0,
      rows.findIndex((row) => !isFilter(row)),
    ),
  );
}

function isSummary(header: Cell): boolean {
  const label = totalledIn(header) ?? String(header);
  return (
    mayBeTotal(header) ||
    (/^\p{L}+$/u.test(label) && (namesMoney(label) || (label !== header && namesUnits(label))))
  );
}

/** A row for each period and a column for each part. */
function partsAcross(header: Row, columns: Columns, unit?: Unit): Shape | undefined {
  if (columns.date === undefined || columns.part !== undefined) return undefined;
  const valueColumns = [...header.cells.keys()].filter(
    (column) =>
      header.cells[column] !== undefined &&
      !isSummary(header.cells[column]) &&
      !Object.values(columns).includes(column),
  );
  return valueColumns.length ? { header, columns, unit, across: 'part', valueColumns } : undefined;
}
