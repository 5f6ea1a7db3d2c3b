import type { Command } from 'commander';
import type { History } from '../demand/history.js';
import type { ReadHistory } from '../files/history/history-of.js';
import { historyToFit } from '../files/history/to-fit.js';
import { readInputFile } from '../files/input-file.js';
import { historyFromFile } from '../files/read-history.js';
import type { ReadingOptions } from '../files/reading-options.js';
import { printingWarnings, printReading, withInStockOption, withReadingOptions } from './network-options.js';

export interface HistoryFlags extends ReadingOptions {
  readonly inStock?: string;
  readonly json?: boolean;
}

/** For a command that takes a history alone. */
export function withHistoryOptions(command: Command): Command {
  return withReadingOptions(withInStockOption(command.argument('<history>', 'a CSV file or a workbook')));
}

/** The history as it was read, and as it is fitted. Prints its warnings and, unless JSON is wanted, how it was read. */
export async function loadHistory(
  path: string,
  flags: HistoryFlags,
): Promise<{ read: ReadHistory; history: History }> {
  const options = { ...printingWarnings(flags), onRead: flags.json ? undefined : printReading };
  const inStock = flags.inStock === undefined ? undefined : await readInputFile(flags.inStock);
  const read = await historyFromFile(await readInputFile(path), options, inStock);
  return { read, history: historyToFit(read, options) };
}
