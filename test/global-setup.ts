import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startKafka } from '../src/local/kafka.js';
import { startPostgres } from '../src/local/postgres.js';

/**
 * One Postgres and one broker serve the whole run. Tests run in other processes, and ask for a server's
 * address here; it is started when the first one does.
 */
export default async function setup(project) {
  const dataDir = mkdtempSync(join(tmpdir(), 'sparetwin-servers-'));
  const starters = {
    '/postgres': () => startPostgres({ dataDir, settings: { fsync: 'off', max_connections: '300' } }),
    '/kafka': () => startKafka({ dataDir }),
  };
  const started = new Map();
  const desk = createServer(async ({ url }, response) => {
    if (!Object.hasOwn(starters, url)) return response.writeHead(404).end();
    if (!started.has(url))
      started.set(
        url,
        starters[url]().catch((error) => ({ failure: error.message })),
      );
    response.end(JSON.stringify(await started.get(url)));
  });
  await once(desk.listen(0, '127.0.0.1'), 'listening');
  project.provide('serverDesk', `http://127.0.0.1:${desk.address().port}`);

  return async () => {
    desk.close();
    for (const server of await Promise.all(started.values())) await server.stop?.({ crash: true });
    rmSync(dataDir, { recursive: true, force: true });
  };
}
