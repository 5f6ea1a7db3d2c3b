import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Inbox } from '../../src/service/events/inbox.js';
import { Database } from '../../src/service/store/database.js';
import { read } from '../../src/service/store/documents.js';
import { Twins } from '../../src/service/twins/twins.js';
import { verifyTwin } from '../../src/service/twins/verify.js';
import { startTestPlanner, untilClosed } from '../support/planner.js';
import { tinyNetwork } from '../support/tiny-network.js';
import { QUICK, quietDay } from './support.js';

const threadModule = fileURLToPath(new URL('failing-thread.js', import.meta.url));
let planner;

beforeAll(async () => {
  const env = { SPARETWIN_LOG_LEVEL: 'silent', SPARETWIN_THREAD_MEMORY_MB: '128' };
  planner = await startTestPlanner(env, { config: { threadModule } });
});
afterAll(() => planner.stop());

const create = (id, seed) => planner.get(Twins).create(id, tinyNetwork(), { settings: { ...QUICK, seed } });
const plansOf = (twinId) => planner.get(Database).plan.findMany({ where: { twinId } });

test('when the simple rule fails too, days still close, on a plan in which nothing moves', async () => {
  await create('hopeless', 201);
  await planner.get(Inbox).report(quietDay('hopeless', 1));
  await untilClosed(planner, 'hopeless', 1);
  const plans = await plansOf('hopeless');
  expect(plans).toMatchObject(
    Array(2).fill({ fallback: expect.stringMatching(/nothing moves: No rule works/) }),
  );
  expect(plans.flatMap((row) => read(row, 'plan').days.flat())).toEqual([]);
  expect((await verifyTwin(planner.get(Database), 'hopeless')).difference).toBeUndefined();
});

test("the solver's memory counts against the thread's limit", async () => {
  await create('greedy', 202);
  await untilClosed(planner, 'greedy', 0);
  expect(await plansOf('greedy')).toMatchObject([{ fallback: expect.stringContaining("thread's 128 MB") }]);
});

test('overlapping roadworks beyond any number leave a plan, and costs that can be counted', async () => {
  await create('roads', 1);
  const disruption = { kind: 'road-longer', fromDay: 1, toDay: 9, factor: 100 };
  const news = { version: 1, twin: 'roads', day: 1, type: 'disruption.reported', disruption };
  const roadworks = Array.from({ length: 160 }, (_, at) => ({ ...news, id: `works-${at}` }));
  await planner.get(Inbox).report([...roadworks, ...quietDay('roads', 1), ...quietDay('roads', 2)]);
  await untilClosed(planner, 'roads', 2);
  const days = await planner.get(Database).day.findMany({ where: { twinId: 'roads' } });
  expect(days.map((day) => Number.isFinite(read(day, 'record').cost.total))).toEqual([true, true]);
});
