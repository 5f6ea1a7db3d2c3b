import { Command } from 'commander';
import { restore } from '../backup/restore.js';
import { openDatabase } from '../local/database.js';

export const command = new Command('restore')
  .description('Load a back-up into a database that holds no data.')
  .argument('<file>', 'a file that "sparetwin backup" wrote')
  .action(async (path: string) => {
    const database = await openDatabase(process.env);
    await restore(database.url, path).finally(() => database.close());
    console.log(`Restored ${path}.`);
  });
