import { expect, test, vi } from 'vitest';
import { InProcessBus } from '../../src/bus/in-process-bus.js';
import { pause } from '../../src/runtime/retry.js';
import { Inbox } from '../../src/service/events/inbox.js';
import { Intake } from '../../src/service/events/intake.js';
import { mapInTurns } from '../../src/service/in-turns.js';
import { createLog } from '../../src/service/log.js';
import { Database } from '../../src/service/store/database.js';
import { read } from '../../src/service/store/documents.js';
import { Twins } from '../../src/service/twins/twins.js';
import { otherClient, testBus } from '../bus/support.js';
import { testPlanner, untilClosed } from '../support/planner.js';
import { testKafka } from '../support/servers.js';
import { tinyNetwork } from '../support/tiny-network.js';
import { asMessages, QUICK, report } from './support.js';

test('while intake is stuck no deadline strikes, and health says so', async ({ onTestFinished }) => {
  const bus = new InProcessBus();
  const planner = await testPlanner({}, { bus });
  const [inbox, database] = [planner.get(Inbox), planner.get(Database)];
  await planner.get(Twins).create('waits', tinyNetwork(), { settings: QUICK, dayDeadlineSeconds: 0.1 });
  await untilClosed(planner, 'waits', 0);
  const stuck = vi.spyOn(inbox, 'receive').mockRejectedValue(new Error('The store is away.'));
  await bus.publish('events', asMessages([report('waits', 1, 'B')]));
  await inbox.report([report('waits', 1, 'A')]);
  await expect.poll(() => planner.get(Intake).secondsBehind).toBeGreaterThan(1);

  const now = performance.now.bind(performance);
  const anHourLater = vi.spyOn(performance, 'now').mockImplementation(() => now() + 3_600_000);
  onTestFinished(() => anHourLater.mockRestore());
  const health = async () => (await fetch(`${planner.url}/ready`)).json();
  expect(await health()).toMatchObject({ status: 'unavailable', checks: { database: true, intake: false } });
  await pause(1200);
  expect(await database.event.count()).toBe(1);

  stuck.mockRestore();
  await untilClosed(planner, 'waits', 1);
  expect(read(await database.day.findFirst(), 'record').notReported).toEqual([]);
  await expect.poll(health).toMatchObject({ status: 'ok' });
});

test('events lost to retention give an alert, a log line and a metric', async (context) => {
  const env = { ...(await testKafka(context)), KAFKA_PARTITIONS: '1' };
  const [bus, admin, topic] = [await testBus(env), await otherClient(env, 'admin'), env.KAFKA_EVENTS_TOPIC];
  const send = (...ids) =>
    bus.publish('events', asMessages(ids.map((id) => report('gappy', 1, 'A', [], id))));
  const dropBefore = async (offset) => {
    await admin.fetchTopicOffsets(topic);
    await admin.deleteTopicRecords({ topic, partitions: [{ partition: 0, offset }] });
  };
  // What expired before the installation began is no loss.
  await send('ancient', 'first');
  await dropBefore('1');
  const first = await testPlanner(env, { twins: new Map([['gappy', tinyNetwork()]]) });
  await expect.poll(() => first.get(Database).event.count()).toBe(1);
  await first.stop();
  await send('lost-1', 'lost-2', 'last');
  await dropBefore('4');

  const lines = [];
  const log = createLog('warn', { write: (line) => lines.push(JSON.parse(line)) });
  const next = await testPlanner({ ...env, DATABASE_URL: first.databaseUrl }, { log });
  await expect.poll(() => next.get(Database).event.count()).toBe(2);
  expect(lines.filter(({ level }) => level === 'error')).toMatchObject([
    { position: `${topic}/0/2`, count: 2 },
  ]);
  expect(await (await fetch(`${next.url}/metrics`)).text()).toContain('sparetwin_events_lost_total 2');
  const response = await fetch(`${next.url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({
      query: '{ twin(id: "gappy") { alerts(kinds: [LOST_EVENTS]) { nodes { count } } } }',
    }),
  });
  expect(await response.json()).toEqual({ data: { twin: { alerts: { nodes: [{ count: 2 }] } } } });
});

test('an event is refused for its size before its shape is looked at', async () => {
  const planner = await testPlanner(
    { SPARETWIN_THREADS: '0' },
    { twins: new Map([['full', tinyNetwork()]]) },
  );
  const misspelt = Array(40_000).fill({ sku: 'P', qty: 1 });
  const [outcome] = await planner.get(Inbox).report([report('full', 1, 'A', misspelt)]);
  expect(outcome).toMatchObject({ kind: 'oversized', error: { faults: [] } });
});

test('long work on a batch lets other work in between', async () => {
  const done = [];
  setImmediate(() => done.push('other'));
  await mapInTurns([1, 2], (item) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
    done.push(item);
  });
  expect(done).toEqual([1, 'other', 2]);
});
