import { type InputFile, refuseIfTooLarge } from '../input-file.js';
import type { ReadingOptions } from '../reading-options.js';
import { csvSheet } from './csv.js';
import type { Sheet } from './sheet.js';

/** Judged by its bytes: a file's extension is often wrong. */
export function isWorkbook({ bytes }: InputFile): boolean {
  return Buffer.from(bytes.subarray(0, 4)).toString('hex') === '504b0304';
}

/** A workbook's sheets, or a text file as one sheet. */
export async function openSheets(file: InputFile, options: ReadingOptions): Promise<Sheet[]> {
  refuseIfTooLarge(file.name, file.bytes.length);
  if (!isWorkbook(file)) return [csvSheet(file, options)];
  const { workbookSheets } = await import('./workbook.js');
  return workbookSheets(file);
}
