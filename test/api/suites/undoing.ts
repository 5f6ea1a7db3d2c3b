import { expect, test } from 'vitest';
import { changedSpec, tinySpec } from '../../support/tiny-network.js';
import { QUICK } from './client.js';
import { lines, liveClientOf } from './live-client.js';

export function undoingTests(api) {
  const { change, faultOf, open } = liveClientOf(api);

  test('a withdrawal and a late sale leave the books, KPIs and learning of a twin that was told right', async () => {
    const network = tinySpec({ fleet: { vehicles: 0, capacity: 0, costPerKm: 0 } });
    const settings = { ...QUICK, learning: 'ALL' };
    const [wrong, right] = [
      await open('typo', network, { settings }),
      await open('no-typo', network, { settings }),
    ];
    const typo = await wrong.sell(1, 'A', { PAD: 100 });
    expect(await wrong.attention()).toContainEqual(expect.objectContaining({ key: 'book-too-low/A/PAD' }));
    await right.sell(1, 'A', { PAD: 1 });
    for (const day of [1, 2]) for (const twin of [wrong, right]) await twin.close(day);

    const undo = await wrong.tell(3, 'event.withdrawn', { event: typo.id, by: 'office' });
    await wrong.get('id');
    await wrong.sell(1, 'A', { PAD: 1 });
    const books = (twin) =>
      twin.get(
        'kpis { totalCost unitsDemanded } stockNow { sites { units meanDemand } } plan { forecast { low } }',
      );
    expect(await books(wrong)).toEqual(await books(right));
    expect(await wrong.ledger()).toBe(await right.ledger());
    const figures = '{ unitsDemanded unitsInStock }';
    expect(
      await wrong.get(`auditTrail { nodes { kind by before ${figures} after ${figures} } }`),
    ).toMatchObject({
      auditTrail: {
        nodes: [
          { kind: 'RESTATEMENT', after: { unitsDemanded: 1, unitsInStock: 36 } },
          {
            kind: 'WITHDRAWAL',
            by: 'office',
            before: { unitsDemanded: 100, unitsInStock: 32 },
            after: { unitsDemanded: 0, unitsInStock: 37 },
          },
        ],
      },
    });
    expect(
      await wrong.get(
        'events(day: 1, type: "sales.recorded", first: 1, after: "e3") { nodes { id withdrawnBy } }',
      ),
    ).toEqual({
      events: { nodes: [{ id: typo.id, withdrawnBy: undo.id }] },
    });
    expect((await wrong.tell(3, 'event.withdrawn', { event: typo.id, id: 'again' })).note).toContain(
      'already',
    );
    for (const event of [undo.id, 'again']) await wrong.tell(3, 'event.withdrawn', { event });
    expect(await wrong.get('kpis { unitsDemanded }')).toEqual({ kpis: { unitsDemanded: 101 } });
    await wrong.verify();
  });

  test('a report or count that replaces a withdrawn one takes its place, unlike one that is only late', async () => {
    const twin = await open('replaced', tinySpec({ fleet: { vehicles: 0, capacity: 0, costPerKm: 0 } }));
    const demand = (depot, units) => twin.tell(1, 'demand.reported', { depot, lines: lines(units) });
    const count = (site, units) => twin.tell(1, 'stock.counted', { site, lines: lines(units) });
    const typos = [await demand('A', { PAD: 100 }), await count('A', { COPY: 70 })];
    await twin.close(1);
    for (const { id } of typos) await twin.tell(2, 'event.withdrawn', { event: id });
    const sent = [
      await demand('A', { PAD: 1 }),
      await count('A', { COPY: 7 }),
      await demand('B', { COPY: 1 }),
      await count('B', { PAD: 7 }),
    ];
    expect(sent.map(({ note }) => note)).toEqual([
      null,
      null,
      expect.stringContaining('do not count as demand'),
      expect.stringContaining('no effect'),
    ]);
    expect(await twin.get('kpis { unitsDemanded }')).toEqual({ kpis: { unitsDemanded: 1 } });
    expect((await twin.stock()).slice(2)).toEqual([4, 7, 0, 1]);
    await twin.verify();
  });

  test('a withdrawal holds for an event that comes after it', async () => {
    const twin = await open('early-undo');
    expect((await twin.tell(1, 'event.withdrawn', { event: 'sale' })).note).toContain('there is none so far');
    await twin.close(1);
    await twin.sell(1, 'A', { PAD: 2 }, { id: 'sale' });
    await twin.close(2);
    expect(await twin.get('kpis { unitsDemanded }')).toEqual({ kpis: { unitsDemanded: 0 } });
    await twin.verify();
  });

  test('lines are set aside, count once, and are taken in or dismissed later', async () => {
    const twin = await open('sifted');
    const sold = [{ PAD: 2, BELT: 1, CARRIAGE: 1, PADD: 1 }, { id: 'file' }];
    expect((await twin.sell(1, 'A', ...sold)).setAside).toHaveLength(3);
    await twin.tell(1, 'demand.reported', { depot: 'B', lines: lines({ COPY: 1, CARRIAGE: 1 }) });
    await twin.close(1);
    const { nodes } = (await twin.get('setAsideLines { nodes { id site part } }')).setAsideLines;
    expect(nodes.map(({ site, part }) => `${site} ${part}`)).toEqual([
      'A BELT',
      'A CARRIAGE',
      'A PADD',
      'B CARRIAGE',
    ]);
    const [belt, carriage, slip, more] = nodes.map(({ id }) => id);
    const takeIn = (id, extra = '') => change(`takeInLines(twin: "sifted", ids: [${id}] ${extra})`);
    const demanded = async () => (await twin.get('kpis { unitsDemanded }')).kpis.unitsDemanded;

    expect(faultOf(await takeIn(belt))).toContain('unknown part "BELT"');
    await takeIn(slip, 'part: "PAD"');
    expect(await demanded()).toBe(4);
    expect(faultOf(await takeIn(slip, 'part: "PAD"'))).toContain('is not waiting');
    await twin.update({ network: changedSpec() });
    expect((await twin.sell(1, 'A', ...sold)).duplicate).toBe(true);
    await takeIn(belt);
    await change(`dismissLines(twin: "sifted", ids: [${carriage}, ${more}])`);
    await twin.close(2);
    expect([await demanded(), await twin.get('setAsideLines { totalCount }')]).toEqual([
      5,
      { setAsideLines: { totalCount: 0 } },
    ]);

    await twin.tell(3, 'event.withdrawn', { event: 'file' });
    expect(await demanded()).toBe(1);
    await twin.verify();
  });
}
