import assert from 'node:assert/strict';
import type { Bus } from '../../src/bus/bus.js';
import type { Network } from '../../src/network/network.js';
import { simulateDays } from '../../src/stress/simulate-days.js';
import { createWorld } from '../../src/stress/world.js';
import { publishEvents } from '../../simulator/feed-rules.js';
import { type PlannerClient, type PlannerProcess, until } from './planner-process.js';

const EFFORT = 0.05;

export interface Takeover {
  readonly bus: Bus;
  readonly survivor: PlannerClient;
  readonly victim: PlannerProcess;
  readonly network: Network;
  readonly twins: number;
  readonly days: number;
}

/**
 * Feeds the twins in lockstep and kills `victim` a third of the way. Throws unless each twin then has its
 * offline ledger, and each day was closed once.
 */
export async function killOneOfTwo(
  takeover: Takeover,
): Promise<{ daysBeforeKill: number; takeoverSeconds: number }> {
  const { bus, survivor, victim, network, days } = takeover;
  const twins = Array.from({ length: takeover.twins }, (_, at) => ({ id: `twin-${at + 1}`, seed: at + 1 }));
  const progress = async (): Promise<number[]> => {
    const found = await survivor.query<{ twins: { day: number }[] }>('{ twins { day } }');
    return found.twins.map(({ day }) => day);
  };
  const sum = (list: number[]): number => list.reduce((total, day) => total + day, 0);
  const feed = await bus.watch('plans', async (batch) => {
    for (const { value } of batch) {
      const { type, twin, day } = JSON.parse(value.toString()) as { type: string; twin: string; day: number };
      if (type !== 'routes.committed' || day > days) continue;
      const { seed } = twins.find(({ id }) => id === twin)!;
      await publishEvents(bus, createWorld(network, { twin, seed }).eventsOn(day));
    }
  });
  try {
    for (const { id, seed } of twins) await victim.createTwin(id, network, { seed, effort: EFFORT });
    await until('a third of the days', async () => sum(await progress()) >= (twins.length * days) / 3, 100);
    await until(
      'both to take events',
      async () => (await victim.metric('sparetwin_events_total{outcome="stored"}')) > 0,
    );
    await victim.stop('KILL');
    const [killedAt, atKill] = [performance.now(), await progress()];
    // Two days on: the events of the first may have been stored before the kill.
    const hasMoved = (day: number, at: number): boolean => day >= Math.min(days, atKill[at] + 2);
    await until('the takeover', async () => (await progress()).every(hasMoved), 100);
    const takeoverSeconds = (performance.now() - killedAt) / 1000;
    await until('the last day', async () => (await progress()).every((day) => day === days), 100);

    for (const { id, seed } of twins) {
      let offline = '';
      for await (const { entry } of simulateDays(network, { days, seed, effort: EFFORT })) {
        offline += `${JSON.stringify(entry)}\n`;
      }
      assert.equal(await survivor.ledger(id), offline, `the ledger of ${id}`);
    }
    assert.equal(await survivor.metric('sparetwin_days_closed_total'), twins.length * days, 'days closed');
    assert.equal(await survivor.deadLetterCount(), 0, 'dead letters');
    return { daysBeforeKill: sum(atKill), takeoverSeconds };
  } finally {
    await Promise.all([feed.stop(), victim.stop('KILL')]);
  }
}
