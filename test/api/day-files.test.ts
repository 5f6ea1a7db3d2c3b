import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { apiOf } from '../dashboard/support.js';
import { startTestPlanner, untilClosed } from '../support/planner.js';

let planner, api;

beforeAll(async () => {
  planner = await startTestPlanner();
  api = apiOf(planner);
});
afterAll(() => planner.stop());

async function twinNamed(twin) {
  await api.createTwin(twin, { timing: 'loads-first' });
  const ask = async (fields) => (await api.ask(`{ twin(id: "${twin}") { ${fields} } }`)).twin;
  return {
    ask,
    demanded: async () =>
      (await ask('today { depots { unitsDemanded } }')).today.depots.map((each) => each.unitsDemanded),
    async send(rows, options = {}) {
      const file = { name: 'day.csv', base64: Buffer.from(rows.join('\n')).toString('base64') };
      const query = `mutation($input: SendFileInput!) { sendFile(input: $input) {
        ... on FileReceipt { overlap batches { day site { id } status lines units returned note } }
        ... on InputFailure { message }
      } }`;
      return (await api.ask(query, { input: { twin, file, ...options } })).sendFile;
    },
  };
}

const HEADER = 'depot,part,quantity';
const MORNING = [HEADER, 'A,PAD,1', 'A,COPY,1', 'B,COPY,2'];
const statuses = ({ batches }) => batches.map(({ status }) => status);

describe('a file of sales', () => {
  it('counts once however often and at once it is sent, until it is undone', async () => {
    const { send, demanded, ask } = await twinNamed('once');
    await send(MORNING, { preview: true });
    expect(await demanded()).toEqual([0, 0]);
    const receipts = await Promise.all([
      send(MORNING),
      send(MORNING),
      send([HEADER, ...MORNING.slice(1).reverse()]),
    ]);
    expect(receipts.map((each) => statuses(each).join()).sort()).toEqual([
      'DUPLICATE,DUPLICATE',
      'DUPLICATE,DUPLICATE',
      'NEW,NEW',
    ]);
    expect(await demanded()).toEqual([2, 2]);

    const { id } = (await ask('events { nodes { id body } }')).events.nodes.find(
      ({ body }) => body.depot === 'B',
    );
    await api.report({ id: 'undo', twin: 'once', day: 1, type: 'event.withdrawn', event: id });
    expect(statuses(await send(MORNING))).toEqual(['DUPLICATE', 'NEW']);
    expect(await demanded()).toEqual([2, 2]);
  });

  it('without dates does not count again on the next day, unless that day is named', async () => {
    const { send, demanded } = await twinNamed('undated');
    await send(MORNING);
    await api.report({ id: 'close', twin: 'undated', day: 1, type: 'day.closed' });
    await untilClosed(planner, 'undated', 1);
    expect((await send(MORNING)).batches[0]).toMatchObject({
      status: 'DUPLICATE',
      note: expect.stringContaining('day 1'),
    });
    expect(await demanded()).toEqual([0, 0]);
    await send(MORNING, { day: 2 });
    expect(await demanded()).toEqual([2, 2]);
  });

  it('adds to another, but asks what to do if it repeats most of one', async () => {
    const { send, demanded } = await twinNamed('mended');
    await send(MORNING);
    const evening = [...MORNING, 'A,PAD,3'];
    expect((await send(evening)).message).toMatch(/repeats 3 of those 3\. Settle it with --earlier/);
    await send(evening, { earlier: 'REPLACE' });
    expect(await demanded()).toEqual([5, 2]);
    await send([HEADER, 'A,PAD,1']);
    expect(await demanded()).toEqual([6, 2]);
  });

  it('shows the same lines, units and returns as a copy, and may be empty', async () => {
    const { send } = await twinNamed('returns');
    const rows = [...MORNING, 'A,PAD,4', 'A,COPY,-2', 'A,CARRIAGE,1'];
    for (const status of ['NEW', 'DUPLICATE'])
      expect((await send(rows)).batches[0]).toMatchObject({ status, lines: 4, units: 4, returned: 2 });
    expect(await send([HEADER])).toMatchObject({ batches: [] });
  });

  it('may be longer than one event', async () => {
    const { send, demanded } = await twinNamed('long');
    const { batches } = await send([HEADER, ...Array(1200).fill('A,PAD,1')]);
    expect(batches).toMatchObject([{ site: { id: 'A' }, lines: 1200, units: 1200 }]);
    expect(await demanded()).toEqual([1200, 0]);
  });
});

it('the later of two counts holds', async () => {
  const { send, ask } = await twinNamed('counted');
  for (const units of [9, 3, 7]) {
    await send(['site,part,counted', `W,PAD,${units}`]);
    expect((await ask('cell(site: "W", part: "PAD") { stockNow }')).cell.stockNow).toBe(units);
  }
});
