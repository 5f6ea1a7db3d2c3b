import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readNetwork } from '../../src/index.js';
import { startPostgres } from '../../src/local/postgres.js';
import { packagePath } from '../../src/runtime/package-root.js';
import { apiOf } from '../dashboard/support.js';
import { scratchFolder, sparetwin } from '../support/cli.js';
import { testPlanner, untilClosed } from '../support/planner.js';
import { sql, testDatabase } from '../support/servers.js';

const pathOf = (name) => packagePath(`test/fixtures/0.1.0/${name}`);
const textOf = (name) => readFileSync(pathOf(name), 'utf8');

/** Each gives the settings by which a command finds the database, and its address. */
const STORES = {
  async 'data folder'() {
    const dataDir = scratchFolder();
    const server = await startPostgres({ dataDir, settings: { fsync: 'off' } });
    onTestFinished(() => server.stop());
    await sql(server.url, gunzipSync(readFileSync(pathOf('database.sql.gz'))).toString());
    return { env: { SPARETWIN_DATA_DIR: dataDir }, url: server.url };
  },
  async 'back-up'() {
    const env = { DATABASE_URL: await testDatabase() };
    expect(sparetwin(['restore', pathOf('backup.gz')], { env })).toMatchObject({ status: 0 });
    return { env, url: env.DATABASE_URL };
  },
};

describe('what version 0.1.0 stored', () => {
  test.for(Object.keys(STORES))('in a %s opens whole, goes on and passes verify', async (store) => {
    const { env, url } = await STORES[store]();
    // The fixture has aged past the deadline for silent depots, which would close its open day at once.
    await sql(url, 'UPDATE "Twin" SET "openedAt" = now()');
    const planner = await testPlanner({ DATABASE_URL: url });
    const api = apiOf(planner);
    expect(await api.ask(textOf('query.graphql'))).toEqual(JSON.parse(textOf('answer.json')));

    for (const depot of ['MEK', 'RAK']) {
      const lines = [{ part: 'BP-100', quantity: 2 }];
      await api.report({ id: depot, twin: 'depots', day: 5, type: 'demand.reported', depot, lines });
    }
    await api.ask('mutation { stepFeed(twin: "demo") { __typename } }');
    await untilClosed(planner, 'depots', 5);
    await untilClosed(planner, 'demo', 6);
    // 1 + 1 and 3 + 2 units had been reported before the upgrade.
    const { twin } = await api.ask('{ twin(id: "depots") { kpis(fromDay: 5) { unitsDemanded } } }');
    expect(twin.kpis.unitsDemanded).toBe(11);

    const ledger = join(scratchFolder(), 'ledger.jsonl');
    for (const [id, lastDay] of Object.entries({ demo: 6, depots: 5 })) {
      const { stdout } = sparetwin(['verify', id, '--ledger', ledger], { env });
      expect(stdout).toBe(`${id}: days 1 to ${lastDay} rebuilt, and equal to what is stored.\n`);
      const days = readFileSync(ledger, 'utf8').split(/(?<=\n)/);
      expect(days.slice(0, -1).join('')).toBe(textOf(`${id}.jsonl`));
    }
  });

  test.for(['network.json', 'generated.json'])('in %s is read as it stands', async (name) => {
    expect((await readNetwork(pathOf(name))).spec).toEqual(JSON.parse(textOf(name)));
  });

  test('in a workbook gives the same network, its fitted laws apart', async () => {
    const withoutLaws = ({ items, parts, ...rest }) => ({
      ...rest,
      parts: parts.map(({ forecast, ...part }) => part),
      items: items.map(({ site, part, stock }) => ({ site, part, stock })),
    });
    const { spec } = await readNetwork(pathOf('network.xlsx'));
    expect(withoutLaws(spec)).toEqual(withoutLaws(JSON.parse(textOf('network.json'))));
  });

  test('in a plan is a start for a solve', () => {
    const flags = ['--sample', '2', '--replications', '1', '--evaluation', '2', '--time-limit', '1'];
    const run = sparetwin(['solve', pathOf('network.json'), '--start', pathOf('plan.json'), ...flags]);
    expect(run.status, run.stderr).toBe(0);
  });
});
