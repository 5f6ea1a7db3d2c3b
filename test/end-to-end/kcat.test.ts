import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { Database } from '../../src/service/store/database.js';
import { Twins } from '../../src/service/twins/twins.js';
import { testPlanner, untilClosed } from '../support/planner.js';
import { needsTool, testKafka } from '../support/servers.js';
import { buyingSpec, tinyNetwork } from '../support/tiny-network.js';

const CODECS = ['none', 'gzip', 'snappy', 'lz4', 'zstd'];
/** kcat leaves a batch uncompressed unless that makes it smaller, and a batch this long spans several blocks. */
const PADDING = ' '.repeat(100_000);

/** Written from docs/events.md, with none of the project's code. */
const report = (day, depot, quantity) =>
  `tiny|{"version":1,"id":"${depot}-${day}","twin":"tiny","day":${day},"type":"demand.reported",${PADDING}"depot":"${depot}","lines":[{"part":"PAD","quantity":${quantity}}]}\n`;

test('kcat feeds a twin with each codec, and reads its plans, orders and dead letters', async (context) => {
  needsTool(context, 'kcat');
  const kafka = await testKafka(context);
  const kcat = (args, input = '') => {
    const running = promisify(execFile)('kcat', ['-b', kafka.KAFKA_BROKERS, ...args]);
    running.child.stdin.end(input);
    return running;
  };
  const produce = (codec, lines) =>
    kcat(['-P', '-t', kafka.KAFKA_EVENTS_TOPIC, '-K|', '-z', codec, '-d', 'msg'], lines);
  const consume = async (topic) => {
    const { stdout } = await kcat(['-C', '-t', topic, '-e', '-q']);
    return stdout.split('\n').filter(Boolean).map(JSON.parse);
  };
  const planner = await testPlanner(kafka);
  await planner
    .get(Twins)
    .create('tiny', tinyNetwork(buyingSpec()), { settings: { policy: 'order-up-to', effort: 0.05 } });

  await produce('none', 'tiny|not JSON\n');
  for (const [at, codec] of CODECS.entries()) {
    const { stderr } = await produce(codec, report(at + 1, 'A', at + 1) + report(at + 1, 'B', 10));
    expect(/Produce MessageSet .*, (\w+)\)/.exec(stderr)?.[1]).toBe(
      codec === 'none' ? 'uncompressed' : codec,
    );
  }

  await untilClosed(planner, 'tiny', CODECS.length);
  const days = await planner
    .get(Database)
    .tally.findMany({ where: { scope: 'total' }, orderBy: { day: 'asc' } });
  expect(days.map(({ demanded }) => demanded)).toEqual([11, 12, 13, 14, 15]);
  await expect
    .poll(async () => (await consume(kafka.KAFKA_PLANS_TOPIC)).at(-1))
    .toMatchObject({ type: 'routes.committed', twin: 'tiny', day: CODECS.length + 1 });
  await expect
    .poll(async () => (await consume(kafka.KAFKA_DEAD_LETTERS_TOPIC))[0])
    .toMatchObject({ kind: 'malformed', payload: 'not JSON' });

  const event = (fields) => `tiny|${JSON.stringify({ version: 1, twin: 'tiny', day: 6, ...fields })}\n`;
  const order = {
    id: 'PO-1',
    type: 'order.placed',
    approvedFor: 'S',
    lines: [{ part: 'PAD', quantity: 10, dueDay: 9 }],
  };
  await produce(
    'none',
    event(order) + event(order) + event({ id: 'undo', type: 'event.withdrawn', event: 'PO-1' }),
  );
  await expect
    .poll(async () =>
      (await consume(kafka.KAFKA_PLANS_TOPIC)).filter(({ type }) => type.startsWith('order.')),
    )
    .toMatchObject(
      ['order.approved', 'order.withdrawn'].map((type) => ({
        type,
        order: 'PO-1',
        supplier: 'S',
        lines: order.lines,
      })),
    );
});
