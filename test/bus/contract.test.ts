import { describe, expect, onTestFinished, test } from 'vitest';
import { MAX_BATCH_MESSAGES } from '../../src/bus/bus.js';
import { openBus } from '../../src/bus/open-bus.js';
import { testKafka } from '../support/servers.js';

const numbered = (key, count, from = 0) =>
  Array.from({ length: count }, (_, at) => ({ key, value: `${key}${from + at}` }));
const values = (messages) => messages.map(({ value }) => String(value));

describe.for(['in-process', 'kafka'])('the %s bus', (kind) => {
  async function open(context) {
    const bus = await openBus(kind === 'kafka' ? await testKafka(context) : {});
    onTestFinished(() => bus.close());
    expect(bus.kind).toBe(kind);
    return bus;
  }

  test("delivers each twin's messages in order and in bounded batches, early ones too", async (context) => {
    const bus = await open(context);
    const batches = [];
    await bus.publish('events', numbered('Fès', 10));
    const subscription = await bus.consume('events', (batch) => void batches.push(batch));
    await bus.publish('events', [...numbered('b', 2500), ...numbered('Fès', 10, 10)]);
    await expect.poll(() => subscription.lag()).toBe(0);

    const received = batches.flat();
    expect(values(received.filter(({ key }) => key === 'Fès'))).toEqual(values(numbered('Fès', 20)));
    expect(values(received.filter(({ key }) => key === 'b'))).toEqual(values(numbered('b', 2500)));
    expect(new Set(received.map(({ position }) => position)).size).toBe(2520);
    expect(Math.max(...batches.map(({ length }) => length))).toBeLessThanOrEqual(MAX_BATCH_MESSAGES);
    expect(await bus.isHealthy()).toBe(true);
  });

  test('acknowledges a batch only once it is stored, and leaves the rest to the next consumer', async (context) => {
    const bus = await open(context);
    const stored = [];
    let refusals = 0;
    const first = await bus.consume('events', (batch) => {
      if (stored.length === 0) return void stored.push(...batch);
      refusals++;
      throw new Error('the store is away');
    });
    await bus.publish('events', numbered('a', 2));
    await expect.poll(() => first.lag()).toBe(0);
    await bus.publish('events', numbered('a', 3, 2));
    await expect.poll(() => refusals).toBeGreaterThan(1);
    expect(await first.lag()).toBe(3);
    await first.stop();

    const second = await bus.consume('events', (batch) => void stored.push(...batch));
    await expect.poll(() => second.lag()).toBe(0);
    expect(values(stored)).toEqual(values(numbered('a', 5)));
  });

  test('gives every watcher the past before it resolves, and then what follows', async (context) => {
    const bus = await open(context);
    const seen = [[], []];
    await bus.publish('plans', numbered('a', 3));
    await Promise.all(seen.map((each) => bus.watch('plans', (batch) => void each.push(...values(batch)))));
    expect(seen).toEqual([0, 1].map(() => ['a0', 'a1', 'a2']));
    await bus.publish('plans', numbered('a', 1, 3));
    await expect.poll(() => seen.map((each) => each.at(-1))).toEqual(['a3', 'a3']);
  });

  test('refuses to publish once closed', async (context) => {
    const bus = await open(context);
    await bus.close();
    await expect(bus.publish('events', numbered('a', 1))).rejects.toThrow('closed');
    expect(await bus.isHealthy()).toBe(false);
  });
});
