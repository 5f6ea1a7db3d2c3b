import { expect, test } from 'vitest';
import { tinySpec } from '../../support/tiny-network.js';
import { LINES, lines, liveClientOf } from './live-client.js';

export function waitingTests(api) {
  const { open } = liveClientOf(api);
  const exported = async (path) => (await fetch(`${api.url}/exports/${path}`)).text();
  const ORDER = 'depot { id } part { id } quantity since { day } until { day } atStake';

  test('an order waits until its hand-over is recorded, and shows in the KPIs and their export', async () => {
    const twin = await open('waiting', tinySpec({ waitDays: 2, substitutions: [] }));
    await twin.tell(1, 'sales.recorded', { depot: 'B', lines: [{ part: 'PAD', quantity: 0, unmet: 3 }] });
    const order = { depot: { id: 'B' }, part: { id: 'PAD' }, since: { day: 1 }, until: { day: 3 } };
    const waiting = async () => (await twin.get(`waitingOrders { nodes { ${ORDER} } }`)).waitingOrders.nodes;
    expect(await waiting()).toEqual([{ ...order, quantity: 3, atStake: 120 }]);
    expect(await twin.get('waitingOrders(depot: "A") { totalCount }')).toEqual({
      waitingOrders: { totalCount: 0 },
    });
    await twin.close(1);

    await twin.sell(2, 'B', { PAD: 2 });
    expect(await waiting()).toEqual([{ ...order, quantity: 1, atStake: 40 }]);
    await twin.close(2);
    expect((await twin.get(`closedDay { waitingOrders { nodes { ${ORDER} } } }`)).closedDay).toEqual({
      waitingOrders: { nodes: await waiting() },
    });
    await twin.close(3);

    expect(await waiting()).toEqual([]);
    const { kpis } = await twin.get(
      'kpis { unitsDemanded unitsBackordered unitsLost sameDayFillRate cost { waiting lostSales } }',
    );
    expect(kpis).toEqual({
      unitsDemanded: 3,
      unitsBackordered: 3,
      unitsLost: 1,
      sameDayFillRate: 0,
      cost: { waiting: 8, lostSales: 40 },
    });
    expect(await exported('waiting/kpis.csv')).toMatch(
      /,sameDayFillRate,unitsBackordered,waitingCost,status\s+1,.*,0,3,6,final/,
    );
    await twin.verify();
  });

  test("what comes home is on the route and on the driver's sheet", async () => {
    const twin = await open('returning', tinySpec({ returns: true }));
    await twin.tell(1, 'visit.confirmed', { depot: 'A', drop: [], pickUp: lines({ PAD: 4 }) });
    await twin.tell(1, 'visit.confirmed', { depot: 'B', drop: [], pickUp: [] });
    await twin.close(1);
    expect((await twin.get(`closedDay { routes { returning ${LINES} } }`)).closedDay.routes).toEqual([
      { returning: [{ part: { id: 'PAD' }, quantity: 4 }] },
    ]);
    expect(await exported('returning/driver-sheets.csv?day=1')).toMatch(/,W,,60,unload,PAD,,4,final/);
    await twin.verify();
  });
}
