import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import kafkajs from 'kafkajs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { followCommittedDays } from '../../simulator/committed-days.js';
import { InProcessBus } from '../../src/bus/in-process-bus.js';
import { partsOf } from '../../src/service/events/message-parts.js';
import { Outbox } from '../../src/service/events/outbox.js';
import { createLog } from '../../src/service/log.js';
import { startProcess } from '../../src/service/resources.js';
import { otherClient, testBus } from '../bus/support.js';
import { testDatabase, testKafka } from '../support/servers.js';
import { watching } from './support.js';

const log = createLog('silent');
const TOPIC = kafkajs.ConfigResourceTypes.TOPIC;
let store;

beforeAll(async () => {
  store = await startProcess(
    { env: { DATABASE_URL: await testDatabase() }, log },
    async (resources) => resources,
  );
});
afterAll(() => store.stop());

/** Its routes do not compress to less than `bytes`. */
const plan = (twin, day, bytes = 0) => ({
  type: 'routes.committed',
  twin,
  day,
  routes: randomBytes(bytes).toString('base64'),
});

const commit = (...plans) =>
  store.database.outbox.createMany({
    data: plans.map((each) => ({ topic: 'plans', key: each.twin, value: JSON.stringify(each) })),
  });

function untilLeft(outbox, count) {
  return expect.poll(() => outbox.relay('plans').then(() => store.database.outbox.count())).toBe(count);
}

async function plansTopicWith(context, settings) {
  const env = { ...(await testKafka(context)), KAFKA_PARTITIONS: '1' };
  const admin = await otherClient(env, 'admin');
  const configEntries = Object.entries(settings).map(([name, value]) => ({ name, value }));
  const topic = env.KAFKA_PLANS_TOPIC;
  await admin.createTopics({ topics: [{ topic, numPartitions: 1, configEntries }], waitForLeaders: false });
  const setting = async (name) => {
    const { resources } = await admin.describeConfigs({ resources: [{ type: TOPIC, name: topic }] });
    return resources[0].configEntries.find(({ configName }) => configName === name).configValue;
  };
  return { bus: await testBus(env), setting };
}

test("a plan above the broker's limit arrives whole, and the topic keeps its other settings", async (context) => {
  const { bus, setting } = await plansTopicWith(context, { 'retention.ms': '123456789' });
  const plans = [plan('big', 1), plan('big', 2, 1_500_000), plan('small', 1)];
  await commit(...plans);
  await untilLeft(new Outbox(store.database, bus, log), 0);
  expect(await watching(bus, 'plans')).toEqual(plans);
  expect(await setting('retention.ms')).toBe('123456789');
});

test('under a limit that someone chose it arrives in parts, in its place, and a feed follows it', async (context) => {
  const { bus, setting } = await plansTopicWith(context, { 'max.message.bytes': '100000' });
  const plans = [plan('big', 1, 60_000), plan('big', 2, 60_000), plan('big', 3, 900_000), plan('small', 1)];
  await commit(...plans);
  await untilLeft(new Outbox(store.database, bus, log), 0);

  const published = await watching(bus, 'plans');
  const parts = published.slice(2, -1);
  expect(parts).toMatchObject(
    parts.map((_, at) => ({ type: 'message.part', id: parts[0].id, part: at + 1, parts: parts.length })),
  );
  const joined = JSON.parse(parts.map(({ text }) => text).join(''));
  expect([...published.slice(0, 2), joined, published.at(-1)]).toEqual(plans);
  expect(await setting('max.message.bytes')).toBe('100000');
  const days = [];
  await followCommittedDays(bus, 'big', (day) => days.push(day));
  expect(days).toEqual([3]);
});

test('parts join to the message, and none ends within a character', () => {
  const property = fc.property(
    fc.string({ unit: 'grapheme' }),
    fc.integer({ min: 1, max: 9 }),
    (text, length) => {
      const value = JSON.stringify({ text });
      const texts = partsOf({ key: 'twin', value }, length).map((part) => JSON.parse(part.value).text);
      return texts.join('') === value && texts.every((each) => each.isWellFormed());
    },
  );
  fc.assert(property, { seed: 1 });
});

test("a twin whose messages are refused holds up no other's, and its own follow in order", async () => {
  const bus = new InProcessBus();
  const published = await watching(bus, 'plans');
  let away = 'stuck';
  const partlyAway = {
    publish: (topic, messages) =>
      messages.some(({ key }) => key === away)
        ? Promise.reject(new Error('No leader'))
        : bus.publish(topic, messages),
  };
  const outbox = new Outbox(store.database, partlyAway, log);
  const backlog = Array.from({ length: 300 }, (_, at) => plan('stuck', at + 1));
  await commit(backlog[0], plan('free', 1), ...backlog.slice(1), plan('free', 2));
  await untilLeft(outbox, backlog.length);
  away = undefined;
  await untilLeft(outbox, 0);
  await expect.poll(() => published).toEqual([plan('free', 1), plan('free', 2), ...backlog]);
});
