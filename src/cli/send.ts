import { basename } from 'node:path';
import { Command, Option } from 'commander';
import { readInputFile } from '../files/input-file.js';
import { DAY_FILE_KINDS } from '../files/live/lines.js';
import { type ReadingOptions, readingOptionsSchema } from '../files/reading-options.js';
import { countOf, formatNumber } from '../format.js';
import type { FileReceipt } from '../service/api/types/day-file.js';
import { printReading, withReadingOptions } from './network-options.js';
import { dayOrDate } from './options.js';
import { enumValue, goesAhead, mutate, type PreviewFlags, withPreviewOptions } from './planner-client.js';
import { textTable } from './text-table.js';

interface Flags extends PreviewFlags, ReadingOptions {
  readonly as?: string;
  readonly site?: string;
  readonly day?: number | string;
  readonly earlier?: string;
}

const FAULTS_SHOWN = 20;
const FREE_TEXT_OPTIONS = ['encoding', 'column', 'sheet', 'only', 'unit'];
const STATUSES: Readonly<Record<string, string>> = {
  NEW: 'new',
  DUPLICATE: 'sent before',
  REFUSED: 'refused',
};
const SEND_FILE = {
  field: 'sendFile',
  types: { input: 'SendFileInput!' },
  selection: `... on FileReceipt {
    kind overlap readings { where lines } batches { day date site { id } status lines units returned note }
    setAside { where message } leftOut { where message } warnings { where message }
  }`,
};

export const command = new Command('send')
  .description(
    'Send a running twin sales, counts, receipts or purchase orders. The same file twice counts once.',
  )
  .argument('<twin>', "the twin's id")
  .argument('<file>', 'a workbook or a CSV file, as the ERP exports it')
  .addOption(
    new Option('--as <kind>', 'by default what its headers or name say, else sales').choices(DAY_FILE_KINDS),
  )
  .option('--site <id>', 'the site, if the file names none')
  .option('--day <day>', 'a day number or a date, if the file has none (default: the open day)', dayOrDate)
  .addOption(
    new Option('--earlier <what>', 'what to do with other files for the same day and site').choices([
      'add',
      'replace',
    ]),
  )
  .action(run);
withReadingOptions(withPreviewOptions(command));

async function run(twin: string, path: string, flags: Flags): Promise<void> {
  const { bytes } = await readInputFile(path);
  const input = {
    twin,
    file: { name: basename(path), base64: Buffer.from(bytes).toString('base64') },
    kind: enumValue(flags.as),
    site: flags.site,
    day: flags.day,
    earlier: enumValue(flags.earlier),
    reading: readingInputOf(flags),
    by: flags.by,
  };
  const send = (preview: boolean): Promise<FileReceipt> =>
    mutate(flags, SEND_FILE, { input: { ...input, preview } });

  let receipt = await send(true);
  print(receipt);
  const isSent = linesOf(receipt) !== undefined && (await goesAhead(flags, 'Send it?'));
  if (isSent) receipt = await send(false);
  const lines = linesOf(receipt);
  console.log(
    !lines ? 'Nothing in it is new.' : isSent ? `Sent ${lines}.` : `Nothing was sent. It has ${lines}.`,
  );
  // A script must hear of rows that are nowhere in the twin.
  if (receipt.leftOut.length > 0 || receipt.batches.some(({ status }) => STATUSES[status] === 'refused'))
    process.exitCode = 2;
}

function readingInputOf(flags: Flags): object {
  const given = Object.entries(readingOptionsSchema.parse(flags)).map(([name, value]) => {
    if (FREE_TEXT_OPTIONS.includes(name)) return [name, value] as const;
    return [name, Array.isArray(value) ? value.map(enumValue) : enumValue(value)] as const;
  });
  return Object.fromEntries(given);
}

/** What is new in it, in words. */
function linesOf({ kind, batches }: FileReceipt): string | undefined {
  const fresh = batches.filter(({ status }) => STATUSES[status] === 'new');
  if (fresh.length === 0) return undefined;
  const [lines, units, returned] = (['lines', 'units', 'returned'] as const).map((field) =>
    fresh.reduce((sum, batch) => sum + batch[field], 0),
  );
  const back = returned > 0 ? `, less ${formatNumber(returned)} brought back` : '';
  return `${countOf(lines, 'line')} of ${kind.toLowerCase()}, ${countOf(units + returned, 'unit')}${back}`;
}

function print({ kind, readings, batches, overlap, setAside, leftOut, warnings }: FileReceipt): void {
  const dayOf = ({ day, date }: { day: number; date?: string | null }): string => date ?? `day ${day}`;
  const rows = batches.map((each) => [
    dayOf(each),
    each.site.id,
    STATUSES[each.status],
    formatNumber(each.lines),
    formatNumber(each.units),
  ]);
  readings.forEach(printReading);
  if (rows.length > 0)
    console.log(textTable([`${kind.toLowerCase()} of`, 'site', 'status', 'lines', 'units'], rows, 3));
  for (const each of batches)
    if (each.note) console.error(`note: ${dayOf(each)}, ${each.site.id}: ${each.note}`);
  if (overlap) console.error(`note: ${overlap}`);
  for (const [label, faults] of Object.entries({
    warning: warnings,
    'set aside': setAside,
    'left out': leftOut,
  })) {
    for (const { where, message } of faults.slice(0, FAULTS_SHOWN))
      console.error(`${label}: ${where}: ${message}`);
    if (faults.length > FAULTS_SHOWN) console.error(`${label}: … and ${faults.length - FAULTS_SHOWN} more`);
  }
}
