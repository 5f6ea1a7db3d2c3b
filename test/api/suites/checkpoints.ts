import { expect, test } from 'vitest';
import { Database } from '../../../src/service/store/database.js';
import { prune } from '../../../src/service/store/pruning.js';
import { findTwin } from '../../../src/service/twins/networks.js';
import { States } from '../../../src/service/twins/states.js';
import { asReal } from '../../../src/twin/state.js';
import { QUICK } from './client.js';
import { liveClientOf } from './live-client.js';

const DAYS = 11;

export function checkpointTests(api) {
  const { change, open, read } = liveClientOf(api);
  const [database, states] = [api.get(Database), api.get(States)];
  const stateAfter = async (id, day) => states.after(await findTwin(database, id), day);
  /** By day, the state that the twin had when that day had just closed. */
  const lived = [];
  let twin;

  test('a day holds only the cells that moved, and every seventh a whole state', async () => {
    twin = await open('weeks', undefined, { settings: { ...QUICK, learning: 'ALL' } });
    for (let day = 1; day <= DAYS; day++) {
      if (day % 3 > 0) await twin.sell(day, day % 2 ? 'A' : 'B', { PAD: 1 + (day % 4) });
      await twin.close(day);
      lived[day] = (await states.current(await findTwin(database, 'weeks'))).state;
    }
    const days = await database.day.findMany({ where: { twinId: 'weeks' }, orderBy: { day: 'asc' } });
    expect(days.filter(({ learning }) => learning).map(({ day }) => day)).toEqual([1, 8]);
    for (const { day, cells } of days.filter(({ isCheckpoint }) => !isCheckpoint)) {
      const { stock } = lived[day];
      expect(cells).toEqual([...stock.keys()].filter((cell) => stock[cell] !== lived[day - 1].stock[cell]));
    }
  });

  test("every past state, and a cell's history from any day on, are as they were lived", async () => {
    for (let day = 1; day <= DAYS; day++) {
      expect(await stateAfter('weeks', day)).toEqual(lived[day]);
      const { cell } = await twin.get(
        `cell(site: "B", part: "PAD") { history(fromDay: ${day}) { nodes { stock } } }`,
      );
      expect(cell.history.nodes).toEqual(lived.slice(day).map(({ stock }) => ({ stock: stock[4] })));
    }
  });

  test('a fork from between two checkpoints lives the same days again', async () => {
    await change('forkTwin(input: { twin: "weeks", id: "weeks-again", day: 5, replayEvents: true })');
    await expect.poll(() => read('weeks-again', 'day')).toEqual({ day: DAYS });
    for (const day of [4, 5, 6, DAYS])
      expect(await stateAfter('weeks-again', day)).toEqual(asReal(lived[day], day <= 5));
  });

  test('pruning up to any day leaves the later ones whole', async () => {
    await prune(database, states, { keepDays: DAYS - 3, keepDeadLetters: 100 });
    await expect(stateAfter('weeks', 3)).rejects.toThrow('has been pruned');
    for (const day of [4, 5, 7]) expect(await stateAfter('weeks', day)).toEqual(lived[day]);
    await twin.verify();
  });

  test('a restatement from between two checkpoints rewrites the next', async () => {
    await twin.sell(6, 'A', { COPY: 3 });
    const { kpisByPart } = await twin.get('kpisByPart(search: "copy") { nodes { kpis { unitsDemanded } } }');
    expect(kpisByPart.nodes).toEqual([{ kpis: { unitsDemanded: 3 } }]);
    expect(await stateAfter('weeks', 5)).toEqual(lived[5]);
    expect((await stateAfter('weeks', 8)).learning).not.toEqual(lived[8].learning);
    await twin.verify();
    for (const id of ['weeks', 'weeks-again']) await change(`removeTwin(id: "${id}")`);
  });
}
