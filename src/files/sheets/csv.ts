import { parse as parsePath } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import Papa from 'papaparse';
import { InputError } from '../../input-error.js';
import { type InputFile, MEGABYTE } from '../input-file.js';
import type { ReadingOptions } from '../reading-options.js';
import { decodeText } from '../text.js';
import { isHeaderWord } from './header-words.js';
import { cleanCell, placeOf, type Row, type Sheet } from './sheet.js';

/** A comma comes last because it also turns up in decimals and titles. */
const DELIMITERS = ['\t', ';', '|', ','];
const SNIFFED_CHARACTERS = 16_384;
const BATCH_CHARACTERS = 65_536;
const MAX_ROW_CHARACTERS = 4 * MEGABYTE;

export function csvSheet(file: InputFile, options: ReadingOptions): Sheet {
  const decoded = decodeText(file, options);
  // Excel's hint on the first line is not a row: Excel does not show it.
  const hint = /^"?sep=(.)"?.*\n/i.exec(decoded);
  const delimiter = hint?.[1] ?? sniffDelimiter(decoded.slice(0, SNIFFED_CHARACTERS));
  const text = decoded.slice(hint?.[0].length ?? 0).replace(/([,;|\t]) +"(?![",;|\t\n])/g, '$1"');
  const sheet: Sheet = {
    title: parsePath(file.name).name,
    label: file.name,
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
    const { data, errors } = Papa.parse<string[]>(text.slice(start, end), {
      delimiter: sheet.delimiter,
      newline: '\n',
    });
    if (errors[0]?.code === 'MissingQuotes' && end < text.length && length < MAX_ROW_CHARACTERS) {
      // The batch ended inside a cell of several lines.
      length *= 2;
      continue;
    }
    if (errors.length) refuse(errors[0].row ?? 0, 'a quotation mark opens a cell and does not close it');
    yield data
      .map((cells, at) => ({ number: rowsRead + at + 1, cells: cells.map(cleanCell) }))
      .filter(({ cells }) => cells.some((cell) => cell !== undefined));
    [start, length, rowsRead] = [end + 1, BATCH_CHARACTERS, rowsRead + data.length];
    // A service that reads an upload keeps answering meanwhile.
    await setImmediate();
  }
}
