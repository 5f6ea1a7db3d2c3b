import { extname } from 'node:path';
import { Argument, Command, Option } from 'commander';
import {
  EXPORT_FORMATS,
  EXPORT_KINDS,
  type ExportFormat,
  type ExportKind,
  formatsOf,
} from '../files/exports/index.js';
import { writeOutput } from '../files/write-output.js';
import { InputError } from '../input-error.js';
import { type PlannerFlags, refusalOf, request, urlOption } from './planner-client.js';

interface Flags extends PlannerFlags {
  readonly day?: string;
  readonly supplier?: string;
  readonly order?: string;
  readonly format?: ExportFormat;
  readonly out?: string;
}

export const command = new Command('export')
  .description(
    "Download a running twin's driver sheets, pick lists, stock, KPIs, routes, orders or master data.",
  )
  .argument('<twin>', "the twin's id")
  .addArgument(new Argument('<kind>').choices(EXPORT_KINDS))
  .option('--day <day>', 'a day number or a date')
  .option('--supplier <id>', 'for proposals and orders: only from this supplier')
  .option('--order <number>', 'for orders: only this one')
  .addOption(
    new Option('--format <format>', "by default --out's extension, else the kind's usual one").choices(
      EXPORT_FORMATS,
    ),
  )
  .option('--out <file>', 'by default standard output')
  .addOption(urlOption())
  .action(async (twin: string, kind: ExportKind, flags: Flags) => {
    const extension = extname(flags.out ?? '').toLowerCase();
    const format =
      flags.format ?? EXPORT_FORMATS.find((name) => `.${name}` === extension) ?? formatsOf(kind)[0];
    if (format === 'xlsx' && !flags.out && process.stdout.isTTY)
      throw new InputError('A workbook needs --out.');
    const { day, supplier, order } = flags;
    const query = new URLSearchParams({
      ...(day && { day }),
      ...(supplier && { supplier }),
      ...(order && { order }),
    }).toString();
    const response = await request(flags, `/exports/${encodeURIComponent(twin)}/${kind}.${format}?${query}`);
    if (!response.ok) throw refusalOf(response, await response.text());
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (flags.out) await writeOutput(flags.out, bytes);
    else process.stdout.write(bytes);
  });
