import { formatNumber } from '../../format.js';
import type { Fault } from '../../input-error.js';
import type { ReadingOptions } from '../reading-options.js';
import { plainText } from './header-words.js';
import type { LeftOut } from './left-out.js';
import { figureOf } from './numbers.js';
import { type Cell, placeOf, type Row, type Sheet } from './sheet.js';
import { isTotal, mayBeTotal, totalledIn } from './totals.js';

export const NOTE_OR_TOTAL = 'a note or a total';

/** The columns that give a report's rows their place. */
export interface OutlineShape {
  /** Every row of data needs these, in its own cells or from a row above. */
  readonly keys: readonly number[];
  /** The key of the part. Unlike a depot, no part is called Total. */
  readonly part?: number;
  readonly values: readonly number[];
  /** Columns that make a row with no key a line of the one above, such as a batch's number. */
  readonly details?: readonly number[];
  /** Columns that may be written once for a whole order, such as its status. */
  readonly companions?: readonly number[];
}

/** A key's latest value, and the evidence that the report writes it only once. */
interface Parent {
  readonly column: number;
  value?: Cell;
  /** The figures of the rows since the value was written. */
  sum: number;
  /** Rows that wrote the value of the row above again. */
  repeats: number;
  inherited: number;
  /** The first rows in which nothing else was left to the row above. */
  readonly alone: number[];
  firstInherited?: number;
}

/** A blank in fewer rows than these shares is a hole in the data and no way of writing a report. */
const SHARE_IF_NEVER_REPEATED = 0.1;
const SHARE_IF_REPEATED = 0.25;
const MAX_FAULTS = 1000;
const DITTOS = new Set<Cell>(['"', '""', "''", '”', '〃', '-"-', 'ditto', 'Ditto', 'idem', 'Idem', 'dito']);

/**
 * Turns a report into plain rows: merged cells and parents that are written once pass down, and headings and
 * totals are left out. Give it each row in turn, then call `finish`.
 */
export class Outline {
  private readonly parents: Parent[];
  private readonly companions: Set<number>;
  /** The last row that wrote all its keys. */
  private lastWhole: readonly Cell[] = [];
  /** A row with figures that lacks a key: a subtotal if the next row belongs under it, else a fault. */
  private pending?: { row: number; column: number };
  private readonly headings = new Set<string>();
  private rowCount = 0;
  private sum = 0;
  private sinceTotal = 0;

  constructor(
    private readonly sheet: Sheet,
    private readonly header: Row,
    private readonly shape: OutlineShape,
    private readonly faults: Fault[],
    private readonly leftOut: LeftOut,
  ) {
    this.parents = shape.keys
      .toSorted((a, b) => a - b)
      .map((column) => ({ column, sum: 0, repeats: 0, inherited: 0, alone: [] }));
    this.companions = new Set(shape.companions);
  }

  /** The row with all its keys, or undefined if it is not one of data. */
  take(given: Row): Row | undefined {
    const row = this.withoutDittos(this.unmerged(given));
    const { number, cells } = row;
    const blank = this.parents.filter(({ column }) => cells[column] === undefined);
    const { pending } = this;
    this.pending = undefined;
    if (pending && blank[0] === this.parents[0] && blank.length < this.parents.length)
      this.leftOut.add(NOTE_OR_TOTAL, pending.row);
    else if (pending) this.refuseBlank(pending.row, pending.column);

    if (this.isTotalRow(cells, blank)) {
      this.sinceTotal = 0;
      return void this.leftOut.add(NOTE_OR_TOTAL, number);
    }
    const hole = this.isHeading(cells, blank)
      ? blank.at(-1)
      : blank.find((parent) => !this.canInherit(parent, cells));
    if (hole) return void this.takeIncomplete(row, hole, blank.length === this.parents.length);
    const whole = blank.length ? this.inherit(row, blank) : row;
    this.remember(cells, this.figuresIn(cells));
    this.rowCount++;
    if (blank.length) return whole;
    // A column that such a row leaves blank is not written once for the rows below it.
    for (const column of this.companions) if (cells[column] === undefined) this.companions.delete(column);
    this.lastWhole = cells;
    return row;
  }

  finish({ onWarning }: ReadingOptions): void {
    if (this.pending) this.refuseBlank(this.pending.row, this.pending.column);
    for (const { column, repeats, inherited, alone, firstInherited } of this.parents) {
      if (firstInherited === undefined) continue;
      const share = inherited / this.rowCount;
      const isWrittenOnce = repeats
        ? column === this.parents[0].column && share >= SHARE_IF_REPEATED && inherited > 1
        : share >= SHARE_IF_NEVER_REPEATED;
      if (!isWrittenOnce) for (const row of alone) this.refuseBlank(row, column);
      if (!isWrittenOnce && alone.length) continue;
      const others = inherited > 1 ? ` (and ${formatNumber(inherited - 1)} more)` : '';
      onWarning?.({
        where: this.placeOf(firstInherited, column),
        message: `blank, so read as the one above${others}`,
      });
    }
  }

  /** A figure that is merged over several rows counts once. */
  private unmerged(row: Row): Row {
    if (!row.merged) return row;
    const cells = [...row.cells];
    for (const [column, cell] of row.merged) cells[column] = this.shape.values.includes(column) ? 0 : cell;
    return { number: row.number, cells };
  }

  private withoutDittos(row: Row): Row {
    if (!this.parents.some(({ column }) => DITTOS.has(row.cells[column]))) return row;
    const cells = [...row.cells];
    for (const { column, value } of this.parents) if (DITTOS.has(cells[column])) cells[column] = value;
    return { number: row.number, cells };
  }

  /** A depot may well be called Total, and an oil Total Quartz, but then the row lacks nothing and sums up nothing above. */
  private isTotalRow(cells: readonly Cell[], blank: readonly Parent[]): boolean {
    const { part = -1 } = this.shape;
    if (isTotal(cells[part]) || (blank.length > 0 && isTotal(cells.find((cell) => cell !== undefined))))
      return true;
    const lacksKey = blank.some((parent) => !this.canInherit(parent, cells));
    // Odoo heads a group with its name, its count of lines and its sums.
    if (lacksKey && /\S \(\d+\)$/.test(String(cells[0]))) return true;
    if (lacksKey && cells.some((cell) => isTotal(cell) || totalledIn(cell))) return true;
    if (lacksKey && this.parents.some(({ column }) => mayBeTotal(cells[column]))) return true;
    return this.parents.some(({ column }) => {
      const label = totalledIn(cells[column]);
      if (label === undefined) return false;
      const sumsUp = this.sinceTotal !== 0 && this.figuresIn(cells) === this.sinceTotal;
      return (
        sumsUp || this.headings.has(label) || this.parents.some(({ value }) => label === plainText(value))
      );
    });
  }

  /** It has nothing but a parent, and the keys to the right are yet to come. */
  private isHeading(cells: readonly Cell[], blank: readonly Parent[]): boolean {
    if (blank.length === 0 || this.shape.values.some((column) => cells[column] !== undefined)) return false;
    const last = cells.findLastIndex((cell) => cell !== undefined);
    return blank.at(-1)!.column > last && this.shape.keys.includes(last);
  }

  /** A part passes down only to lines that begin to its right; any other key to lines that have a part, or go on to its right. */
  private canInherit({ column, value }: Parent, cells: readonly Cell[]): boolean {
    const { part = -1 } = this.shape;
    if (value === undefined) return false;
    if (column !== part && cells[part] !== undefined) return true;
    const next = this.parents.find((other) => cells[other.column] !== undefined);
    if (!next) return this.shape.details?.some((detail) => cells[detail] !== undefined) ?? false;
    if (column === part) return next.column > column;
    return this.parents.some((other) => other.column > column && cells[other.column] !== undefined);
  }

  private inherit({ number, cells }: Row, blank: readonly Parent[]): Row {
    const whole = [...cells];
    // An order's number, in the first column, is left blank together with its date and depot.
    const beside = blank[0].column === 0 ? 1 : 0;
    const isAlone =
      blank.length === 1 && (cells[beside] !== undefined || this.lastWhole[beside] === undefined);
    for (const parent of blank) {
      whole[parent.column] = parent.value;
      parent.inherited++;
      parent.firstInherited ??= number;
      if (isAlone && parent.alone.length < MAX_FAULTS) parent.alone.push(number);
    }
    for (const column of this.companions) {
      if (cells[column] === undefined) whole[column] = this.lastWhole[column];
      else this.companions.delete(column);
    }
    return { number, cells: whole };
  }

  /** A heading, a subtotal with no label, a note, or a row that lacks `hole`. */
  private takeIncomplete({ number, cells }: Row, hole: Parent, hasNoKey: boolean): void {
    const { values } = this.shape;
    const hasValues = values.some((column) => cells[column] !== undefined);
    const figures = this.figuresIn(cells);
    const isSum = (sum: number): boolean => sum !== 0 && Math.abs(sum - figures) < 1e-6;
    const sumsUp = hasNoKey
      ? values.length === 1 || isSum(this.sum) || this.parents.some(({ sum }) => isSum(sum))
      : this.parents.some(({ column, value, sum }) => cells[column] === value && isSum(sum));
    if (hasValues && !sumsUp) this.pending = { row: number, column: hole.column };
    else if (hasValues || !hasNoKey) this.leftOut.add(NOTE_OR_TOTAL, number);
    if (hasNoKey && this.pending) this.refuseBlank(number, hole.column);
    if (hasNoKey) this.pending = undefined;
    else if (!hasValues || !sumsUp) this.remember(cells, 0);
    if (!hasValues) this.headings.add(plainText(cells.find((cell) => cell !== undefined)));
  }

  private remember(cells: readonly Cell[], figures: number): void {
    this.sum += figures;
    this.sinceTotal += figures;
    for (const parent of this.parents) {
      const cell = cells[parent.column];
      if (cell !== undefined && cell === parent.value) parent.repeats++;
      else if (cell !== undefined) [parent.value, parent.sum] = [cell, 0];
      parent.sum += figures;
    }
  }

  private figuresIn(cells: readonly Cell[]): number {
    return this.shape.values.reduce((sum, column) => sum + figureOf(cells[column]), 0);
  }

  private refuseBlank(row: number, column: number): void {
    this.faults.push({ where: this.placeOf(row, column), message: 'is blank' });
  }

  private placeOf(row: number, column: number): string {
    return placeOf(this.sheet, row, column, this.header.cells[column]);
  }
}
