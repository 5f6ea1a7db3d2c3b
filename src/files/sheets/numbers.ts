import type { ReadingOptions } from '../reading-options.js';
import { type Cell, quoted, type Sheet } from './sheet.js';

type Mark = NonNullable<ReadingOptions['decimal']>;

/** Digits alone, or in groups: `1,234,567`, or `12,34,567` as in India. */
const FORMS: Readonly<Record<Mark, RegExp>> = {
  point: /^(\d*|[1-9]\d{0,2}(,\d{2,3})*,\d{3})(\.\d*)?(e[+-]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?(e[+-]?\d+)?$/i,
};
const CURRENCY = /^(\p{Sc}|mad|dhs?|eur|usd|gbp|chf)|(\p{Sc}|mad|dhs?|eur|usd|gbp|chf)$/giu;
const MAX_LENGTH = 60;

/** Whether a cell says that there is no value. */
export function isBlank(cell: Cell): boolean {
  return cell === undefined || (typeof cell === 'string' && /^(#?n\/?a|nan|null|none|\\n)$/i.test(cell));
}

/** The value of `text` if `mark` is its decimal mark, else NaN. */
export function numberWith(mark: Mark, text: string): number {
  if (text.length > MAX_LENGTH) return NaN;
  const compact = text.replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))|(?<!\d)\s|\s(?!\d)/g, '').replace(/[−–]/, '-');
  // Accounts write a negative as (3) or 3-.
  const signed = compact.replace(/^\((.+)\)$|^(.+)-$/, '-$1$2');
  const digits = signed.replace(/^[+-]|%$/g, '').replace(CURRENCY, '');
  if (!/\d/.test(digits) || !FORMS[mark].test(digits)) return NaN;
  const plain = mark === 'point' ? digits.replaceAll(',', '') : digits.replaceAll('.', '').replace(',', '.');
  const value = ((signed[0] === '-' ? -1 : 1) * Number(plain)) / (signed.endsWith('%') ? 100 : 1);
  return Number.isFinite(value) ? value : NaN;
}

/** Reads a sheet's numbers. `1,250` alone could be either of two, so the sheet's other numbers decide. */
export class NumberReader {
  private readonly mark?: Mark;

  constructor(
    private readonly sheet: Sheet,
    texts: Iterable<Cell>,
    options: ReadingOptions,
  ) {
    const shown = new Set<Mark>();
    for (const text of texts) {
      if (typeof text !== 'string') continue;
      const fitting = (['point', 'comma'] as const).filter((mark) => !Number.isNaN(numberWith(mark, text)));
      if (fitting.length === 1) shown.add(fitting[0]);
    }
    this.mark = options.decimal ?? (shown.size === 1 ? [...shown][0] : undefined);
  }

  /** The cell's value, or why it has none. A reading above `largest` is ruled out. */
  read(cell: string | number, largest = Infinity): number | { problem: string } {
    if (typeof cell === 'number') return cell;
    const [point, comma] = [numberWith('point', cell), numberWith('comma', cell)];
    if (Number.isNaN(point) && Number.isNaN(comma))
      return { problem: `must be a number, not ${quoted(cell)}` };
    if (point === comma || Number.isNaN(comma)) return point;
    if (Number.isNaN(point)) return comma;
    if (Math.max(Math.abs(point), Math.abs(comma)) > largest)
      return Math.abs(point) < Math.abs(comma) ? point : comma;
    // Where commas separate the cells, a point is a decimal point.
    const mark = this.mark ?? (this.sheet.delimiter === ',' && cell.includes('.') ? 'point' : undefined);
    if (mark) return mark === 'point' ? point : comma;
    return {
      problem: `${quoted(cell)} could be ${point} or ${comma}; settle it with --decimal point or --decimal comma`,
    };
  }
}
