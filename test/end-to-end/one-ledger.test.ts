import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { readDemand } from '../../src/files/read-demand.js';
import { Feeds } from '../../src/service/feeds/feeds.js';
import { Twins } from '../../src/service/twins/twins.js';
import { CLI, scratchFolder } from '../support/cli.js';
import { testPlanner, untilClosed } from '../support/planner.js';
import { testKafka } from '../support/servers.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

const DAYS = 6;
const EFFORT = 0.05;
const TRACE = `day,depot,part,quantity
1,A,PAD,2
1,B,PAD,3
2,B,COPY,1
4,A,PAD,9
4,B,PAD,9
5,A,COPY,2
6,B,PAD,4
`;

const sparetwin = (args, env) => promisify(execFile)(process.execPath, [CLI, ...args], { env });

async function plannerWithTwin(env) {
  const planner = await testPlanner(env);
  await planner.get(Twins).create('tiny', tinyNetwork(), { settings: { effort: EFFORT } });
  return planner;
}

async function ledgerOf(planner) {
  await untilClosed(planner, 'tiny', DAYS);
  return (await fetch(`${planner.url}/exports/tiny/ledger.jsonl`)).text();
}

test('one trace gives the same ledger offline, over the in-process bus and over Kafka', async (context) => {
  const kafka = await testKafka(context);
  const folder = scratchFolder();
  const [network, demand, ledger] = ['tiny.json', 'demand.csv', 'ledger.jsonl'].map((name) =>
    join(folder, name),
  );
  writeFileSync(network, JSON.stringify(tinySpec()));
  writeFileSync(demand, TRACE);

  await sparetwin(['simulate', network, '--demand', demand, '--effort', `${EFFORT}`, '--ledger', ledger], {});
  const offline = readFileSync(ledger, 'utf8');
  expect(offline.trimEnd().split('\n')).toHaveLength(DAYS);
  expect(offline).toMatch(/"drop".*"substitute"/s);

  const inProcess = await plannerWithTwin();
  await inProcess
    .get(Feeds)
    .start('tiny', { trace: await readDemand(tinyNetwork(), demand), secondsPerDay: 0 });
  expect(await ledgerOf(inProcess)).toBe(offline);

  // The feed is a process of its own here. It ends half way, and a second one finds its place.
  const overKafka = await plannerWithTwin(kafka);
  const feed = ['feed', network, '--twin', 'tiny', '--demand', demand, '--seconds-per-day', '0'];
  await sparetwin([...feed, '--days', '3'], kafka);
  await untilClosed(overKafka, 'tiny', 3);
  const { stdout } = await sparetwin(feed, kafka);
  expect(stdout).toMatch(/^Feeding tiny from day [34],/);
  expect(await ledgerOf(overKafka)).toBe(offline);

  const reply = await fetch(`${overKafka.url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: '{ twins { id day kpis { totalCost } } }' }),
  });
  const total = offline
    .trimEnd()
    .split('\n')
    .reduce((sum, line) => sum + JSON.parse(line).cost.total, 0);
  expect((await reply.json()).data.twins).toEqual([
    { id: 'tiny', day: DAYS, kpis: { totalCost: expect.closeTo(total, 9) } },
  ]);
});
