import { formatNumber } from '../../format.js';
import { MAX_CYCLE_DAYS, MAX_UNITS } from '../../network/spec.js';
import { momentOf } from '../sheets/dates.js';
import { type Field, plainText } from '../sheets/header-words.js';
import { type Cell, placeOf, type Row } from '../sheets/sheet.js';
import { dayNumbersIn } from './days.js';
import type { ListContext, Sourced } from './lists.js';
import type { Table } from './table.js';

const DELIVERED =
  /^(fully |entierement |completely )?(received|delivered|closed|completed?|done|recue?|livree?|soldee?|cloturee?|termine|geliefert|erledigt|abgeschlossen|recibid[oa]|entregad[oa]|cerrad[oa])$/;

interface Line {
  readonly row: Row;
  readonly part: string | undefined;
  readonly quantity: number;
  readonly dayField: 'dueDay' | 'firstDay';
  /** Undefined where that cell is blank or at fault. */
  readonly day: number | undefined;
  readonly hasDay: boolean;
}

/**
 * A row with an interval is a lot that repeats, and a part's lots are laid over one another. A row with a day and no
 * interval is an open order, which arrives once.
 */
export function readSupply(table: Table, context: ListContext): Sourced[] {
  const rows = table.rows.filter((row) => !isDelivered(table, row));
  const days = {
    dueDay: dayNumbersIn(table, rows, 'dueDay', context),
    firstDay: dayNumbersIn(table, rows, 'firstDay', context),
  };
  const lines = rows.map((row, at): Line => {
    const dayField = table.cell(row, 'firstDay') === undefined && table.has('dueDay') ? 'dueDay' : 'firstDay';
    return {
      row,
      part: context.resolve('part', table.text(row, 'part')),
      quantity: whole(table, row, 'quantity', outstandingIn(table, row), 0, MAX_UNITS) ?? 0,
      dayField,
      day: days[dayField][at],
      hasDay: table.cell(row, dayField) !== undefined,
    };
  });
  const loose = lines.filter(({ row }) => table.cell(row, 'everyDays') === undefined);
  // A first day of 1 with no interval is a daily lot, unless the table shows itself to be one of orders.
  const hasOrders =
    (table.has('dueDay') && !table.has('everyDays')) ||
    loose.some(({ row, hasDay }) => hasDay && Number(table.cell(row, 'firstDay')) !== 1);
  if (!hasOrders)
    refuseUnreadDates(
      table,
      loose.map(({ row }) => row),
    );
  const orders = new Set(loose.filter(({ hasDay }) => hasOrders && (hasDay || !table.has('everyDays'))));
  const daily = loose.find((line) => !orders.has(line) && (line.hasDay || hasOrders));
  if (daily)
    table.warn(
      daily.row,
      'everyDays',
      'is blank, so this lot arrives every day; give a dueDay for one that comes once',
    );
  return [
    ...lotsOf(
      table,
      lines.filter((line) => !orders.has(line)),
      context,
    ),
    ...[...orders].flatMap((line) => orderOf(table, line)),
  ];
}

function orderOf(table: Table, { row, part, quantity, dayField, day, hasDay }: Line): Sourced | [] {
  if (!hasDay)
    table.refuse(row, dayField, 'is blank: an order needs its day, and a lot that repeats needs everyDays');
  if (day === undefined) return [];
  if (day < 1)
    table.warn(
      row,
      dayField,
      'is before day 1: this order and any like it are due on day 1; delete those that have come',
    );
  const order = table.text(row, 'order');
  return { row, list: 'openOrders', value: { part, quantity, dueDay: Math.max(1, day), order } };
}

function lotsOf(table: Table, lines: readonly Line[], { startDate }: ListContext): Sourced[] {
  const lots = new Map<string | undefined, { row: Row; quantities: number[] }>();
  for (const { row, part, quantity, dayField, day = 1 } of lines) {
    const interval =
      whole(table, row, 'everyDays', table.number(row, 'everyDays') ?? 1, 1, MAX_CYCLE_DAYS) ??
      MAX_CYCLE_DAYS;
    // A lot that began before the start keeps its rhythm.
    const phase = day < 1 && startDate ? interval + (day % interval) : day;
    const firstDay = whole(table, row, dayField, phase, 1, interval) ?? 1;
    const earlier = lots.get(part) ?? { row, quantities: [0] };
    const quantities = overlaid(earlier.quantities, quantity, interval, firstDay);
    const problem = `this part's intervals must fall in step within ${formatNumber(MAX_CYCLE_DAYS)} days`;
    if (quantities) lots.set(part, { row: earlier.row, quantities });
    else table.refuse(row, 'everyDays', problem);
  }
  return [...lots].map(([part, { row, quantities }]) => ({ row, value: { part, quantities } }));
}

/** An order whose date stands under an unknown header would arrive every day. */
function refuseUnreadDates(table: Table, rows: readonly Row[]): void {
  const isDate = (cell: Cell): boolean =>
    typeof cell === 'string' &&
    /\D/.test(cell) &&
    Boolean((momentOf(cell, 'day-first') ?? momentOf(cell, 'month-first'))?.isDated);
  const column = table
    .unusedColumns()
    .find((each) => rows.slice(0, 40).some(({ cells }) => isDate(cells[each])));
  if (column === undefined) return;
  const message =
    'holds dates; name it with --column dueDay=HEADER if each row arrives once, or else give everyDays';
  table.faults.push({
    where: placeOf(table.sheet, table.header.number, column, table.header.cells[column]),
    message,
  });
}

export function isDelivered(table: Table, row: Row): boolean {
  if (!table.statusColumns.some((column) => DELIVERED.test(plainText(row.cells[column])))) return false;
  table.leftOut.add('delivered already', row.number);
  table.warn(row, 'quantity', 'not read, nor any other order that is delivered already');
  return true;
}

/** What is still to come. */
export function outstandingIn(table: Table, row: Row): number | undefined {
  if (table.cell(row, 'outstanding') !== undefined) return table.units(row, 'outstanding');
  const ordered = table.units(row, 'quantity');
  const received = table.units(row, 'received');
  return received && ordered !== undefined ? Math.max(0, ordered - received) : ordered;
}

function whole(
  table: Table,
  row: Row,
  field: Field,
  value: number | undefined,
  least: number,
  most: number,
): number | undefined {
  if (value !== undefined && Number.isInteger(value) && value >= least && value <= most) return value;
  const isBlank = table.cell(row, field) === undefined;
  return table.refuse(
    row,
    field,
    isBlank ? 'is blank' : `must be a whole number from ${least} to ${formatNumber(most)}`,
  );
}

function overlaid(
  earlier: readonly number[],
  quantity: number,
  interval: number,
  firstDay: number,
): number[] | undefined {
  let length = interval;
  while (length % earlier.length !== 0) length += interval;
  if (length > MAX_CYCLE_DAYS) return undefined;
  return Array.from(
    { length },
    (_, at) => earlier[at % earlier.length] + (at % interval === firstDay - 1 ? quantity : 0),
  );
}
