import { historyOf, type ReadHistory } from './history/history-of.js';
import { demandSheetOf, entriesOf } from './history/open-entries.js';
import type { InputFile } from './input-file.js';
import type { ReadingOptions } from './reading-options.js';

/** The demand history in a text file or a workbook, with its ids as they are written. */
export async function historyFromFile(file: InputFile, options: ReadingOptions = {}): Promise<ReadHistory> {
  return historyOf(await entriesOf(await demandSheetOf(file, options), options), options);
}
