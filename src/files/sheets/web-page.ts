import { parse as parsePath } from 'node:path';
import { Parser } from 'htmlparser2';
import { InputError } from '../../input-error.js';
import { type Merge, withMerges } from './merges.js';
import { type Cell, cleanCell, type Row, type Sheet } from './sheet.js';

const MAX_SPAN = 400;
const MAX_COLUMNS = 16_384;
const MAX_CELLS = 20_000_000;

/** A web page's tables, one under the other as Excel shows them. Their cells are text, so `00417` stays. */
export function webPageSheet(name: string, html: string): Sheet {
  const rows: Row[] = [];
  const merges: Merge[] = [];
  /** By column, the last row that a cell from above reaches. */
  const takenUntil: number[] = [];
  let [number, column, cellCount] = [0, 0, 0];
  let cells: Cell[] = [];
  let cell: { text: string; column: number } | undefined;
  let isHidden = false;
  const endRow = (): void => {
    if (cells.length) rows.push({ number, cells });
    cellCount += cells.length;
    if (cellCount > MAX_CELLS || column > MAX_COLUMNS)
      throw new InputError(`${name} is above the limit of 20 million cells, or of 16,384 in a row.`);
    [cells, column] = [[], 0];
  };
  const endCell = (): void => {
    const value = cell && cleanCell(cell.text.replace(/\s+/g, ' '));
    if (value !== undefined) cells[cell!.column] = value;
    cell = undefined;
  };
  const parser = new Parser({
    onopentag(tag, { colspan, rowspan }) {
      if (tag === 'style' || tag === 'script') isHidden = true;
      if (cell && (tag === 'br' || tag === 'p' || tag === 'div')) cell.text += ' ';
      if (tag !== 'tr' && tag !== 'td' && tag !== 'th') return;
      endCell();
      if (tag === 'tr' || column > MAX_COLUMNS) {
        endRow();
        return void number++;
      }
      while (takenUntil[column] >= number) column++;
      cell = { text: '', column };
      const last = number + spanOf(rowspan, Infinity) - 1;
      if (last > number) merges.push({ column, first: number, last });
      for (let left = spanOf(colspan, MAX_SPAN); left > 0; left--) takenUntil[column++] = last;
    },
    ontext(text) {
      if (cell && !isHidden) cell.text += text;
    },
    onclosetag(tag) {
      if (tag === 'style' || tag === 'script') isHidden = false;
      if (tag === 'td' || tag === 'th') endCell();
      if (tag === 'table') takenUntil.length = 0;
    },
  });
  parser.end(html);
  endRow();
  if (rows.length === 0)
    throw new InputError(`${name} is a web page with no table; save it as .xlsx or CSV.`);
  return { title: parsePath(name).name, label: name, batches: () => withMerges([rows], merges) };
}

function spanOf(attribute: string | undefined, most: number): number {
  return Math.min(most, Math.max(1, parseInt(attribute ?? '') || 1));
}
