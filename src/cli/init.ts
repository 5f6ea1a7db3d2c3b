import { existsSync, readdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { Command, Option } from 'commander';
import { templateSheets } from '../files/network/template.js';
import { TIMINGS } from '../files/reading-options.js';
import { csvBytes, workbookBytes } from '../files/sheets/write-sheets.js';
import { writeOutput } from '../files/write-output.js';
import { InputError } from '../input-error.js';

export const command = new Command('init')
  .description('Write a filled template of a network, to replace with your own data.')
  .argument('[path]', 'a folder for CSV files, or a workbook that ends in .xlsx', 'network')
  .addOption(
    new Option('--timing <timing>', "are vehicles loaded before the day's orders are known, or after?")
      .choices(TIMINGS)
      .default(TIMINGS[0]),
  )
  .action(async (path: string, { timing }: { timing: (typeof TIMINGS)[number] }) => {
    const extension = extname(path).toLowerCase();
    if (['.json', '.csv', '.xls', '.ods'].includes(extension)) {
      throw new InputError(
        'A template is a folder or an .xlsx workbook. `sparetwin check --out` turns one into JSON.',
      );
    }
    if (existsSync(path) && !(statSync(path).isDirectory() && readdirSync(path).length === 0)) {
      throw new InputError(`${path} already exists, and is left as it is. Name a new folder or workbook.`);
    }
    const sheets = templateSheets(timing);
    if (extension === '.xlsx') await writeOutput(path, await workbookBytes(sheets));
    else for (const sheet of sheets) await writeOutput(join(path, `${sheet.title}.csv`), csvBytes(sheet));
    console.log(`Wrote ${sheets.map(({ title }) => title).join(', ')} to ${path}.`);
    console.log(
      `The setting "timing" is ${timing}. Are your vehicles loaded before the day's orders are known? ` +
        'Then it is loads-first, as for most distributors. If after, it is orders-first.',
    );
    console.log(`Put your own data in, then run: sparetwin check ${path}`);
  });
