// Keeps prisma/migrations in step with prisma/schema.prisma, on a scratch Postgres. Needs a build.
// Usage: node scripts/migrations.js check | write NAME
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startPostgres } from '../dist/src/local/postgres.js';
import { missingMigration } from './schema-drift.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const [action, name = ''] = process.argv.slice(2);
if (action !== 'check' && !(action === 'write' && /^\w+$/.test(name))) {
  console.error('Usage: node scripts/migrations.js check | write NAME');
  process.exit(2);
}

const dataDir = mkdtempSync(join(tmpdir(), 'sparetwin-migrations-'));
const server = await startPostgres({ dataDir });
try {
  const sql = await missingMigration(server.url, readFileSync('prisma/schema.prisma', 'utf8'));
  if (!sql) {
    console.log('The migrations give the schema.');
  } else if (action === 'check') {
    console.error(`The schema has changes that no migration makes:\n\n${sql}`);
    process.exitCode = 1;
  } else {
    const number = readdirSync('prisma/migrations').filter((each) => /^\d+_/.test(each)).length + 1;
    const folder = `prisma/migrations/${String(number).padStart(4, '0')}_${name}`;
    mkdirSync(folder);
    writeFileSync(`${folder}/migration.sql`, sql);
    console.log(`Wrote ${folder}/migration.sql`);
  }
} finally {
  await server.stop();
  rmSync(dataDir, { recursive: true, force: true });
}
