import { type Fault, InputError } from '../../input-error.js';
import { unknownId } from '../../network/unknown-id.js';
import type { ReadingOptions } from '../reading-options.js';
import { type Field, FIELDS, HEADER_WORDS, wordOf } from './header-words.js';
import { type Cell, placeOf, quoted, type Row, type Sheet } from './sheet.js';

/** Titles and notes may take this many rows above a header. */
export const HEADER_SEARCH_ROWS = 40;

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
    return { field, word: wordOf(header) };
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

export function columnsIn(cells: readonly Cell[], vocabulary: Vocabulary): Columns {
  const words = Array.from(cells, wordOf);
  const columns: Columns = {};
  for (const [field, known] of vocabulary) {
    const word = known.find((each) => words.includes(each));
    if (word !== undefined) columns[field] = words.indexOf(word);
  }
  return columns;
}

/** The first of the rows that name the most fields. */
export function findHeader(rows: readonly Row[], vocabulary: Vocabulary): { row: Row; columns: Columns } {
  const found = rows
    .slice(0, HEADER_SEARCH_ROWS)
    .map((row) => ({ row, columns: columnsIn(row.cells, vocabulary) }));
  return found.sort((a, b) => Object.keys(b.columns).length - Object.keys(a.columns).length)[0];
}

/** The fields that a header lacks, and those that it has twice. */
export function headerFaults(
  sheet: Sheet,
  header: Row,
  columns: Columns,
  required: readonly Field[],
): Fault[] {
  const words = Array.from(header.cells, wordOf);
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

const TOTAL = /^(grand |sub-? ?|sous-? ?)?(totals?|totaux|sum|somme)( g[eé]n[eé]ral)? ?:?$/i;

export function isTotal(cell: Cell): boolean {
  return typeof cell === 'string' && TOTAL.test(cell);
}

/** A comment, a ruled line, units under the header, or the header again, as exports repeat it on each page. */
export function isFiller({ number, cells }: Row, header: Row): boolean {
  const [first] = cells;
  if (typeof first === 'string' && /^(# |\/\/|[-=`]{3,}$)/.test(first)) return true;
  const isUnit = (cell: Cell): boolean => /^\D{0,10}$/.test(String(cell ?? ''));
  if (number === header.number + 1 && !/^\p{L}/u.test(String(first ?? '')) && cells.every(isUnit))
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
