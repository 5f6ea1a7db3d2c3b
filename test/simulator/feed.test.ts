import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { followCommittedDays } from '../../simulator/committed-days.js';
import { Feed } from '../../simulator/feed.js';
import { RemoteControl } from '../../simulator/remote-control.js';
import { InProcessBus } from '../../src/bus/in-process-bus.js';
import { createWorld } from '../../src/stress/world.js';
import { MAX_DAYS_EARLY } from '../../src/twin/check-event.js';
import { tinyNetwork } from '../support/tiny-network.js';

const network = tinyNetwork();
const worldOptions = { twin: 'tiny', seed: 7 };
const world = createWorld(network, worldOptions);
const seconds = (count) => vi.advanceTimersByTimeAsync(1000 * count);

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function startFeed(options) {
  const [days, messages] = [[], []];
  const bus = { publish: async (_topic, batch) => void messages.push(...batch) };
  const feed = new Feed({ bus, world, onDaySent: (day) => days.push(day), ...options });
  onTestFinished(() => feed.stop());
  return { feed, days, messages, events: () => messages.map(({ value }) => JSON.parse(value)) };
}

test("in lockstep no day leaves before its routes are committed, and each is the world's own", async () => {
  const { feed, days, messages, events } = startFeed({ lastDay: 2 });
  await seconds(60);
  expect(days).toEqual([]);
  feed.routesCommitted(1);
  await seconds(60);
  expect(days).toEqual([1]);
  feed.routesCommitted(2);
  await seconds(1);
  await feed.finished;
  expect(events()).toEqual([1, 2].flatMap(world.eventsOn).map((event) => ({ ...event, simulated: true })));
  expect(messages.map(({ key }) => key)).toEqual(Array(4).fill('tiny'));
});

test('a feed skips the days that were closed without it', async () => {
  const { feed, days } = startFeed();
  feed.routesCommitted(6);
  feed.routesCommitted(5);
  await seconds(1);
  expect(days).toEqual([6]);
});

test('on the clock it can be paused, stepped and sped up', async () => {
  const { feed, days } = startFeed({ lockstep: false, secondsPerDay: 10 });
  const control = new RemoteControl(feed, network, worldOptions);
  await seconds(25);
  expect(days).toEqual([1, 2, 3]);
  expect(await control.obey('pause')).toBe('Paused before day 4.');
  await seconds(100);
  expect(days.at(-1)).toBe(3);
  await control.obey('step');
  await control.obey('step');
  await seconds(1);
  expect(days.at(-1)).toBe(5);
  await control.obey('pace 1');
  await control.obey(' resume ');
  await seconds(2.5);
  expect(days.at(-1)).toBe(8);
});

test('it never runs so far ahead that the planner would refuse its events', async () => {
  const { days } = startFeed({ lockstep: false });
  await seconds(60);
  expect(days.length).toBeGreaterThan(100);
  expect(days.length).toBeLessThan(MAX_DAYS_EARLY);
});

test('a day that the bus refuses is sent again', async () => {
  vi.useRealTimers();
  const publish = vi.fn().mockRejectedValueOnce(new Error('away')).mockResolvedValue();
  const { feed, days } = startFeed({ bus: { publish }, lockstep: false, lastDay: 1 });
  await feed.finished;
  expect(days).toEqual([1]);
  expect(publish.mock.calls).toEqual([publish.mock.calls[0], publish.mock.calls[0]]);
});

test('an injected shock reaches the twin on its day, and a bad command changes nothing', async () => {
  const { feed, events } = startFeed({ lockstep: false, secondsPerDay: 1, lastDay: 12 });
  const control = new RemoteControl(feed, network, worldOptions);
  await seconds(1.5);
  await expect(control.obey('shock earthquake')).rejects.toThrow('earthquake');
  await expect(control.obey('pace fast')).rejects.toThrow('seconds');
  await expect(control.obey('stop')).rejects.toThrow('The commands are');
  expect(await control.obey('shock breakdown')).toBe('breakdown strikes on day 10.');
  await seconds(20);
  expect(events().filter(({ type }) => type === 'disruption.reported')).toMatchObject([
    { day: 10, disruption: { kind: 'vehicles-down', fromDay: 10 } },
  ]);
});

test("it resumes from its own twin's last commitment, whatever else the topic holds", async () => {
  const bus = new InProcessBus();
  onTestFinished(() => bus.close());
  const committed = (key, day) => ({
    key,
    value: JSON.stringify({ type: 'routes.committed', twin: key, day }),
  });
  const noise = [committed('other', 9), { key: 'tiny', value: '{' }];
  await bus.publish('plans', [committed('tiny', 40), committed('tiny', 1), committed('tiny', 2), ...noise]);
  const days = [];
  await followCommittedDays(bus, 'tiny', (day) => days.push(day));
  await bus.publish('plans', [committed('tiny', 3)]);
  await seconds(0);
  expect(days).toEqual([2, 3]);
});
