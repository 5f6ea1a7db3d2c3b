import { parse as parsePath } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import Papa from 'papaparse';
import { InputError } from '../../input-error.js';
import { MEGABYTE } from '../input-file.js';
import { isHeaderWord } from './header-words.js';
import { cleanCell, placeOf, type Row, type Sheet } from './sheet.js';

/** A comma comes last because it also turns up in decimals and titles. */
const DELIMITERS = ['\t', ';', '|', ','];
const SNIFFED_CHARACTERS = 16_384;
const BATCH_CHARACTERS = 65_536;
const MAX_ROW_CHARACTERS = 4 * MEGABYTE;

export function csvSheet(name: string, decoded: string): Sheet {
  // Excel's hint on the first line is not a row: Excel does not show it.
  const hint = /^"?sep=(.)"?.*\n/i.exec(decoded);
  const delimiter = hint?.[1] ?? sniffDelimiter(decoded.slice(0, SNIFFED_CHARACTERS));
  const text = decoded.slice(hint?.[0].length ?? 0).replace(/([,;|\t]) +"(?![",;|\t\n])/g, '$1"');
  const sheet: Sheet = {
    title: parsePath(name).name,
    label: name,
    delimiter,
    batches: () => batchesOf(sheet, text),
  };
  return sheet;
}

/** The delimiter that shows the most header words in one row; failing that, the one that splits rows most evenly. */
function sniffDelimiter(sample: string): string {
  const candidates = DELIMITERS.map((delimiter) => {
    const rows = Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: 40 }).data.filter(
      (row) => row.length > 1,
    );
    const words = Math.max(0, ...rows.map((row) => row.filter(isHeaderWord).length));
    const evenRows = Math.max(
      0,
      ...rows.map((row) => rows.filter(({ length }) => length === row.length).length),
    );
    return { delimiter, words, evenRows };
  });
  const [best] = candidates.sort((a, b) => b.words - a.words || b.evenRows - a.evenRows);
  return best.evenRows > 0 ? best.delimiter : ',';
}

/** Many exports never quote, so a cell such as `"O" ring` only starts like a quoted one. */
function parseBatch(text: string, delimiter: string): Papa.ParseResult<string[]> {
  const parse = (source: string): Papa.ParseResult<string[]> =>
    Papa.parse(source, { delimiter, newline: '\n' });
  const strict = parse(text);
  if (strict.errors.length === 0) return strict;
  const ends = `\\u{${delimiter.codePointAt(0)!.toString(16)}}\\n`;
  const wellQuoted = '"[^"]*(?:""[^"]*)*" *';
  const cell = new RegExp(`(?<![^${ends}])(?:${wellQuoted}(?![^${ends}])|("[^"${ends}]*"[^${ends}]+))`, 'gu');
  return parse(
    text.replace(cell, (whole, bare?: string) => (bare ? `"${bare.replaceAll('"', '""')}"` : whole)),
  );
}

/** Two stray inch marks make one cell of the rows between them. */
function holdsRows(cells: readonly string[], delimiter: string): boolean {
  return cells.some((cell) => {
    if (cells.length < 3 || !cell.includes('\n')) return false;
    const lines = cell.split('\n').map((line) => line.split(delimiter).length - 1);
    const column = cells.indexOf(cell);
    return lines.every(
      (count, at) =>
        count ===
        (at === 0 ? cells.length - 1 - column : at === lines.length - 1 ? column : cells.length - 1),
    );
  });
}

async function* batchesOf(sheet: Sheet, text: string): AsyncGenerator<Row[]> {
  let [start, length, rowsRead] = [0, BATCH_CHARACTERS, 0];
  while (start < text.length) {
    const lineEnd = text.indexOf('\n', start + length);
    const end = lineEnd < 0 ? text.length : lineEnd;
    const refuse = (row: number, message: string): never => {
      throw new InputError(`${sheet.label} cannot be read.`, [
        { where: placeOf(sheet, rowsRead + row + 1), message },
      ]);
    };
    if (end - start > MAX_ROW_CHARACTERS + length) refuse(0, 'a row from here on is above the limit of 4 MB');
    const { data, errors } = parseBatch(text.slice(start, end), sheet.delimiter!);
    if (errors[0]?.code === 'MissingQuotes' && end < text.length && length < MAX_ROW_CHARACTERS) {
      // The batch ended inside a cell of several lines.
      length *= 2;
      continue;
    }
    if (errors.length) refuse(errors[0].row ?? 0, 'a quotation mark opens a cell and does not close it');
    const swallowing = data.findIndex((cells) => holdsRows(cells, sheet.delimiter!));
    if (swallowing >= 0) refuse(swallowing, 'a quotation mark opens a cell, and only a later row closes it');
    yield data
      .map((cells, at) => ({ number: rowsRead + at + 1, cells: cells.map(cleanCell) }))
      .filter(({ cells }) => cells.some((cell) => cell !== undefined));
    [start, length, rowsRead] = [end + 1, BATCH_CHARACTERS, rowsRead + data.length];
    // A service that reads an upload keeps answering meanwhile.
    await setImmediate();
  }
}
