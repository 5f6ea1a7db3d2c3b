import { type Fault, InputError } from '../../input-error.js';
import { readingOf } from '../history/describe.js';
import { demandSheetOf, entriesOf } from '../history/open-entries.js';
import type { InputFile } from '../input-file.js';
import { allRows, Table } from '../network/table.js';
import type { ReadingOptions } from '../reading-options.js';
import { withoutTime } from '../sheets/dates.js';
import { unclearColumns } from '../sheets/header.js';
import { isBlank, NumberReader } from '../sheets/numbers.js';
import { type Cell, type Sheet, textOf } from '../sheets/sheet.js';
import { kindOf } from './kind.js';
import { orderLinesIn } from './order-lines.js';
import type { DayFileKind, WrittenLine } from './lines.js';

const NEEDS = { isDateOptional: true, extra: ['unmet', 'for'] } as const;
/** So many have one cause, and the reader of sales soon gives up on the rest of such a file. */
const MAX_FAULTS = 200;

interface WrittenLines {
  readonly lines: readonly WrittenLine[];
  /** Rows that are too broken to become a line. */
  readonly faults: readonly Fault[];
}

/** Sales go through the reader of histories, and the rest through that of a network's tables. */
export async function writtenLinesOf(
  file: InputFile,
  asked: DayFileKind | undefined,
  when: Parameters<typeof orderLinesIn>[1],
  options: ReadingOptions,
): Promise<WrittenLines & { kind: DayFileKind; sheet: Sheet }> {
  const sheet = await demandSheetOf(file, options, NEEDS);
  const kind = asked ?? (await kindOf(file.name, sheet));
  const { lines, faults } = await (kind === 'sales'
    ? salesIn(sheet, options)
    : kind === 'orders'
      ? orderLinesIn(sheet, when, quiet(options))
      : tableIn(sheet, kind, quiet(options)));
  // A row whose blank site was filled in from above may turn out to be at fault only once all are read.
  const broken = new Set(faults.map(({ where }) => Number(/\d+/.exec(where.slice(sheet.label.length))?.[0])));
  return { kind, sheet, faults, lines: lines.filter(({ row }) => !broken.has(row)) };
}

/** An export's other columns are listed in its reading, and are no surprise. */
function quiet(options: ReadingOptions): ReadingOptions {
  const onWarning = (warning: Fault): void => {
    if (!warning.message.startsWith('not read: unknown column')) options.onWarning?.(warning);
  };
  return { ...options, onWarning };
}

/** Money for units, or boxes among pieces, is no slip in one row. */
function refuseQuantities(sheet: Sheet, faults: readonly Fault[]): void {
  if (faults.length > 0) throw new InputError(`The quantities in ${sheet.label} are not clear.`, faults);
}

async function salesIn(sheet: Sheet, options: ReadingOptions): Promise<WrittenLines> {
  const entries = await entriesOf(sheet, options, NEEDS);
  const { texts, extra, layout } = entries;
  if (entries.faults.length >= MAX_FAULTS)
    throw new InputError(`${sheet.label} cannot be read as sales.`, entries.faults);
  options.onRead?.(readingOf(entries, []));
  const numbers = new NumberReader(sheet, extra.unmet ?? [], options);
  const unmetIn = (cell: Cell): number | string | undefined => {
    const value = isBlank(cell) ? undefined : numbers.read(cell!, { isWhole: true });
    return typeof value === 'object' ? textOf(cell) : value;
  };
  const faults = new Map(entries.faults.map((fault) => [fault.where, fault]));
  const doubts: Fault[] = [];
  const lines = entries.row.flatMap((row, at): WrittenLine[] => {
    const [units, unmet] = [entries.quantity[at], unmetIn(extra.unmet?.[at])];
    const fault = faults.size > 0 ? faults.get(entries.fault(at, '').where) : undefined;
    if (fault && !Number.isNaN(units)) doubts.push(fault);
    if (fault && !layout.across) faults.delete(fault.where);
    if (layout.across && !units) return [];
    const written = entries.textAt(at) ?? (unmet ? 0 : '');
    return [
      {
        row,
        date: texts.date.list[entries.date[at]],
        site: texts.depot.list[entries.depot[at]],
        part: texts.part.list[entries.part[at]],
        quantity: Number.isNaN(units) ? written : units,
        unmet,
        for: textOf(extra.for?.[at]) || undefined,
      },
    ];
  });
  refuseQuantities(sheet, doubts);
  return { lines, faults: [...faults.values()] };
}

async function tableIn(
  sheet: Sheet,
  kind: 'counts' | 'receipts',
  options: ReadingOptions,
): Promise<WrittenLines> {
  const field = kind === 'counts' ? 'counted' : 'received';
  const shape = {
    required: ['part', field],
    optional: kind === 'counts' ? (['site', 'date'] as const) : (['site', 'date', 'order'] as const),
    numbers: [field],
    fillsDown: ['date', 'site', 'part'],
    hasStatus: true,
  } as const;
  // The flags are those of a sales file.
  const column = options.column?.map((pair) =>
    pair.replace(/^depot=/, 'site=').replace(/^quantity=/, `${field}=`),
  );
  const faults: Fault[] = [];
  const table = new Table(sheet, await allRows(sheet), shape, faults, { ...options, column });
  if (!table.isReadable) throw unclearColumns(sheet, faults);
  options.onRead?.(table.reading(`Read as ${kind}.`));

  const ofRows = faults.splice(0);
  const doubts: Fault[] = [];
  const lines = table.rows.map((row): WrittenLine => {
    const text = (name: 'site' | 'part' | 'order' | typeof field): string => textOf(table.cell(row, name));
    const isNumber = table.number(row, field) !== undefined;
    const units = table.units(row, field);
    if (isNumber && units === undefined) doubts.push(faults.at(-1)!);
    if (kind === 'counts' && text(field) === '')
      table.warn(row, field, 'a blank is read as not counted, and not as 0');
    const date = withoutTime(table.cell(row, 'date'));
    return {
      row: row.number,
      date,
      site: text('site'),
      part: text('part'),
      quantity: units ?? text(field),
      ...(text('order') && { order: text('order') }),
    };
  });
  refuseQuantities(sheet, doubts);
  return { lines, faults: ofRows };
}
