import { stringify } from 'csv-stringify/sync';
import type { Cell } from './sheet.js';

export interface OutputSheet {
  readonly title: string;
  readonly header: readonly string[];
  /** A date is a `Date` at midnight UTC. */
  readonly rows: readonly (readonly (Cell | Date)[])[];
}

const MIN_WIDTH = 11;
const MAX_WIDTH = 50;

/** UTF-8 with the byte-order mark that Excel needs. Text that a spreadsheet would run gets an apostrophe. */
export function csvBytes({ header, rows }: Omit<OutputSheet, 'title'>): Buffer {
  const cast = { date: (date: Date): string => date.toISOString().split('T')[0] };
  return Buffer.from(stringify([header, ...rows], { bom: true, escape_formulas: true, cast }));
}

/** Text is stored as text, so `=A1` is no formula and `00417` keeps its zeros, also when it is edited. */
export async function workbookBytes(sheets: readonly OutputSheet[]): Promise<Buffer> {
  const { default: writeWorkbook } = await import('write-excel-file/node');
  return writeWorkbook(
    sheets.map(({ title, header, rows }) => ({
      sheet: title,
      stickyRowsCount: 1,
      dateFormat: 'yyyy-mm-dd',
      columns: header.map((name, column) => ({ width: widthOf([name, ...rows.map((row) => row[column])]) })),
      data: [
        header.map((value) => ({ value, fontWeight: 'bold' as const })),
        ...rows.map((row) =>
          row.map((value) => (typeof value === 'string' ? { value, type: String, format: '@' } : value)),
        ),
      ],
    })),
  ).toBuffer();
}

function widthOf(cells: readonly (Cell | Date)[]): number {
  const longest = cells.reduce<number>(
    (most, cell) => Math.max(most, typeof cell === 'string' ? cell.length : 0),
    0,
  );
  return Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, longest + 2));
}
