import { type Fault, InputError } from '../../input-error.js';
import { someOf } from '../../network/checks/finding.js';
import { unknownId } from '../../network/unknown-id.js';
import type { ReadingOptions } from '../reading-options.js';
import { type Field, FIELDS, HEADER_WORDS, headerWordOf, isHeaderWord, wordOf } from './header-words.js';
import { type Cell, columnLetters, placeOf, quoted, type Row, type Sheet } from './sheet.js';

/** Titles and notes may take this many rows above a header. */
export const HEADER_SEARCH_ROWS = 40;
const COLUMNS_SHOWN = 30;

/** The column of each field that a header has. */
export type Columns = Partial<Record<Field, number>>;

/** The headers that a table's fields are known by, the user's own first. */
export type Vocabulary = ReadonlyMap<Field, readonly string[]>;

export function vocabularyOf(fields: readonly Field[], { column = [] }: ReadingOptions): Vocabulary {
  const named = column.map((pair) => {
    const [, name, header] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (!name)
      throw new InputError(`--column: expected FIELD=HEADER, as in part=Artikel, not ${quoted(pair)}.`);
    const field = FIELDS.find((known) => wordOf(known) === wordOf(name === 'day' ? 'date' : name));
    if (!field) throw new InputError(`--column: ${unknownId('field', name, FIELDS)}`);
    return { field, word: headerWordOf(header) };
  });
  const taken = named.filter(({ field }) => fields.includes(field)).map(({ word }) => word);
  return new Map(
    fields.map((field) => [
      field,
      [
        ...named.filter((each) => each.field === field).map(({ word }) => word),
        ...HEADER_WORDS[field].filter((word) => !taken.includes(word)),
      ],
    ]),
  );
}

export function isNamedByUser(field: Field, { column = [] }: ReadingOptions): boolean {
  return column.some((pair) => wordOf(pair.split('=')[0]) === wordOf(field));
}

export function columnsIn(cells: readonly Cell[], vocabulary: Vocabulary): Columns {
  const words = Array.from(cells, headerWordOf);
  const columns: Columns = {};
  for (const [field, known] of vocabulary) {
    const word = known.find((each) => words.includes(each));
    if (word !== undefined) columns[field] = words.indexOf(word);
  }
  return columns;
}

interface Header {
  readonly row: Row;
  readonly columns: Columns;
}

/** The first of the rows that name the most fields, joined with the row above or below if the header takes both. */
export function findHeader(rows: readonly Row[], vocabulary: Vocabulary): Header {
  const headerOf = (row: Row): Header => ({ row, columns: columnsIn(row.cells, vocabulary) });
  const count = ({ columns }: Header): number => Object.keys(columns).length;
  const [best] = rows
    .slice(0, HEADER_SEARCH_ROWS)
    .map(headerOf)
    .sort((a, b) => count(b) - count(a));
  const at = rows.indexOf(best.row);
  const known = new Set([...vocabulary.values()].flat());
  for (const [upper, lower] of [
    [best.row, rows[at + 1]],
    [rows[at - 1], best.row],
  ]) {
    if (!upper || !lower || lower.number !== upper.number + 1 || !isWordsOnly(lower)) continue;
    const joined = headerOf(joinRows(upper, lower, known));
    const words = lower.cells.map(headerWordOf).filter((word) => known.has(word));
    // `Sales` over `Amount` and `Qty` names no more fields than before, and nor does `Sold` over the second `Qty`.
    const isClearer =
      lower === best.row
        ? new Set(words).size < words.length && upper.cells.filter(Boolean).length > 1
        : lower.cells[0] === undefined && lower.cells.some(isHeaderWord);
    if (count(joined) > count(best) || (count(joined) === count(best) && isClearer)) return joined;
  }
  return best;
}

function isWordsOnly({ cells }: Row): boolean {
  return cells.every((cell) => !/\p{Nd}/u.test(String(cell ?? '')));
}

/** A cell of the upper row spans the blanks to its right. */
function joinRows(upper: Row, lower: Row, known: ReadonlySet<string>): Row {
  const length = Math.max(upper.cells.length, lower.cells.length);
  const below = Array.from(lower.cells, headerWordOf);
  let above: Cell;
  const cells = Array.from({ length }, (_, column) => {
    const [own, under] = [upper.cells[column], lower.cells[column]];
    above = own ?? above;
    if (under === undefined || above === undefined) return own ?? under;
    const isSpanned =
      own === undefined || (upper.cells[column + 1] === undefined && Boolean(below[column + 1]));
    const isOnlyOne = below.indexOf(below[column]) === below.lastIndexOf(below[column]);
    const readings = [`${above} ${under}`, isOnlyOne ? under : undefined, isSpanned ? undefined : own];
    return readings.find((text) => known.has(headerWordOf(text))) ?? readings[0];
  });
  return { number: lower.number, cells };
}

/** The fields that a header lacks, and those that it has twice. */
export function headerFaults(
  sheet: Sheet,
  header: Row,
  columns: Columns,
  required: readonly Field[],
): Fault[] {
  const words = Array.from(header.cells, headerWordOf);
  const seen = header.cells
    .filter((cell) => cell !== undefined)
    .slice(0, 8)
    .map(quoted)
    .join(', ');
  const missing = required.filter((field) => columns[field] === undefined);
  const twice = Object.values(columns).filter(
    (column) => words[column] && words.lastIndexOf(words[column]) > column,
  );
  return [
    ...missing.map((field) => ({
      where: placeOf(sheet, header.number),
      message: `no ${field} column among ${seen}; name it with --column ${field}=HEADER`,
    })),
    ...twice.map((column) => ({
      where: placeOf(sheet, header.number, words.lastIndexOf(words[column]), header.cells[column]),
      message: 'an earlier column has the same header; rename one',
    })),
  ];
}

export function unclearColumns(sheet: Sheet, faults: readonly Fault[]): InputError {
  return new InputError(`The columns of ${sheet.label} are not clear.`, faults);
}

/** `quantity from "Qty"` for each field, and the headers of the columns that nothing was read from. */
export function describeColumns(
  { cells }: Row,
  columns: Columns,
  unused: readonly number[],
  more: readonly string[],
): string[] {
  const fields = Object.entries(columns).sort((a, b) => a[1] - b[1]);
  const named = fields.map(([field, column]) =>
    wordOf(cells[column]) === wordOf(field)
      ? field
      : `${field} from ${cells[column] === undefined ? `column ${columnLetters(column)}` : quoted(cells[column])}`,
  );
  return [
    `Columns: ${[...named, ...more].join(', ')}.`,
    ...(unused.length
      ? [
          `Not used: ${someOf(
            unused.map((column) => quoted(cells[column])),
            COLUMNS_SHOWN,
          )}.`,
        ]
      : []),
  ];
}

/** A comment, a ruled line, units under the header, or the header again, as exports repeat it on each page. */
export function isFiller({ number, cells }: Row, header: Row): boolean {
  const [first] = cells;
  if (typeof first === 'string' && /^(# |\/\/|[-=`]{3,}$)/.test(first)) return true;
  if (first === undefined && /^-{5,}$/.test(String(cells[1]))) return true;
  const isUnit = (cell: Cell): boolean => /^\P{Nd}{0,10}$/u.test(String(cell ?? ''));
  const isHeading =
    /[\p{L}\d]/u.test(String(first ?? '')) && cells.slice(1).every((cell) => cell === undefined);
  if (
    number === header.number + 1 &&
    !/^\p{L}/u.test(String(first ?? '')) &&
    cells.every(isUnit) &&
    !isHeading
  )
    return true;
  return first === header.cells[0] && header.cells.every((cell, column) => cell === cells[column]);
}

/** In a text file, cells past the header's last mean that a separator has slipped into a value. */
export function overflowFault(sheet: Sheet, { number, cells }: Row, header: Row): Fault | undefined {
  if (!sheet.delimiter || cells.findLastIndex((cell) => cell !== undefined) < header.cells.length)
    return undefined;
  const message = `has more cells than the header; a value that holds ${quoted(sheet.delimiter)} needs quotes`;
  return { where: placeOf(sheet, number), message };
}
