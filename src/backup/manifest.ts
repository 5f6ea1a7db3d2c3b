import pg from 'pg';
import { z } from 'zod';
import { createLog } from '../service/log.js';
import { connectAtStart } from '../service/store/connection.js';
import { appliedMigrations } from '../service/store/migrate.js';

/**
 * A back-up is gzipped text: this manifest as one line of JSON, then each table's rows in Postgres's
 * COPY format, ended by the line `\.`. It needs no `pg_dump`, which the embedded Postgres lacks.
 */
export const manifestSchema = z.object({
  format: z.literal('sparetwin-backup'),
  version: z.literal(1),
  migrations: z.array(z.string()).min(1),
  /** A table comes after those that it refers to. */
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Table = Manifest['tables'][number];

export const END_OF_TABLE = '\\.';

export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

export async function withClient<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connectAtStart(url, createLog('warn', process.stderr));
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

/** Describes the client's database. Its `migrations` are empty if Sparetwin has never used it. */
export async function describeDatabase(client: pg.Client): Promise<Manifest> {
  const rowsOf = async <Row extends object>(sql: string): Promise<Row[]> =>
    (await client.query<Row>(sql)).rows;
  const tables = await rowsOf<Table & { parents: string[] }>(`
    SELECT relname AS name,
      ARRAY(SELECT attname::text FROM pg_attribute
            WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum) AS columns,
      ARRAY(SELECT p.relname::text FROM pg_constraint JOIN pg_class p ON p.oid = confrelid
            WHERE conrelid = c.oid AND confrelid <> c.oid) AS parents
    FROM pg_class c WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
      AND relname <> '_prisma_migrations' ORDER BY relname`);
  const migrations = await appliedMigrations(client);
  const sequences = await rowsOf<Manifest['sequences'][number]>(`
    SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL`);

  const depth = ({ parents }: (typeof tables)[number]): number =>
    Math.max(0, ...tables.filter(({ name }) => parents.includes(name)).map((parent) => 1 + depth(parent)));
  return {
    format: 'sparetwin-backup',
    version: 1,
    migrations: migrations.map(({ name }) => name).sort(),
    tables: tables.toSorted((a, b) => depth(a) - depth(b)).map(({ name, columns }) => ({ name, columns })),
    sequences,
  };
}
