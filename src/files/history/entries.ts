import { formatNumber } from '../../format.js';
import { type Fault, InputError } from '../../input-error.js';
import { textSchema } from '../../network/spec.js';
import type { ReadingOptions } from '../reading-options.js';
import { withoutTime } from '../sheets/dates.js';
import { isFiller, isTotal, overflowFault } from '../sheets/header.js';
import { isBlank, NumberReader } from '../sheets/numbers.js';
import { type Cell, placeOf, type Row, type Sheet, textOf } from '../sheets/sheet.js';
import type { Layout } from './layout.js';
import { Texts } from './texts.js';

const MAX_ENTRIES = 10_000_000;
/** Reading stops here: a file with so many faults has one cause. */
const MAX_FAULTS = 1000;

/** A sheet's quantities as parallel lists. Scenarios, depots, parts and dates are numbers into their `Texts`. */
export class Entries {
  readonly texts: Readonly<Record<'scenario' | 'depot' | 'part' | 'date', Texts>>;
  readonly scenario: number[] = [];
  readonly depot: number[] = [];
  readonly part: number[] = [];
  readonly date: number[] = [];
  /** NaN for a blank. */
  readonly quantity: number[] = [];
  readonly row: number[] = [];
  readonly faults: Fault[] = [];
  /** Rows that were passed over as notes or totals. */
  readonly skipped: number[] = [];
  /** Quantities such as `1,250`, whose value may depend on the rest of the sheet. */
  private readonly spelled: Texts;
  private readonly spelledAt: number[] = [];
  /** One quantity in digits alone, which is evidence too. */
  private bareInteger: Cell;
  /** In a wide sheet, the date or part of each value column. */
  private readonly across: number[];

  private constructor(
    readonly sheet: Sheet,
    readonly layout: Layout,
  ) {
    const { header, across, valueColumns } = layout;
    const texts = (): Texts => new Texts(sheet, header);
    this.texts = { scenario: texts(), depot: texts(), part: texts(), date: texts() };
    this.spelled = texts();
    const labelOf = across === 'date' ? withoutTime : textOf;
    this.across = across
      ? valueColumns.map((column) =>
          this.texts[across].add(labelOf(header.cells[column]), header.number, column),
        )
      : [];
  }

  static async read(sheet: Sheet, layout: Layout, options: ReadingOptions): Promise<Entries> {
    const entries = new Entries(sheet, layout);
    for await (const batch of sheet.batches()) {
      for (const row of batch) if (row.number > layout.header.number) entries.addRow(row);
      if (entries.faults.length >= MAX_FAULTS) break;
      if (entries.row.length > MAX_ENTRIES) {
        throw new InputError(
          `${sheet.label} has more quantities than the limit of ${formatNumber(MAX_ENTRIES)}.`,
        );
      }
    }
    entries.readSpelledQuantities(options);
    entries.checkIds();
    return entries;
  }

  /** A fault in the row of entry `at`. */
  fault(at: number, message: string): Fault {
    const { header, across, valueColumns } = this.layout;
    const column = valueColumns[across ? this[across][at] : 0];
    return { where: placeOf(this.sheet, this.row[at], column, header.cells[column]), message };
  }

  private addRow(row: Row): void {
    const { header, columns, across, valueColumns, unit } = this.layout;
    if (isFiller(row, header) || !this.hasKeys(row)) return;
    const overflow = overflowFault(this.sheet, row, header);
    if (overflow) return void this.faults.push(overflow);
    const cellIn = (column?: number): Cell => (column === undefined ? undefined : row.cells[column]);
    const numberOf = (field: keyof Entries['texts'], text = String(cellIn(columns[field]) ?? '')): number =>
      field === across ? -1 : this.texts[field].numberOf(text, row.number, columns[field]);
    const when = withoutTime(cellIn(columns.date));
    const hasOwnYear =
      columns.year !== undefined && (unit === 'week' || unit === 'month') && !/\d{4}/.test(when);
    const date = numberOf(
      'date',
      hasOwnYear ? `${cellIn(columns.year)} ${/^\d+$/.test(when) ? unit : ''} ${when}` : when,
    );
    const [scenario, depot, part] = [numberOf('scenario'), numberOf('depot'), numberOf('part')];
    valueColumns.forEach((column, at) => {
      this.scenario.push(scenario);
      this.depot.push(depot);
      this.part.push(across === 'part' ? this.across[at] : part);
      this.date.push(across === 'date' ? this.across[at] : date);
      this.quantity.push(this.quantityOf(row.cells[column], row.number, column));
      this.row.push(row.number);
    });
  }

  /** Whether a row says whose demand it holds. If not it is a note, a total or a fault. */
  private hasKeys({ number, cells }: Row): boolean {
    const { header, columns, across, valueColumns } = this.layout;
    const keys = [columns.scenario, columns.date, columns.depot, columns.part].filter(
      (column) => column !== undefined,
    );
    const blank = keys.filter((column) => cells[column] === undefined);
    // A depot may well be called Total, but then its row lacks nothing.
    const isSum = blank.length ? cells.some(isTotal) : isTotal(cells[columns.part ?? columns.date!]);
    if (blank.length === 0 && !isSum) return true;
    const hasValues = valueColumns.some((column) => cells[column] !== undefined);
    if (hasValues && !isSum && (across || blank.length < keys.length)) {
      this.faults.push({
        where: placeOf(this.sheet, number, blank[0], header.cells[blank[0]]),
        message: 'is blank',
      });
    } else if (hasValues || blank.length < keys.length) this.skipped.push(number);
    return false;
  }

  private quantityOf(cell: Cell, row: number, column: number): number {
    if (typeof cell === 'number') return cell;
    if (cell === undefined) return NaN;
    if (/^\d+$/.test(cell)) {
      this.bareInteger = cell;
      return Number(cell);
    }
    this.spelledAt.push(this.quantity.length);
    return this.spelled.numberOf(cell, row, column);
  }

  private readSpelledQuantities(options: ReadingOptions): void {
    const reader = new NumberReader(this.sheet, [this.bareInteger, ...this.spelled.list], options);
    const values = this.spelled.list.map((text, at) => {
      // Excel's accounting format shows 0 as a dash.
      const value = isBlank(text) ? NaN : /^[-–—]$/.test(text) ? 0 : reader.read(text, { isWhole: true });
      if (typeof value === 'number') return value;
      this.faults.push(this.spelled.fault(at, value.problem));
      return NaN;
    });
    for (const at of this.spelledAt) this.quantity[at] = values[this.quantity[at]];
  }

  private checkIds(): void {
    for (const texts of [this.texts.depot, this.texts.part]) {
      texts.list.forEach((text, at) => {
        texts.list[at] = textOf(text);
        if (textSchema.safeParse(texts.list[at]).success) return;
        this.faults.push(texts.fault(at, 'an id has at most 200 characters, and no control characters'));
      });
    }
  }
}
