import { expect, test } from 'vitest';
import { kafkaSettings } from '../../src/bus/kafka-settings.js';
import { openBus } from '../../src/bus/open-bus.js';
import { freePort } from '../../src/local/free-port.js';

test('brokers alone are enough, and an empty variable counts as not set', () => {
  expect(kafkaSettings({ KAFKA_BROKERS: 'a:9092, b:9093', KAFKA_GROUP: '' })).toEqual({
    brokers: ['a:9092', 'b:9093'],
    topics: { events: 'sparetwin.events', plans: 'sparetwin.plans', deadLetters: 'sparetwin.dead-letters' },
    group: 'sparetwin-planner',
    partitions: 6,
    sessionTimeoutMs: 10_000,
  });
});

test.for([
  [{ KAFKA_BROKERS: 'kafka://a:9092' }, 'KAFKA_BROKERS[0]: must be host:port'],
  [{ KAFKA_EVENTS_TOPIC: 'my events' }, 'KAFKA_EVENTS_TOPIC: may hold only'],
  [
    { KAFKA_PLANS_TOPIC: 'sparetwin.events' },
    'KAFKA_PLANS_TOPIC: names the same topic as KAFKA_EVENTS_TOPIC',
  ],
  [{ KAFKA_TLS_CA: 'no-such.pem' }, 'KAFKA_TLS_CA: cannot read no-such.pem'],
  [{ KAFKA_SASL_USERNAME: 'planner' }, 'KAFKA_SASL_MECHANISM: is needed with KAFKA_SASL_USERNAME'],
  [{ KAFKA_SASL_MECHANISM: 'gssapi' }, 'KAFKA_SASL_MECHANISM: Invalid option'],
])('%o is refused by name', ([variables, message]) => {
  expect(() => kafkaSettings({ KAFKA_BROKERS: 'a:9092', ...variables })).toThrow(message);
});

test('a broker that is not there is named', async () => {
  const broker = `127.0.0.1:${await freePort()}`;
  await expect(openBus({ KAFKA_BROKERS: broker })).rejects.toThrow(new RegExp(`${broker}: .*ECONNREFUSED`));
});
