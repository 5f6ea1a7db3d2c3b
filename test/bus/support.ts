import kafkajs from 'kafkajs';
import { onTestFinished } from 'vitest';
import { openBus } from '../../src/bus/open-bus.js';

export const valuesOf = (messages) => messages.map(({ value }) => String(value));

export async function testBus(env) {
  const bus = await openBus(env);
  onTestFinished(() => bus.close());
  return bus;
}

/** Someone else's connected `admin` or `producer` on the cluster of `env`. */
export async function otherClient(env, kind, options) {
  const kafka = new kafkajs.Kafka({
    brokers: env.KAFKA_BROKERS.split(','),
    logLevel: 0,
    retry: { retries: 10 },
  });
  const client = kafka[kind]({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner, ...options });
  await client.connect();
  onTestFinished(() => client.disconnect());
  return client;
}

/** Consumes the events topic. The lists grow as batches and gaps arrive. */
export async function consuming(bus) {
  const [batches, gaps] = [[], []];
  const subscription = await bus.consume(
    'events',
    (batch) => void batches.push(batch),
    (gap) => void gaps.push(gap),
  );
  return { ...subscription, batches, gaps, values: () => valuesOf(batches.flat()) };
}
