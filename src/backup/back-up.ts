import { pipeline } from 'node:stream';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { writeOutput } from '../files/write-output.js';
import { InputError } from '../input-error.js';
import { copyTarget, describeDatabase, END_OF_TABLE, type Manifest, withClient } from './manifest.js';

/** Writes the database as it stood at one instant. Planners may go on working meanwhile. */
export function backUp(url: string, path: string): Promise<void> {
  return withClient(url, async (client) => {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    // Text that reads back exactly, whatever the server's own settings.
    await client.query(`SET LOCAL extra_float_digits = 3; SET LOCAL DateStyle = 'ISO'`);
    const manifest = await describeDatabase(client);
    if (manifest.migrations.length === 0) throw new InputError('The database holds no Sparetwin data.');
    // A failure anywhere in the pipeline destroys its last stream, and so fails the write.
    await writeOutput(
      path,
      pipeline(contents(client, manifest), createGzip(), () => {}),
    );
  });
}

async function* contents(client: pg.Client, manifest: Manifest): AsyncGenerator<string | Buffer> {
  yield `${JSON.stringify(manifest)}\n`;
  for (const table of manifest.tables) {
    yield* client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`));
    yield `${END_OF_TABLE}\n`;
  }
}
