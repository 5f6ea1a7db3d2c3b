import { InputError } from '../../input-error.js';
import { someOf } from '../../network/checks/finding.js';
import { unknownId } from '../../network/unknown-id.js';
import type { InputFile } from '../input-file.js';
import type { ReadingOptions } from '../reading-options.js';
import { openSheets } from '../sheets/open-sheets.js';
import type { Sheet } from '../sheets/sheet.js';
import { tableNamed } from '../sheets/table-names.js';
import { Entries } from './entries.js';
import { layoutOf } from './layout.js';

/** The sheet of a file that holds demand: the one asked for, the one named for it, or the only one laid out so. */
export async function demandSheetOf(file: InputFile, options: ReadingOptions): Promise<Sheet> {
  const sheets = await openSheets(file, options);
  if (sheets.length === 0) throw new InputError(`${file.name} has no visible sheet.`);
  if (sheets[0].delimiter) return sheets[0];
  const named = sheetAskedFor(sheets, options) ?? sheets.find(({ title }) => tableNamed(title) === 'history');
  if (named || sheets.length === 1) return named ?? sheets[0];
  const layouts = await Promise.allSettled(sheets.map((sheet) => layoutOf(sheet, options)));
  const readable = sheets.filter((_, at) => layouts[at].status === 'fulfilled');
  if (readable.length === 1) return readable[0];
  const titles = (readable.length ? readable : sheets).map(({ title }) => JSON.stringify(title));
  throw new InputError(`${file.name}: choose the sheet of demand with --sheet, from ${someOf(titles, 10)}.`);
}

export function sheetAskedFor(sheets: readonly Sheet[], { sheet: asked }: ReadingOptions): Sheet | undefined {
  if (asked === undefined) return undefined;
  const sheet = sheets.find(({ title }) => title.trim().toLowerCase() === asked.trim().toLowerCase());
  if (sheet) return sheet;
  throw new InputError(
    `--sheet: ${unknownId(
      'sheet',
      asked,
      sheets.map(({ title }) => title),
    )}`,
  );
}

export async function entriesOf(sheet: Sheet, options: ReadingOptions): Promise<Entries> {
  const entries = await Entries.read(sheet, await layoutOf(sheet, options), options);
  if (entries.skipped.length) {
    const message = `not read, being a note or a total: row ${someOf(entries.skipped.map(String))}`;
    options.onWarning?.({ where: sheet.label, message });
  }
  if (entries.layout.across === 'part') {
    const message =
      'each column is read as a part; if not, set --column part=HEADER and --column quantity=HEADER';
    options.onWarning?.({ where: sheet.label, message });
  }
  return entries;
}
