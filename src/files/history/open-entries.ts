import { InputError } from '../../input-error.js';
import { someOf } from '../../network/checks/finding.js';
import { unknownId } from '../../network/unknown-id.js';
import type { InputFile } from '../input-file.js';
import type { ReadingOptions } from '../reading-options.js';
import { openSheets } from '../sheets/open-sheets.js';
import type { Sheet } from '../sheets/sheet.js';
import { tableNamed } from '../sheets/table-names.js';
import { Units } from '../sheets/units.js';
import { withBandsAsColumns } from './bands.js';
import { raiseDoubts } from './doubts.js';
import { Entries } from './entries.js';
import { readGroups } from './groups.js';
import { type LayoutNeeds, layoutOf } from './layout.js';
import { readMovements } from './movements.js';
import { warnOfOverlap } from './overlaps.js';
import { dropTotalSeries } from './total-series.js';

const ONE_SHEET = 'To count several, paste them under one another in one sheet';

/** The sheet of a file that holds demand: the one asked for, the one named for it, or the only one laid out so. */
export async function demandSheetOf(
  file: InputFile,
  options: ReadingOptions,
  needs?: LayoutNeeds,
): Promise<Sheet> {
  const sheets = await openSheets(file, options);
  if (sheets.length === 0) throw new InputError(`${file.name} has no visible sheet.`);
  if (sheets[0].label === file.name) return sheets[0];
  const asked = sheetAskedFor(sheets, options);
  if (asked || sheets.length === 1) return asked ?? sheets[0];
  const layouts = await Promise.allSettled(sheets.map((sheet) => layoutOf(sheet, options, needs)));
  const readable = sheets.filter((_, at) => layouts[at].status === 'fulfilled');
  const titlesOf = (some: readonly Sheet[]): string =>
    someOf(
      some.map(({ title }) => JSON.stringify(title)),
      10,
    );
  const named = sheets.find(({ title }) => tableNamed(title) === 'history');
  const rivals = readable.filter((sheet) => sheet !== named && !tableNamed(sheet.title));
  if (named && rivals.length)
    options.onWarning?.({ where: named.label, message: `read without ${titlesOf(rivals)}. ${ONE_SHEET}` });
  if (named || readable.length === 1) return named ?? readable[0];
  const choice = `${file.name}: choose the sheet of demand with --sheet, from ${titlesOf(readable.length ? readable : sheets)}.`;
  throw new InputError(readable.length ? `${choice} ${ONE_SHEET}.` : choice);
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

/** A sheet's sales (positive) and returns (negative) in the unit of stock, without the rows that are neither. */
export async function entriesOf(
  given: Sheet,
  options: ReadingOptions,
  needs?: LayoutNeeds,
): Promise<Entries> {
  const sheet = await withBandsAsColumns(given, options);
  const entries = await Entries.read(sheet, await layoutOf(sheet, options, needs), options);
  readGroups(entries, options);
  dropTotalSeries(entries, options);
  readMovements(entries, options);
  convertUnits(entries, options);
  entries.checkIds();
  entries.leftOut.warn(sheet, options);
  raiseDoubts(entries, options);
  warnOfOverlap(entries, options);
  return entries;
}

function convertUnits(entries: Entries, options: ReadingOptions): void {
  const { unit, baseUnit, factor } = entries.extra;
  const units = new Units(options);
  if (!unit && !factor) return;
  entries.quantity.forEach((quantity, at) => {
    const size = quantity ? units.factorOf(entries.part[at], unit?.[at], baseUnit?.[at], factor?.[at]) : 1;
    if (typeof size === 'number') entries.quantity[at] *= size;
    else entries.faults.push(entries.fault(at, size.problem));
  });
}
