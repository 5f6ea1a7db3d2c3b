import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type pg from 'pg';
import { InputError } from '../../input-error.js';
import { packagePath } from '../../runtime/package-root.js';

/** The lock and the table are those of `prisma migrate deploy`, which can therefore be used instead. */
const PRISMA_LOCK = 72_707_369;
const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

interface Migration {
  readonly name: string;
  readonly sql: string;
  readonly checksum: string;
}

/**
 * Applies the migrations that the database lacks, all or those up to and including `last`.
 * Other processes wait until `client` disconnects.
 */
export async function migrate(client: pg.Client, last?: string): Promise<void> {
  await client.query('SELECT pg_advisory_lock($1)', [PRISMA_LOCK]);
  for (const { name, sql, checksum } of await pendingMigrations(client)) {
    if (last !== undefined && name > last) return;
    await client.query('BEGIN');
    await client.query(CREATE_HISTORY);
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), checksum, name],
    );
    await client.query('COMMIT');
  }
}

/** Only reads. Throws an InputError if the database has a migration that this version lacks. */
export async function pendingMigrations(client: pg.Client): Promise<Migration[]> {
  const known = knownMigrations();
  const applied = await appliedMigrations(client);
  for (const { name, checksum } of applied) {
    const migration = known.find((each) => each.name === name);
    if (migration?.checksum === checksum) continue;
    const cause = migration
      ? `was made by another build of Sparetwin: its migration ${name} differs`
      : `is newer than this version of Sparetwin: it has the migration ${name}`;
    throw new InputError(`The database ${cause}. It was left untouched.`);
  }
  return known.filter(({ name }) => !applied.some((each) => each.name === name));
}

/** Oldest first. */
export function knownMigrations(): Migration[] {
  const folder = packagePath('prisma/migrations');
  const names = readdirSync(folder).filter((name) => /^\d+_/.test(name));
  return names.sort().map((name) => {
    // A checkout that rewrites line ends must not look like another migration.
    const sql = readFileSync(join(folder, name, 'migration.sql'), 'utf8').replaceAll('\r\n', '\n');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}

export async function appliedMigrations(client: pg.Client): Promise<Omit<Migration, 'sql'>[]> {
  const history = await client.query(`SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL`);
  if (!history.rowCount) return [];
  const { rows } = await client.query<Omit<Migration, 'sql'>>(
    `SELECT migration_name AS name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`,
  );
  return rows;
}
