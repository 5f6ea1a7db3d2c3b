import { type Command, Option } from 'commander';
import { type NetworkOptions, readNetwork } from '../files/read-network.js';
import { DATE_ORDERS, DECIMAL_MARKS, PERIODS, type ReadingOptions } from '../files/reading-options.js';
import type { Fault } from '../input-error.js';
import type { Network } from '../network/network.js';

/** Adds the flags that settle what a file leaves open. Their values are `ReadingOptions`. */
export function withReadingOptions(command: Command): Command {
  const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  const options = [
    new Option('--column <field=header>', 'name a column, as in part=Artikel; repeatable').argParser(
      repeated,
    ),
    new Option('--date-order <order>', 'how to read 03/04/2026').choices(DATE_ORDERS),
    new Option('--decimal <mark>', 'how to read 1,250 and 1.250').choices(DECIMAL_MARKS),
    new Option('--encoding <name>', 'of text that is not Unicode (default: windows-1252)'),
    new Option('--period <period>', 'what one date or column of a history stands for').choices(PERIODS),
    new Option('--sheet <name>', "the workbook's sheet that holds the demand"),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading files:'));
  return command;
}

/** Adds `--history` and the reading flags. Their values are `NetworkOptions`. */
export function withNetworkOptions(command: Command): Command {
  command.option('--history <file>', 'past demand, from which items without a law get one');
  return withReadingOptions(command);
}

/** A command's flags, with warnings sent to standard error. */
export function printingWarnings<Flags extends ReadingOptions>(flags: Flags): Flags {
  return {
    ...flags,
    onWarning: ({ where, message }: Fault) => console.error(`warning: ${where}: ${message}`),
  };
}

/** Reads the network that a command names, and prints its warnings. */
export function loadNetwork(path: string, flags: NetworkOptions): Promise<Network> {
  return readNetwork(path, printingWarnings(flags));
}
