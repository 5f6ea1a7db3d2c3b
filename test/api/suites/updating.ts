import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { backUp } from '../../../src/backup/back-up.js';
import { restore } from '../../../src/backup/restore.js';
import { Database } from '../../../src/service/store/database.js';
import { verifyTwin } from '../../../src/service/twins/verify.js';
import { scratchFolder } from '../../support/cli.js';
import { testDatabase } from '../../support/servers.js';
import { changedSpec, tinySpec } from '../../support/tiny-network.js';
import { clientOf, QUICK } from './client.js';
import { emptySpec, liveClientOf, ROUTES } from './live-client.js';

export function updatingTests(api) {
  const { read, change, faultOf, open } = liveClientOf(api);

  test('history, KPIs, exports, forks and verify hold across a change of master data', async () => {
    const twin = await open('changed', tinySpec(), { settings: { ...QUICK, learning: 'ALL' } });
    const first = await twin.sell(1, 'A', { PAD: 3 });
    await twin.sell(1, 'B', { COPY: 1 });
    await twin.close(1);
    const past = async () => [
      await twin.ledger(),
      await twin.get(
        `closedDay(day: 1) { ${ROUTES} } plan(day: 1) { days { ${ROUTES} } } stock(day: 1) { parts { id } sites { units } }`,
      ),
      await twin.get(
        'cell(site: "A", part: "PAD") { stock meanDemand history { nodes { stock unitsDemanded } } }',
      ),
      await (
        await fetch(`${api.url}/exports/changed/stock.csv?day=1`)
      )
        .text()
        .then((text) => text.replace(/,[\d.]*\r?\n/g, '')),
    ];
    const before = await past();

    const update = { network: changedSpec(), settings: { seed: 2 } };
    const preview = await twin.update({ ...update, preview: true });
    expect(preview.differences).toContainEqual({ message: 'settings: seed from 1 to 2' });
    expect(await twin.get('edition')).toEqual({ edition: 0 });
    expect(await twin.update(update)).toEqual({ ...preview, applied: true });
    expect(await twin.update(update)).toMatchObject({ applied: false, differences: [] });
    expect((await past()).slice(0, 2)).toEqual(before.slice(0, 2));
    expect((await past())[2].cell).toMatchObject({
      stock: before[2].cell.stock,
      history: before[2].cell.history,
    });
    expect((await past())[2].cell.meanDemand).toBeGreaterThan(1);
    expect((await past())[3]).toBe(before[3]);

    await twin.sell(2, 'C', { PAD: 2, BELT: 4 });
    await twin.close(2);
    const demand = async () => {
      const { kpisByPart, kpisBySite } = await twin.get(
        'kpisByPart { nodes { of: part { id } kpis { unitsDemanded } } } kpisBySite { nodes { of: site { id } kpis { unitsDemanded } } }',
      );
      return [...kpisByPart.nodes, ...kpisBySite.nodes]
        .map(({ of, kpis }) => `${of.id} ${kpis.unitsDemanded}`)
        .join(', ');
    };
    expect(await demand()).toBe('BELT 4, PAD 5, COPY 1, W 0, C 6, A 3, B 1');
    await twin.tell(3, 'event.withdrawn', { event: first.id });
    expect(await demand()).toBe('BELT 4, PAD 2, COPY 1, W 0, C 6, A 0, B 1');
    await twin.verify();

    for (const day of [0, 1]) {
      const id = `changed-${day}`;
      await change(`forkTwin(input: { twin: "changed", id: "${id}", day: ${day}, replayEvents: true })`);
      await expect.poll(() => read(id, 'day kind')).toEqual({ day: 2, kind: 'SIMULATED' });
      expect(await verifyTwin(api.get(Database), id)).toEqual({ firstDay: day + 1, lastDay: 2 });
    }
  });

  test('a back-up holds editions, withdrawals, lines and the audit trail', async () => {
    const twin = await open('saved');
    const { id } = await twin.sell(1, 'A', { PAD: 1, CARRIAGE: 1 });
    await twin.close(1);
    await twin.update({ network: changedSpec() });
    await twin.tell(2, 'event.withdrawn', { event: id });
    await twin.release();
    const [path, url] = [join(scratchFolder(), 'live.backup'), await testDatabase()];
    await backUp(api.databaseUrl, path);
    await restore(url, path);

    const restored = new Database(url);
    onTestFinished(() => restored.$disconnect());
    const include = { editions: true, audit: true, events: { include: { setAside: true } } };
    const [copy, original] = await Promise.all(
      [restored, api.get(Database)].map((each) => each.twin.findUnique({ where: { id: 'saved' }, include })),
    );
    expect(copy).toMatchObject({
      ...original,
      events: expect.arrayContaining(original.events),
      audit: { length: 3 },
    });
    expect(await verifyTwin(restored, 'saved')).toEqual({ firstDay: 1, lastDay: 1 });
  });

  test('released loads outlast an update, which may not take their parts or depots away', async () => {
    const twin = await open('loaded', emptySpec());
    await twin.release();
    const { today } = await twin.get(`today { released ${ROUTES} }`);
    expect(faultOf(await twin.update({ network: changedSpec() }))).toContain("today's released loads");
    const { sites, parts } = emptySpec();
    await twin.update({
      network: emptySpec({ sites: sites.toReversed(), parts: [{ id: 'BELT' }, ...parts] }),
    });
    expect(await twin.get(`edition today { released ${ROUTES} }`)).toEqual({ edition: 1, today });
    await twin.close(1);
    expect((await twin.get(`closedDay { ${ROUTES} }`)).closedDay.routes).toEqual(today.routes);
    await twin.verify();
  });

  test('a feed goes on across an update', async () => {
    const twin = await open('refitted', tinySpec(), { settings: { ...QUICK, learning: 'ALL' } });
    await clientOf(api.url).runTo('refitted', 1);
    await change('startFeed(twin: "refitted", input: { paused: true })');
    await twin.update({ network: changedSpec() });
    await change('stepFeed(twin: "refitted")');
    await twin.untilDay(2);
    expect(await twin.get('closedDay { notReported { id } }')).toEqual({ closedDay: { notReported: [] } });
    await twin.verify();
  });
}
