import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { runningPostgres, startPostgres } from '../../src/local/postgres.js';
import { packagePath } from '../../src/runtime/package-root.js';
import { scratchFolder } from '../support/cli.js';
import { sql } from '../support/servers.js';

test('the embedded server keeps its data in a private folder, wants its password and dies with its owner', async () => {
  const home = scratchFolder();
  expect(statSync(home).mode & 0o777).toBe(0o700);
  const options = { dataDir: join(home, 'données du jumeau'), settings: { fsync: 'off' } };
  const script = `
    const { startPostgres } = await import('${pathToFileURL(packagePath('dist/src/local/postgres.js'))}');
    console.log((await startPostgres(${JSON.stringify(options)})).url);`;
  const owner = spawn(process.execPath, ['--input-type=module', '-e', script], {
    stdio: ['ignore', 'pipe', 2],
  });
  onTestFinished(() => owner.kill('SIGKILL'));
  const url = String((await once(owner.stdout, 'data'))[0]).trim();

  await sql(url, `CREATE TABLE depots AS SELECT 'Fès' AS name`);
  expect(await runningPostgres(options.dataDir)).toBe(url);
  await expect(sql(url.replace(/:\w+@/, ':guess@'), 'SELECT 1')).rejects.toThrow('password authentication');

  owner.kill('SIGKILL');
  const next = await startPostgres(options);
  onTestFinished(() => next.stop());
  await expect(sql(url, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');

  await next.stop({ crash: true });
  expect(await runningPostgres(options.dataDir)).toBeUndefined();
  await next.start();
  expect(await sql(next.url, 'SELECT name, length(name) FROM depots')).toEqual([{ name: 'Fès', length: 3 }]);
});
