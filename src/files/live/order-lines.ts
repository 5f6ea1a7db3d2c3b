import { type Fault, InputError } from '../../input-error.js';
import { dayNumbersIn } from '../network/days.js';
import { isDelivered, outstandingIn } from '../network/supply.js';
import { allRows, Table } from '../network/table.js';
import type { ReadingOptions } from '../reading-options.js';
import { unclearColumns } from '../sheets/header.js';
import { type Sheet, textOf } from '../sheets/sheet.js';
import type { WrittenLine } from './lines.js';

const SHAPE = {
  required: ['part', 'quantity'],
  optional: ['order', 'dueDay', 'orderedOn', 'outstanding', 'received'],
  numbers: ['quantity', 'outstanding', 'received'],
  fillsDown: ['order', 'orderedOn', 'dueDay', 'part'],
  hasStatus: true,
} as const;

/**
 * An ERP's list of purchase orders, as they stood when `day` began. A cancelled line says that nothing is to come. One
 * that has been delivered says nothing: its receipt closes it, and tells the lead time.
 */
export async function orderLinesIn(
  sheet: Sheet,
  { startDate, day }: { startDate?: string; day: number },
  options: ReadingOptions,
): Promise<{ lines: WrittenLine[]; faults: Fault[] }> {
  const faults: Fault[] = [];
  const table = new Table(sheet, await allRows(sheet), SHAPE, faults, options);
  if (!table.isReadable) throw unclearColumns(sheet, faults);
  const ofRows = faults.splice(0);

  const cancelled = new Set(table.cancelledRows.filter((row) => table.cell(row, 'order') !== undefined));
  const rows = [...table.rows.filter((row) => !isDelivered(table, row)), ...cancelled];
  const [dueDays, orderDays] = (['dueDay', 'orderedOn'] as const).map((field) =>
    dayNumbersIn(table, rows, field, { startDate, options }),
  );
  if (faults.length > 0) throw new InputError(`The dates in ${sheet.label} are not clear.`, faults);
  options.onRead?.(table.reading('Read as purchase orders.'));

  const lines = rows.flatMap((row, at): WrittenLine | [] => {
    const units = cancelled.has(row) ? 0 : outstandingIn(table, row);
    if (units === 0 && !cancelled.has(row)) return [];
    const [order, dueDay, orderedOn] = [textOf(table.cell(row, 'order')), dueDays[at], orderDays[at]];
    if (!order)
      table.warn(row, 'order', 'with no number a line is a new order each time that it is in a file');
    return {
      row: row.number,
      date: '',
      site: '',
      part: textOf(table.cell(row, 'part')),
      quantity: units ?? textOf(table.cell(row, 'outstanding') ?? table.cell(row, 'quantity')),
      order: order || undefined,
      dueDay: dueDay === undefined ? undefined : Math.max(1, dueDay),
      orderedOn: orderedOn !== undefined && orderedOn <= day ? orderedOn : undefined,
    };
  });
  // An order's lines for one part must travel together.
  const keyOf = ({ order = '', part }: WrittenLine): string => `${order}\n${part}`;
  return {
    lines: lines.sort((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b))),
    faults: ofRows,
  };
}
