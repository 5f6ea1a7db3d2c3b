// Shows that a cluster may lose any one broker: three run, and while days are fed the leader of the twin's
// events, the leader of its plans and the group's coordinator are killed in turn, each returning afterwards.
// Usage: node dist/bench/service/brokers.js
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import kafkajs, { type Admin, type PartitionMetadata } from 'kafkajs';
import { publishEvents } from '../../simulator/feed-rules.js';
import { kafkaSettings } from '../../src/bus/kafka-settings.js';
import { freePort } from '../../src/local/free-port.js';
import { type LocalKafka, startKafka } from '../../src/local/kafka.js';
import { generateNetwork } from '../../src/network/generate.js';
import { parseNetwork } from '../../src/network/parse.js';
import { keepTrying } from '../../src/runtime/retry.js';
import { createWorld } from '../../src/stress/world.js';
import { until } from './planner-process.js';
import { checkPublished } from './published.js';
import { daysFrom, type Stack, withStack } from './stack.js';

const NODES = [1, 2, 3];
const REPLICATED = {
  'default.replication.factor': '3',
  'offsets.topic.replication.factor': '3',
  'min.insync.replicas': '2',
  'broker.session.timeout.ms': '9000',
};
/** Half are sent just before a kill, and half after it. */
const DAYS_A_KILL = 8;
const SEND_TIMEOUT_MS = 120_000;

const network = parseNetwork(generateNetwork('n6m4k2T3-nbd', 1));
let nodes: LocalKafka[] = [];

await withStack({ KAFKA_PARTITIONS: '1', SPARETWIN_THREADS: '1' }, killLeaders, startCluster);

async function startCluster(folder: string): Promise<LocalKafka> {
  const id = randomBytes(16).toString('base64url');
  const controllerPorts = await Promise.all(NODES.map(() => freePort()));
  nodes = await Promise.all(
    NODES.map((node) =>
      startKafka({
        dataDir: join(folder, `node-${node}`),
        cluster: { id, node, controllerPorts },
        settings: REPLICATED,
      }),
    ),
  );
  return {
    brokers: nodes.map(({ brokers }) => brokers).join(),
    stop: async (options) => void (await Promise.all(nodes.map((node) => node.stop(options)))),
    start: async () => void (await Promise.all(nodes.map((node) => node.start()))),
  };
}

async function killLeaders(stack: Stack): Promise<void> {
  const { planner, bus, env } = stack;
  const { topics } = kafkaSettings(env);
  // The leader of a group's offsets is its coordinator.
  const victims = [topics.events, topics.plans, '__consumer_offsets'];
  const days = DAYS_A_KILL * victims.length;
  for (const twin of ['calm', 'stormy']) await planner.createTwin(twin, network, { effort: 0.05 });
  await send(stack, 'calm', 1, days);
  await planner.untilClosed('calm', days, 200);

  for (const [round, topic] of victims.entries()) {
    const isWhole = async (): Promise<boolean> =>
      (await partitionsOf(victims)).every(({ isr }) => isr.length === NODES.length);
    await until('all replicas', isWhole, 500);
    const [{ leader }] = await partitionsOf([topic]);
    const [middle, last] = [DAYS_A_KILL * (round + 0.5), DAYS_A_KILL * (round + 1)];
    await send(stack, 'stormy', last - DAYS_A_KILL + 1, middle);
    await nodes[leader - 1].stop({ crash: true });
    const killedAt = performance.now();
    await send(stack, 'stormy', middle + 1, last);
    await planner.untilClosed('stormy', last, 200);
    await until('the outbox', async () => (await planner.metric('sparetwin_outbox_messages')) === 0, 200);
    await until('the planner', () => planner.answers('/ready'), 200);
    const seconds = ((performance.now() - killedAt) / 1000).toFixed(0);
    console.log(
      `Broker ${leader}, leader of ${topic}, killed: all is stored and published after ${seconds} s.`,
    );
    if (last < days) await nodes[leader - 1].start();
  }

  assert.equal(await planner.ledger('stormy'), await planner.ledger('calm'));
  assert.equal(await planner.deadLetterCount(), 0);
  assert.equal(await planner.metric('sparetwin_events_lost_total'), 0);
  await checkPublished(bus, 'stormy', days);
  console.log(`The undisturbed twin's ledger over ${days} days, and every day's routes and loads published.`);
}

async function send({ bus }: Stack, twin: string, firstDay: number, lastDay: number): Promise<void> {
  const { eventsOn } = createWorld(network, { twin, seed: 1, shocks: [] });
  const events = daysFrom(firstDay, lastDay).flatMap(eventsOn);
  assert.ok(
    await keepTrying(
      () => publishEvents(bus, events),
      AbortSignal.timeout(SEND_TIMEOUT_MS),
      () => {},
    ),
  );
}

async function partitionsOf(topics: string[]): Promise<PartitionMetadata[]> {
  const brokers = nodes.map((node) => node.brokers);
  const admin: Admin = new kafkajs.Kafka({ brokers, logLevel: kafkajs.logLevel.NOTHING }).admin();
  try {
    await admin.connect();
    return (await admin.fetchTopicMetadata({ topics })).topics.flatMap(({ partitions }) => partitions);
  } finally {
    await admin.disconnect();
  }
}
