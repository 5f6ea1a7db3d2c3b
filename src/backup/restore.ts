import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { pipeline as pipeAll } from 'node:stream/promises';
import { isDeepStrictEqual } from 'node:util';
import { createGunzip } from 'node:zlib';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { explainFileError } from '../files/file-error.js';
import { InputError } from '../input-error.js';
import { knownMigrations, migrate } from '../service/store/migrate.js';
import {
  copyTarget,
  describeDatabase,
  END_OF_TABLE,
  type Manifest,
  manifestSchema,
  withClient,
} from './manifest.js';

/**
 * Loads a back-up into a database that holds no data: all of it, or none. The tables are made as they were
 * then, and the next planner to start brings them up to date.
 */
export async function restore(url: string, path: string): Promise<void> {
  const lines = linesOf(path);
  try {
    const manifest = await readManifest(lines, path);
    await withClient(url, async (client) => {
      await checkUnused(client, manifest);
      await migrate(client, manifest.migrations.at(-1));
      await client.query('BEGIN');
      for (const table of manifest.tables) {
        await pipeAll(
          rowsOfTable(lines, path),
          client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`)),
        );
      }
      // Reading to the very end is what checks gzip's checksum.
      if (!(await lines.next()).done) throw damaged(path);
      for (const { name, value } of manifest.sequences) {
        await client.query('SELECT setval($1, $2)', [pg.escapeIdentifier(name), value]);
      }
      await client.query('COMMIT');
    });
  } catch (error) {
    throw error instanceof pg.DatabaseError
      ? new InputError(`Nothing was restored: ${error.message}`)
      : error;
  } finally {
    await lines.return();
  }
}

type Lines = AsyncGenerator<string, void, void>;

const damaged = (path: string): InputError =>
  new InputError(`${path} is damaged, or is not a Sparetwin back-up. Nothing was restored.`);

async function readManifest(lines: Lines, path: string): Promise<Manifest> {
  const { value = '' } = await lines.next();
  let manifest: Manifest;
  try {
    manifest = manifestSchema.parse(JSON.parse(String(value)));
  } catch {
    throw damaged(path);
  }
  const { migrations } = manifest;
  const known = knownMigrations().map(({ name }) => name);
  if (!isDeepStrictEqual(migrations, known.slice(0, migrations.length))) {
    throw new InputError(`${path} was made by a newer Sparetwin. Upgrade this one to restore it.`);
  }
  return manifest;
}

async function checkUnused(client: pg.Client, backup: Manifest): Promise<void> {
  const { tables, migrations } = await describeDatabase(client);
  const refuse = (reason: string): InputError =>
    new InputError(`The database ${reason}. Name a new one with DATABASE_URL or SPARETWIN_DATA_DIR.`);
  for (const { name } of tables) {
    const { rowCount } = await client.query(`SELECT FROM ${pg.escapeIdentifier(name)} LIMIT 1`);
    if (rowCount) throw refuse('already holds data');
  }
  if (migrations.length > backup.migrations.length) throw refuse('has newer tables than the back-up');
}

async function* rowsOfTable(lines: Lines, path: string): Lines {
  for (let line = await lines.next(); line.value !== END_OF_TABLE; line = await lines.next()) {
    if (line.done) throw damaged(path);
    yield `${line.value}\n`;
  }
}

/** Splits at "\n" alone. `readline` knows other line ends, which COPY leaves as they are inside a row. */
async function* linesOf(path: string): Lines {
  const text: AsyncIterable<string> = pipeline(createReadStream(path), createGunzip(), () => {}).setEncoding(
    'utf8',
  );
  let unfinished = '';
  try {
    for await (const chunk of text) {
      const lines = chunk.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop()!;
      yield* lines;
    }
  } catch (error) {
    const explained = explainFileError(error, `Cannot read ${path}`);
    throw explained instanceof InputError ? explained : damaged(path);
  }
}
