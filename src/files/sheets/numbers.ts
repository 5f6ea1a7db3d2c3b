import type { ReadingOptions } from '../reading-options.js';
import { errorCellProblem, isErrorCell } from './doubtful-cells.js';
import { type Cell, quoted, type Sheet } from './sheet.js';

type Mark = NonNullable<ReadingOptions['decimal']>;

/** Digits alone, or in groups: `1,234,567`, or `12,34,567` as in India. */
const FORMS: Readonly<Record<Mark, RegExp>> = {
  point: /^(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};
const CURRENCY = /^(\p{Sc}|mad|dhs?|eur|usd|gbp|chf)|(\p{Sc}|mad|dhs?|eur|usd|gbp|chf)$/giu;
const PIECES = /(?<=\d) ?(pcs?|pce|pieces?|ea|each|units?|stk?|uds?)\.?$/i;
const MAX_LENGTH = 60;

/** Whether a cell says that there is no value. */
export function isBlank(cell: Cell): boolean {
  return cell === undefined || (typeof cell === 'string' && /^(#?n\/?a|nan|null|none|\\n)$/i.test(cell));
}

export function hasCurrency(text: string): boolean {
  return text.search(CURRENCY) >= 0;
}

/** The value of `text` if `mark` is its decimal mark, else NaN. */
export function numberWith(mark: Mark, text: string): number {
  if (text.length > MAX_LENGTH) return NaN;
  const compact = text
    .normalize('NFKC')
    .replace(PIECES, '')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))|(?<!\d)\s|\s(?!\d)/g, '')
    .replace(/[−–]/, '-');
  // Accounts write a negative as (3) or 3-.
  const signed = compact.replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
  const digits = signed.replace(/^[+-]|%$/g, '').replace(CURRENCY, '');
  if (!/\d/.test(digits) || !FORMS[mark].test(digits)) return NaN;
  const plain = mark === 'point' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.');
  const value = ((signed[0] === '-' ? -1 : 1) * Number(plain)) / (signed.endsWith('%') ? 100 : 1);
  return Number.isFinite(value) ? value : NaN;
}

/** A quick reading, good enough to compare cells of one sheet by; 0 for what is no number. */
export function figureOf(cell: Cell): number {
  const value = Number(cell ?? 0);
  return Number.isNaN(value)
    ? numberWith('comma', String(cell)) || numberWith('point', String(cell)) || 0
    : value;
}

/** What a column's values are known to be, which can rule out one reading of `1,250`. */
export interface Expected {
  readonly largest?: number;
  readonly isWhole?: boolean;
}

const REMEDY = 'settle it with --decimal point or --decimal comma';

/** The one decimal mark that some of the cells need. */
function markIn(cells: readonly Cell[]): Mark | undefined {
  const isShown = (mark: Mark, other: Mark): boolean =>
    cells.some(
      (cell) =>
        typeof cell === 'string' &&
        Number.isNaN(numberWith(other, cell)) &&
        !Number.isNaN(numberWith(mark, cell)),
    );
  const [point, comma] = [isShown('point', 'comma'), isShown('comma', 'point')];
  return point === comma ? undefined : point ? 'point' : 'comma';
}

/** Reads a sheet's numbers. `1,250` alone could be either of two, so the sheet's other numbers decide. */
export class NumberReader {
  private readonly mark?: Mark;
  /** A sheet that writes `3` does not write three decimals throughout, as some exports do. */
  private readonly hasBareIntegers: boolean;
  private hasWarned = false;

  constructor(
    private readonly sheet: Sheet,
    cells: Iterable<Cell>,
    private readonly options: ReadingOptions,
    /** Figures that are not read, such as prices. They decide only if `cells` do not. */
    others: readonly Cell[] = [],
  ) {
    const texts = [...cells].filter((cell) => typeof cell === 'string');
    this.mark = options.decimal ?? markIn(texts) ?? markIn(others);
    this.hasBareIntegers = texts.some((text) => /^\d+$/.test(text));
  }

  /** The cell's value, or why it has none. */
  read(cell: string | number, { largest = Infinity, isWhole }: Expected = {}): number | { problem: string } {
    if (typeof cell === 'number' || /^\d{1,15}$/.test(cell)) return Number(cell);
    const [point, comma] = [numberWith('point', cell), numberWith('comma', cell)];
    if (Number.isNaN(point) && Number.isNaN(comma))
      return {
        problem: isErrorCell(cell) ? errorCellProblem(cell) : `must be a number, not ${quoted(cell)}`,
      };
    if (point === comma || Number.isNaN(comma)) return point;
    if (Number.isNaN(point)) return comma;

    const [fraction, thousands] = Math.abs(point) < Math.abs(comma) ? [point, comma] : [comma, point];
    if (Math.abs(thousands) > largest) return fraction;
    if (this.mark) return this.mark === 'point' ? point : comma;
    // Where commas separate the cells, a point is a decimal point.
    const isEnglish = this.sheet.delimiter === ',';
    if (isEnglish && point === fraction) return point;
    if (!this.hasBareIntegers || !(isWhole || isEnglish)) {
      return { problem: `${quoted(cell)} could be ${fraction} or ${thousands}; ${REMEDY}` };
    }
    const message = `${quoted(cell)} is read as ${thousands}; if it is ${fraction}, ${REMEDY}`;
    if (!this.hasWarned) this.options.onWarning?.({ where: this.sheet.label, message });
    this.hasWarned = true;
    return thousands;
  }
}
