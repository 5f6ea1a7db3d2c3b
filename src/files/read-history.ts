import { historyOf, type ReadHistory } from './history/history-of.js';
import { withInStock } from './history/in-stock.js';
import { demandSheetOf, entriesOf } from './history/open-entries.js';
import type { InputFile } from './input-file.js';
import type { ReadingOptions } from './reading-options.js';

/** The demand history in a text file or a workbook, with its ids as they are written. `inStock` has its empty shelves. */
export async function historyFromFile(
  file: InputFile,
  options: ReadingOptions = {},
  inStock?: InputFile,
): Promise<ReadHistory> {
  const history = historyOf(await entriesOf(await demandSheetOf(file, options), options), options);
  return inStock ? withInStock(history, inStock, options) : history;
}
