import { createHash } from 'node:crypto';
import { type Fault, InputError } from '../../input-error.js';
import type { NetworkSpec } from '../../network/spec.js';
import type { InputFile } from '../input-file.js';
import type { ReadingOptions } from '../reading-options.js';
import { idMatcher } from '../sheets/id-matcher.js';
import { placeOf } from '../sheets/sheet.js';
import { daysOf } from './days.js';
import type { DayFileKind, WrittenLine } from './lines.js';
import { sitesOf } from './sites.js';
import { writtenLinesOf } from './written-lines.js';

export interface DayFileOrder {
  readonly file: InputFile;
  readonly network: Pick<NetworkSpec, 'sites' | 'parts' | 'calendar'>;
  readonly openDay: number;
  /** By default what the file's headers or name say. */
  readonly kind?: DayFileKind;
  /** For a file that names no site, or no day. */
  readonly site?: string;
  readonly day?: number;
  readonly options: ReadingOptions;
}

/** An event's line. One with an unknown part or a wrong quantity is passed on, for the twin to set aside. */
export interface FileLine extends Pick<
  WrittenLine,
  'part' | 'quantity' | 'unmet' | 'for' | 'order' | 'dueDay' | 'orderedOn'
> {
  readonly source: string;
}

/** One site's lines of one day. */
export interface Batch {
  readonly day: number;
  readonly site: string;
  readonly lines: readonly FileLine[];
  /** Of all the file's rows for that day, whatever their order and the file's name or format. */
  readonly digest: string;
}

export interface DayFile {
  readonly kind: DayFileKind;
  /** Whether the file or its sender named the days. If not, it is taken for the open day's. */
  readonly isDated: boolean;
  readonly batches: readonly Batch[];
  /** Rows with no usable site or day. */
  readonly leftOut: readonly Fault[];
}

/** Sales, counts, receipts or purchase orders, as an ERP exports them. It may hold several days. */
export async function readDayFile(order: DayFileOrder): Promise<DayFile> {
  const { network, openDay, options } = order;
  const when = { startDate: network.calendar?.startDate, day: order.day ?? openDay };
  const { kind, sheet, lines, faults } = await writtenLinesOf(order.file, order.kind, when, options);
  const dates = [...new Set(lines.map(({ date }) => date))];
  const hasDates = dates.some(Boolean);
  const days = hasDates
    ? daysOf(dates, network.calendar, openDay, options)
    : new Map([['', order.day ?? openDay]]);
  const sites = sitesOf([...new Set(lines.map(({ site }) => site))], network.sites, {
    kind,
    sheet,
    asked: order.site,
  });
  const partOf = idMatcher(network.parts);

  const leftOut = [...faults];
  const batches: Batch[] = [];
  const leaveOut = (rows: readonly WrittenLine[], problem: string): void => {
    const others = rows.length > 1 ? ` (and ${rows.length - 1} more rows)` : '';
    leftOut.push({ where: placeOf(sheet, rows[0].row), message: problem + others });
  };
  const eventLine = ({
    row,
    date,
    site,
    part,
    quantity,
    unmet,
    for: wanted,
    ...ofOrder
  }: WrittenLine): FileLine => ({
    part: partOf(part) ?? part,
    quantity,
    ...(unmet && { unmet }),
    ...(wanted && { for: partOf(wanted) ?? wanted }),
    ...ofOrder,
    source: placeOf(sheet, row),
  });
  const linesOf = (rows: readonly WrittenLine[]): FileLine[] =>
    kind === 'counts' ? addedUp(rows.map(eventLine)) : rows.map(eventLine);
  for (const [day, ofDay] of groupsOf(lines, ({ date }) => days.get(date)!)) {
    if (typeof day !== 'number') leaveOut(ofDay, day.problem);
    else if (day !== (order.day ?? day))
      leaveOut(ofDay, `${ofDay[0].date} is not the day that was asked for`);
    else {
      const digest = digestOf(kind, ofDay);
      for (const [site, rows] of groupsOf(ofDay, (line) => sites.get(line.site)!)) {
        if (typeof site !== 'string') leaveOut(rows, site.problem);
        else batches.push({ day, site, digest, lines: linesOf(rows) });
      }
    }
  }
  // A shut day's export has only its header, which must not stop a nightly job.
  if (lines.length + faults.length === 0)
    options.onWarning?.({ where: sheet.label, message: `has no ${kind}` });
  else if (batches.length === 0)
    throw new InputError(`${sheet.label} has no ${kind} that can be used.`, leftOut);
  return {
    kind,
    isDated: hasDates || order.day !== undefined,
    batches: batches.sort((a, b) => a.day - b.day),
    leftOut,
  };
}

function groupsOf<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    (groups.get(key) ?? groups.set(key, []).get(key)!).push(item);
  }
  return groups;
}

/** A part in several bins or batches has one count: none if all are blank, and a wrong one if any is no number. */
function addedUp(lines: readonly FileLine[]): FileLine[] {
  return [...groupsOf(lines, ({ part }) => part).values()].flatMap((rows) => {
    if (rows.every(({ quantity }) => quantity === '')) return [];
    const total = rows.reduce((units, { quantity }) => units + Number(quantity), 0);
    return rows.find(({ quantity }) => typeof quantity !== 'number') ?? { ...rows[0], quantity: total };
  });
}

function digestOf(kind: DayFileKind, lines: readonly WrittenLine[]): string {
  const rows = lines.map((line) =>
    JSON.stringify([
      line.site,
      line.part,
      line.quantity,
      line.unmet,
      line.for,
      ...(kind === 'orders' ? [line.order, line.dueDay] : []),
    ]),
  );
  return createHash('sha256').update(rows.sort().join('\n')).digest('hex').slice(0, 16);
}
