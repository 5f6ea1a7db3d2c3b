import { formatNumber } from '../../format.js';
import { type Fault, InputError } from '../../input-error.js';
import { unknownId } from '../../network/unknown-id.js';
import type { ReadingOptions } from '../reading-options.js';
import { type Field, wordOf, wordsIn } from '../sheets/header-words.js';
import {
  type Columns,
  findHeader,
  headerFaults,
  isFiller,
  isTotal,
  overflowFault,
  vocabularyOf,
} from '../sheets/header.js';
import { type Expected, isBlank, NumberReader } from '../sheets/numbers.js';
import { type Cell, headOf, placeOf, type Row, type Sheet, textOf } from '../sheets/sheet.js';

export interface TableShape {
  /** The first is the table's key. */
  readonly required: readonly Field[];
  readonly optional?: readonly Field[];
  /** The fields whose cells show how the sheet writes numbers. */
  readonly numbers: readonly Field[];
  /** Another field's headers that serve for `id` here. */
  readonly idAlias?: Field;
}

const MAX_ROWS = 1_000_000;
const EXPECTED: Partial<Record<Field, Expected>> = {
  lat: { largest: 180 },
  lon: { largest: 180 },
  stock: { isWhole: true },
  quantity: { isWhole: true },
  capacity: { isWhole: true },
};

export async function allRows(sheet: Sheet): Promise<Row[]> {
  const rows = await headOf(sheet, MAX_ROWS + 1);
  if (rows.length <= MAX_ROWS) return rows;
  throw new InputError(`${sheet.label} has more rows than the limit of ${formatNumber(MAX_ROWS)}.`);
}

/** One of a network's tables. Reading a cell that is wrong adds to `faults` and gives undefined. */
export class Table {
  readonly header: Row;
  readonly rows: readonly Row[];
  /** Whether the header has every column that is needed. */
  readonly isReadable: boolean;
  private readonly columns: Columns;
  private readonly numbers: NumberReader;

  constructor(
    readonly sheet: Sheet,
    all: readonly Row[],
    shape: TableShape,
    readonly faults: Fault[],
    options: ReadingOptions,
  ) {
    const fields = [...shape.required, ...(shape.optional ?? [])];
    const vocabulary = new Map(vocabularyOf(fields, options));
    if (shape.idAlias) {
      vocabulary.set('id', [
        ...vocabulary.get('id')!,
        ...vocabularyOf([shape.idAlias], options).get(shape.idAlias)!,
      ]);
    }
    const { row: header, columns } = findHeader(all, vocabulary);
    const ofHeader = headerFaults(sheet, header, columns, shape.required);
    faults.push(...ofHeader);
    [this.header, this.columns, this.isReadable] = [header, columns, ofHeader.length === 0];
    this.rows = this.isReadable ? all.filter((row) => this.isData(row, shape, options)) : [];
    const cells = this.rows.flatMap((row) => shape.numbers.map((field) => this.cell(row, field)));
    this.numbers = new NumberReader(sheet, new Set(cells), options);
    if (this.isReadable) this.noteUnusedColumns(fields, options);
  }

  cell(row: Row, field: Field): Cell {
    return row.cells[this.columns[field] ?? -1];
  }

  text(row: Row, field: Field): string | undefined {
    return textOf(this.cell(row, field)) || undefined;
  }

  number(row: Row, field: Field): number | undefined {
    const cell = this.cell(row, field);
    if (cell === undefined || isBlank(cell)) return undefined;
    const value = this.numbers.read(cell, EXPECTED[field]);
    return typeof value === 'number' ? value : this.refuse(row, field, value.problem);
  }

  /** The choice that the cell is a word for. Any other text is passed on, for the network's checks to name. */
  choice(row: Row, field: Field, choices: Readonly<Record<string, string>>): string | undefined {
    const word = wordOf(this.cell(row, field));
    return (
      Object.keys(choices).find((choice) => wordsIn(choices[choice]).includes(word)) ?? this.text(row, field)
    );
  }

  refuse(row: Row, field: Field, message: string): undefined {
    this.faults.push({ where: this.placeOf(row, field), message });
    return undefined;
  }

  placeOf(row: Row, field?: string): string {
    const column = this.columns[field as Field];
    if (column !== undefined) return placeOf(this.sheet, row.number, column, this.header.cells[column]);
    return placeOf(this.sheet, row.number) + (field ? `, ${field}` : '');
  }

  private isData(row: Row, shape: TableShape, { onWarning }: ReadingOptions): boolean {
    if (row.number <= this.header.number || isFiller(row, this.header)) return false;
    const overflow = overflowFault(this.sheet, row, this.header);
    if (overflow) this.faults.push(overflow);
    const keys = shape.required.map((field) => this.cell(row, field));
    // A depot may well be called Total, but then its row lacks nothing.
    const isSum =
      (keys.includes(undefined) || (shape.idAlias ?? shape.required[0]) === 'part') &&
      isTotal(row.cells.find((cell) => cell !== undefined));
    if (isSum) onWarning?.({ where: this.placeOf(row), message: 'not read, being a total' });
    return !isSum && Object.values(this.columns).some((column) => row.cells[column] !== undefined);
  }

  /** A misspelt optional column would otherwise be lost without a word. */
  private noteUnusedColumns(fields: readonly Field[], { onWarning }: ReadingOptions): void {
    const absent = fields.filter((field) => this.columns[field] === undefined);
    this.header.cells.forEach((cell, column) => {
      if (cell === undefined || Object.values(this.columns).includes(column)) return;
      const message = `not read: ${unknownId('column', textOf(cell).slice(0, 60), absent)}`;
      onWarning?.({ where: placeOf(this.sheet, this.header.number, column), message });
    });
  }
}
