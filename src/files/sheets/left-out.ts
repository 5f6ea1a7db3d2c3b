import { formatNumber } from '../../format.js';
import type { ReadingOptions } from '../reading-options.js';
import type { Sheet } from './sheet.js';

const ROWS_SHOWN = 3;
const REASONS_SHOWN = 12;

/** The rows of a sheet that do not count, by a reason that reads after "being". */
export class LeftOut {
  private readonly reasons = new Map<string, { count: number; first: number[]; last: number }>();

  add(reason: string, row: number): void {
    const key =
      this.reasons.size < REASONS_SHOWN || this.reasons.has(reason) ? reason : 'of other such kinds';
    const rows = this.reasons.get(key) ?? this.reasons.set(key, { count: 0, first: [], last: 0 }).get(key)!;
    if (rows.last === row) return;
    rows.last = row;
    if (rows.count++ < ROWS_SHOWN) rows.first.push(row);
  }

  /** `cancelled: row 7, 9, 12 and 4 more` */
  lines(): string[] {
    return [...this.reasons].map(([reason, { count, first }]) => {
      const more = count > first.length ? ` and ${formatNumber(count - first.length)} more` : '';
      return `${reason}: row ${first.toSorted((a, b) => a - b).join(', ')}${more}`;
    });
  }

  warn({ label }: Sheet, { onWarning }: ReadingOptions): void {
    for (const line of this.lines()) onWarning?.({ where: label, message: `not read, being ${line}` });
  }
}
