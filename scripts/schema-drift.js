// Prisma's schema engine as WebAssembly, so that nothing is downloaded. Its version must be that of
// @prisma/engines-version, and its interface is internal: look here first when Prisma is upgraded.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import * as engine from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';
import { migrate } from '../dist/src/service/store/migrate.js';

const DRIFT = 2;
/** The adapter does not know three types of the system catalogue: "char", "char"[] and name[]. */
const CHAR = 18;
const AS_TEXT = { [CHAR]: 25, 1002: 1009, 1003: 1009 };

const folder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm/schema_engine_bg'));
const { instance } = await WebAssembly.instantiate(readFileSync(join(folder, 'schema_engine_bg.wasm')), {
  './schema_engine_bg.js': engine,
});
engine.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start?.();

/** Migrates the scratch database at `url`; returns the SQL that would still be needed to reach `schema`. */
export async function missingMigration(url, schema) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    await migrate(client);
  } finally {
    await client.end();
  }
  const pool = new pg.Pool({ connectionString: url });
  try {
    const files = [{ path: 'schema.prisma', content: schema }];
    const adapter = bindMigrationAwareSqlAdapterFactory(catalogueReader(pool));
    const session = await engine.SchemaEngine.new(
      { datamodels: [['schema.prisma', schema]] },
      () => {},
      adapter,
    );
    const { exitCode, stdout } = await session.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === DRIFT ? stdout : undefined;
  } finally {
    await pool.end();
  }
}

function catalogueReader(pool) {
  const originalTypes = new WeakMap();
  const query = pool.query.bind(pool);
  pool.query = async (...args) => {
    const result = await query(...args);
    if (result.rows)
      originalTypes.set(
        result.rows,
        result.fields.map(({ dataTypeID }) => dataTypeID),
      );
    for (const field of result.fields ?? []) field.dataTypeID = AS_TEXT[field.dataTypeID] ?? field.dataTypeID;
    return result;
  };
  const factory = new PrismaPg(pool);
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (sql) => {
      const result = await queryRaw(sql);
      originalTypes.get(result.rows)?.forEach((type, column) => {
        if (type === CHAR) result.columnTypes[column] = ColumnTypeEnum.Character;
      });
      return result;
    };
    return adapter;
  };
  return factory;
}
