import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { TwinReads } from '../../src/service/api/reads/twin-reads.js';
import { InProcessBus } from '../../src/bus/in-process-bus.js';
import { runStudy } from '../../src/runtime/run-study.js';
import { Replans } from '../../src/service/days/replans.js';
import { DeadLetters } from '../../src/service/events/dead-letters.js';
import { Inbox } from '../../src/service/events/inbox.js';
import { MAX_EVENT_BYTES } from '../../src/service/events/refusal.js';
import { Feeds } from '../../src/service/feeds/feeds.js';
import { Database } from '../../src/service/store/database.js';
import { read } from '../../src/service/store/documents.js';
import { prune } from '../../src/service/store/pruning.js';
import { queueStressRuns } from '../../src/service/jobs/queue.js';
import { StressTests } from '../../src/service/stress/stress-tests.js';
import { States } from '../../src/service/twins/states.js';
import { Twins } from '../../src/service/twins/twins.js';
import { verifyTwin } from '../../src/service/twins/verify.js';
import { createWorld } from '../../src/stress/world.js';
import { parseSettings } from '../../src/twin/settings.js';
import { startTestPlanner, untilClosed } from '../support/planner.js';
import { A, B } from '../support/scripted-twin.js';
import { tinyNetwork } from '../support/tiny-network.js';
import {
  asMessages,
  entriesOf,
  offlineLedger,
  QUICK,
  quietDay,
  report,
  storedLedger,
  watching,
} from './support.js';

const network = tinyNetwork();
const bus = new InProcessBus();
let planner, database, twins, inbox, feeds, plans, refusals;

beforeAll(async () => {
  [plans, refusals] = [await watching(bus, 'plans'), await watching(bus, 'deadLetters')];
  planner = await startTestPlanner({ SPARETWIN_MAX_CELLS: '6' }, { bus });
  [database, twins, inbox, feeds] = [Database, Twins, Inbox, Feeds].map(planner.get);
});
afterAll(() => planner.stop());

const create = (id, options) => twins.create(id, network, { settings: QUICK, ...options });
const dayOf = async (id) => (await database.twin.findUnique({ where: { id } })).day;
const statuses = async (events) => (await inbox.report(events)).map(({ status, kind }) => kind ?? status);
const untilIdle = () =>
  expect.poll(() => database.$queryRaw`SELECT id FROM graphile_worker.jobs`).toEqual([]);
const eventsOf = (twin, days) => {
  const world = createWorld(network, { twin, seed: 1 });
  return Array.from({ length: days }, (_, at) => world.eventsOn(at + 1)).flat();
};

async function fed(id, days, options) {
  await create(id, options);
  await feeds.start(id, { secondsPerDay: 0, lastDay: days });
  await untilClosed(planner, id, days);
}

describe('closing days', () => {
  test('a feed gives the offline ledger, and each day is published in order', async () => {
    await fed('fed', 8);
    const ledger = await offlineLedger(network, { days: 8 });
    expect(await storedLedger(planner, 'fed')).toBe(ledger);
    expect(await verifyTwin(database, 'fed')).toEqual({ firstDay: 1, lastDay: 8 });

    const published = () => plans.filter(({ twin }) => twin === 'fed');
    await expect.poll(published).toHaveLength(17);
    expect(published().slice(0, 3)).toMatchObject([
      { version: 1, type: 'routes.committed', day: 1, revision: 1, fallback: false },
      { type: 'loads.fixed', ...entriesOf(ledger)[0] },
      { type: 'routes.committed', day: 2 },
    ]);
  });

  test('any order and repetition of the events, all days at once, gives that same ledger', async () => {
    const ledger = await offlineLedger(network, { days: 5 });
    const positions = [...Array(20).keys()];
    let run = 0;
    const property = fc.asyncProperty(fc.shuffledSubarray(positions, { minLength: 20 }), async (order) => {
      const id = `shuffled-${run++}`;
      await create(id);
      const events = eventsOf(id, 5);
      for (const position of order) await bus.publish('events', asMessages([events[position % 10]]));
      await untilClosed(planner, id, 5);
      expect(await storedLedger(planner, id)).toBe(ledger);
    });
    await fc.assert(property, { seed: 1, numRuns: 3 });
  });

  test('a silent depot holds the day until the deadline, and its late report corrects the stock', async () => {
    await create('silent', { dayDeadlineSeconds: 0.2 });
    await inbox.report([report('silent', 1, 'B')]);
    await untilClosed(planner, 'silent', 1);
    await inbox.report([report('silent', 1, 'A', [{ part: 'PAD', quantity: 2 }]), ...quietDay('silent', 2)]);
    await untilClosed(planner, 'silent', 2);
    expect(entriesOf(await storedLedger(planner, 'silent'))).toMatchObject([
      { notReported: ['A'] },
      { corrections: [{ event: 'A-1', cause: 'late-demand', site: 'A', part: 'PAD', change: -2 }] },
    ]);
    expect((await verifyTwin(database, 'silent')).difference).toBeUndefined();
  });

  test('a day waits for its depots, and a paused twin for its operator', async () => {
    await create('paused');
    await inbox.report([report('paused', 1, 'A')]);
    await untilIdle();
    const reads = planner.get(TwinReads);
    expect(await reads.awaitedDepots(await reads.get('paused'))).toEqual([B]);
    await twins.setPaused('paused', true);
    await inbox.report([report('paused', 1, 'B')]);
    await untilIdle();
    expect(await dayOf('paused')).toBe(0);
    await twins.setPaused('paused', false);
    await untilClosed(planner, 'paused', 1);
  });

  test("the network's last day closes without a plan after it", async () => {
    await twins.create('ending', tinyNetwork({ lastDay: 2 }), { settings: QUICK });
    await feeds.start('ending', { secondsPerDay: 0 });
    await untilClosed(planner, 'ending', 2);
    expect(await database.plan.count({ where: { twinId: 'ending' } })).toBe(2);
    expect(await statuses([report('ending', 3, 'A')])).toEqual(['invalid']);
  });
});

describe('the inbox', () => {
  test('an id counts once, whatever the order of its fields, and not for other content', async () => {
    await create('once');
    const first = report('once', 1, 'A');
    const reordered = Object.fromEntries(Object.entries(first).reverse());
    const other = { ...first, lines: [{ part: 'PAD', quantity: 1 }] };
    expect(await statuses([first, reordered, other])).toEqual(['stored', 'duplicate', 'conflict']);
    expect(await statuses([other, first])).toEqual(['conflict', 'duplicate']);
  });

  test('bad messages become dead letters and hold up nothing', async () => {
    await create('fussy');
    const bad = [
      ['malformed', '{"twin":\0'],
      ['malformed', JSON.stringify({ ...report('fussy', 1, 'A'), '\0\ud800': 1 })],
      ['oversized', ' '.repeat(MAX_EVENT_BYTES + 1)],
      ['unknown-twin', JSON.stringify(report('later', 1, 'A'))],
      ['invalid', JSON.stringify(report('fussy', 1, 'Z'))],
      ['invalid', JSON.stringify(report('fussy', 9000, 'A'))],
    ];
    const messages = bad.map(([, value]) => ({ key: 'fussy', value }));
    await bus.publish('events', [...messages, ...asMessages(quietDay('fussy', 1))]);
    await untilClosed(planner, 'fussy', 1);
    await expect.poll(() => refusals.map(({ kind }) => kind)).toEqual(bad.map(([kind]) => kind));
    expect(refusals[4]).toMatchObject({
      twin: 'fussy',
      reason: expect.stringContaining('depot: unknown depot "Z"'),
    });

    const { id } = await database.deadLetter.findFirst({ where: { twinId: 'later' } });
    const retry = () => planner.get(DeadLetters).retry(id);
    expect(await retry()).toMatchObject({ kind: 'unknown-twin' });
    await create('later');
    expect([await retry(), await retry()]).toEqual([{ status: 'stored' }, { status: 'duplicate' }]);
  });

  test('no value in any field makes it throw', async () => {
    await create('fuzzed');
    await twins.setPaused('fuzzed', true);
    const valid = report('fuzzed', 1, 'A');
    const values = fc.oneof(
      fc.jsonValue({ stringUnit: 'binary' }),
      fc.constantFrom('\0', '\ud800', '"\\', 2 ** 31),
    );
    const damaged = fc.tuple(fc.constantFrom(...Object.keys(valid)), values);
    const events = fc
      .sample(damaged, { seed: 1, numRuns: 500 })
      .map(([field, value]) => ({ ...valid, [field]: value }));
    const found = new Set(await statuses(events));
    expect([...found]).toEqual(expect.arrayContaining(['stored', 'malformed', 'unknown-twin', 'invalid']));
  });
});

describe('twins', () => {
  test('a wrong twin is refused by field, and a removed one leaves nothing to its namesake', async () => {
    await fed('short-lived', 1);
    await expect(create('short-lived')).rejects.toThrow('id: there is a twin "short-lived" already');
    await expect(create('a\0')).rejects.toThrow('id: must not contain control characters');
    await expect(create('x', { settings: { policy: 'hindsight' } })).rejects.toThrow('policy: unknown');
    const wider = tinyNetwork({ parts: [...network.parts, { id: 'BELT' }] });
    await expect(twins.create('x', wider)).rejects.toThrow('SPARETWIN_MAX_CELLS allows 6');
    await twins.remove('short-lived');
    await create('short-lived');
    expect(await statuses(eventsOf('short-lived', 1))).toEqual(['stored', 'stored']);
  });

  test('a fork lives through the same days, differently only if changed', async () => {
    await fed('original', 6);
    const ledger = await storedLedger(planner, 'original');
    await twins.fork('original', 'same', 2, { replayEvents: true });
    await twins.fork('original', 'grounded', 2, { replayEvents: true, fleet: { vehicles: 0 } });
    for (const id of ['same', 'grounded']) await untilClosed(planner, id, 6);
    expect(await storedLedger(planner, 'same')).toBe(ledger);
    const [original, grounded] = [ledger, await storedLedger(planner, 'grounded')].map(entriesOf);
    expect(grounded.slice(0, 2)).toEqual(original.slice(0, 2));
    expect(original.slice(2).flatMap(({ routes }) => routes)).not.toEqual([]);
    expect(grounded.slice(2).flatMap(({ routes }) => routes)).toEqual([]);
    expect(await verifyTwin(database, 'grounded')).toEqual({ firstDay: 3, lastDay: 6 });
    expect(await storedLedger(planner, 'original')).toBe(ledger);
    await expect(twins.fork('original', 'x', 7)).rejects.toThrow(
      'day: must be from 0 to the last closed day, 6',
    );
  });

  test('an instruction is priced, then applied as a new revision and driven', async () => {
    await create('steered');
    const request = (change, apply) => planner.get(Replans).request('steered', change, { apply });
    const change = { kind: 'route', day: 1, route: [B, A] };
    const preview = await request(change, false);
    expect(preview.revision).toBeNull();
    expect(await database.plan.count({ where: { twinId: 'steered' } })).toBe(1);
    expect(await request(change, true)).toEqual({ ...preview, revision: 2 });
    await expect(request({ kind: 'pin', day: 9, depot: A }, true)).rejects.toThrow(
      'the plan covers days 1 to 3',
    );

    await inbox.report(quietDay('steered', 1));
    await untilClosed(planner, 'steered', 1);
    const [{ routes }] = entriesOf(await storedLedger(planner, 'steered'));
    expect(routes).toMatchObject([{ stops: [{ depot: 'B' }, { depot: 'A' }] }]);
    expect((await verifyTwin(database, 'steered')).difference).toBeUndefined();
  });

  test('verifying finds stock, events and KPIs that were tampered with', async () => {
    await fed('tampered', 3);
    const difference = async () => (await verifyTwin(database, 'tampered')).difference;
    await database.tally.updateMany({
      where: { twinId: 'tampered', day: 3, scope: 'site' },
      data: { km: -1 },
    });
    expect(await difference()).toBe('day 3 differs in its KPIs');
    await database.event.deleteMany({ where: { twinId: 'tampered', day: 2 } });
    expect(await difference()).toMatch(/^day 2 /);
    await database.day.updateMany({
      where: { twinId: 'tampered', day: 1 },
      data: { stock: [9, 9, 9, 9, 9, 9] },
    });
    expect(await difference()).toBe('day 1 differs in its closing stock');
  });
});

describe('feeds', () => {
  test('a paused feed sends a day a step, and a shock from its next day on', async () => {
    await create('stepped');
    await feeds.start('stepped', { paused: true, lastDay: 4 });
    await feeds.step('stepped');
    await untilClosed(planner, 'stepped', 1);
    await untilIdle();
    expect(await dayOf('stepped')).toBe(1);

    const shocksFrom = (fromDay) => [{ kind: 'vehicles-down', count: 1, fromDay, toDay: 4 }];
    const inject = (shift) =>
      feeds.injectShocks('stepped', (day) => ({ name: 'x', shocks: shocksFrom(day + shift) }));
    await expect(inject(-1)).rejects.toThrow("is before the run's first day, 2");
    await inject(0);
    await feeds.change('stepped', { paused: false, secondsPerDay: 0 });
    await untilClosed(planner, 'stepped', 4);
    expect(await storedLedger(planner, 'stepped')).toBe(
      await offlineLedger(network, { days: 4, shocks: shocksFrom(2) }),
    );
  });
});

describe('stress tests', () => {
  const contenders = [{ label: 'saa', settings: parseSettings(QUICK) }];
  const study = { network: network.spec, contenders, shockSets: [], days: 3, replications: 4, seed: 1 };
  const stored = (id) => database.stressTest.findUnique({ where: { id } });
  beforeAll(() => create('stressed'));

  test("the report is the command line's, even if the queue is lost on the way", async () => {
    const id = await planner.get(StressTests).start('stressed', study);
    await database.$executeRaw`DELETE FROM graphile_worker._private_jobs WHERE key LIKE '%/%'`;
    await queueStressRuns(database);
    await expect.poll(() => stored(id)).toMatchObject({ status: 'done', runsDone: 4 });
    const offline = await runStudy(study, { threads: 1 });
    expect(read(await stored(id), 'report')).toEqual(JSON.parse(JSON.stringify(offline)));
  });

  test('days close beside a long test, the queue has a limit, and cancelling empties it', async () => {
    const tests = planner.get(StressTests);
    const long = { ...study, days: 1000, replications: 6000 };
    const id = await tests.start('stressed', long);
    await expect(tests.start('stressed', long)).rejects.toThrow('SPARETWIN_MAX_QUEUED_RUNS');
    await inbox.report(quietDay('stressed', 1));
    await untilClosed(planner, 'stressed', 1);
    await tests.cancel(id);
    await untilIdle();
    expect(await stored(id)).toMatchObject({ status: 'cancelled', report: null });
  });
});

test('pruning keeps the KPIs and a twin that verifies, and an old event still has no second effect', async () => {
  await fed('old', 5);
  await prune(database, planner.get(States), { keepDays: 2, keepDeadLetters: 1 });
  expect(await verifyTwin(database, 'old')).toEqual({ firstDay: 4, lastDay: 5 });
  expect(await database.day.count({ where: { twinId: 'old' } })).toBe(2);
  expect(await database.tally.count({ where: { twinId: 'old', scope: 'total' } })).toBe(5);
  await expect(twins.fork('old', 'x', 2)).rejects.toThrow('day: has been pruned');

  await feeds.stop('old');
  await database.twin.update({ where: { id: 'old' }, data: { day: 100, paused: true } });
  await database.plan.updateMany({ where: { twinId: 'old', day: 6 }, data: { day: 101 } });
  const [pruned, kept] = eventsOf('old', 4).slice(5, 7);
  expect(await statuses([pruned, kept])).toEqual(['invalid', 'duplicate']);
});
