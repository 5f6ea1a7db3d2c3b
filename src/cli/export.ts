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

interface Flags {
  readonly url: string;
  readonly day?: string;
  readonly format?: ExportFormat;
  readonly out?: string;
}

const TIMEOUT_MS = 120_000;

export const command = new Command('export')
  .description("Download a running twin's driver sheets, pick lists, stock, KPIs or routes.")
  .argument('<twin>', "the twin's id")
  .addArgument(new Argument('<kind>').choices(EXPORT_KINDS))
  .option('--day <day>', 'a day number or a date')
  .addOption(
    new Option('--format <format>', "by default --out's extension, else csv or geojson").choices(
      EXPORT_FORMATS,
    ),
  )
  .option('--out <file>', 'by default standard output')
  .option('--url <url>', "the planner's address", `http://127.0.0.1:${process.env.PORT ?? 3000}`)
  .action(async (twin: string, kind: ExportKind, flags: Flags) => {
    const extension = extname(flags.out ?? '').toLowerCase();
    const format =
      flags.format ?? EXPORT_FORMATS.find((name) => `.${name}` === extension) ?? formatsOf(kind)[0];
    if (format === 'xlsx' && !flags.out && process.stdout.isTTY)
      throw new InputError('A workbook needs --out.');
    const query = flags.day === undefined ? '' : `?day=${encodeURIComponent(flags.day)}`;
    const bytes = await download(flags.url, `/exports/${encodeURIComponent(twin)}/${kind}.${format}${query}`);
    if (flags.out) await writeOutput(flags.out, bytes);
    else process.stdout.write(bytes);
  });

async function download(planner: string, path: string): Promise<Uint8Array> {
  const token = process.env.SPARETWIN_TOKEN;
  const response = await fetch(planner.replace(/\/$/, '') + path, {
    headers: token ? { authorization: `Bearer ${token}` } : {},
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new InputError(`No planner answers at ${planner}. Start one, or give its address with --url.`);
  });
  if (response.ok) return new Uint8Array(await response.arrayBuffer());
  throw new InputError(`The planner answered ${response.status}: ${(await response.text()).slice(0, 500)}`);
}
