import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { backUp } from '../backup/back-up.js';
import { InputError } from '../input-error.js';
import { dataDirOf, openDatabase } from '../local/database.js';

export const command = new Command('backup')
  .description('Write every twin to one file, while planners run or not.')
  .argument('<file>', 'the back-up to write, such as sparetwin-backup.gz')
  .action(async (path: string) => {
    const dataDir = dataDirOf(process.env);
    if (!process.env.DATABASE_URL && !existsSync(join(dataDir, 'postgres'))) {
      throw new InputError(`There is no database in ${dataDir}. Set SPARETWIN_DATA_DIR or DATABASE_URL.`);
    }
    const database = await openDatabase(process.env);
    await backUp(database.url, path).finally(() => database.close());
    console.log(`Wrote ${path}.`);
  });
