import { beforeAll, expect, test } from 'vitest';
import { tinySpec } from '../../support/tiny-network.js';
import { clientOf } from './client.js';
import { emptySpec, liveClientOf } from './live-client.js';

const PARTS = [
  { id: 'F-10', name: 'Filtre à huile', price: 10 },
  { id: 'F-1', name: 'Filtre à air', price: 100 },
  { id: 'B-7', name: 'Belt', price: 1 },
];
/** Stock and daily demand. The warehouse holds 1, 0 and 0. */
const CELLS = {
  A: [
    [4, 2],
    [0, 1],
    [0, 4],
  ],
  B: [
    [0, 0],
    [3, 2],
    [0, 2],
  ],
};

export function searchingTests(api) {
  const { post } = clientOf(api.url);
  const { open } = liveClientOf(api);
  const ids = ({ nodes }) => nodes.map((node) => (node.part ?? node).id);
  let twin;
  const rows = async (args) =>
    ids((await twin.get(`stockNow { rows(${args}) { nodes { part { id } } } }`)).stockNow.rows);

  beforeAll(async () => {
    const items = Object.entries(CELLS).flatMap(([site, cells]) =>
      cells.map(([stock, quantity], at) => ({
        site,
        part: PARTS[at].id,
        stock,
        demand: { kind: 'constant', quantity },
      })),
    );
    const fleet = { vehicles: 0, capacity: 1, costPerKm: 1 };
    items.push({ site: 'W', part: 'F-10', stock: 1 });
    twin = await open('catalogue', tinySpec({ parts: PARTS, items, fleet, substitutions: [], supply: [] }));
  });

  test('parts are found by any words of their id and name, and a whole id comes first', async () => {
    const found = async (search) =>
      ids((await twin.get(`parts(search: "${search}") { nodes { id } }`)).parts);
    expect(await found('AIR a filtre')).toEqual(['F-1']);
    expect(await found('F-1')).toEqual(['F-1', 'F-10']);
    expect(await found('.*')).toEqual([]);
    expect(
      await twin.get('network { partCount } part(id: "B-7") { name } none: part(id: "B") { id }'),
    ).toEqual({
      network: { partCount: 3 },
      part: { name: 'Belt' },
      none: null,
    });
  });

  test.for([
    ['orderBy: LOWEST_COVER', ['B-7', 'F-1', 'F-10']],
    ['orderBy: LOWEST_COVER, sites: ["B"]', ['B-7', 'F-1', 'F-10']],
    ['orderBy: MOST_DEMAND, search: "filtre"', ['F-1', 'F-10']],
    ['orderBy: MOST_UNITS', ['F-10', 'F-1', 'B-7']],
    ['orderBy: HIGHEST_VALUE', ['F-1', 'F-10', 'B-7']],
    ['only: IN_STOCK, sites: ["A"]', ['F-10']],
    ['only: OUT_OF_STOCK, sites: ["A", "B"]', ['F-1', 'B-7']],
    ['only: NONE_HELD', ['B-7']],
  ])('stock rows with %s', async ([args, expected]) => {
    expect(await rows(args)).toEqual(expected);
  });

  test("a row has the chosen sites' figures, and a part's position leads to it", async () => {
    const args = 'sites: ["B", "A"], orderBy: MOST_DEMAND';
    const { stockNow } = await twin.get(`stockNow {
      position(part: "F-1", ${args}) unlisted: position(part: "F-1", search: "belt") sites { demandAtRisk(under: 2) }
      rows(${args}, after: "1", first: 1) { totalCount nodes { part { id } units meanDemand daysOfCover } }
    }`);
    expect(stockNow).toEqual({
      position: 1,
      unlisted: null,
      sites: [{ demandAtRisk: 1 }, { demandAtRisk: 5 / 7 }, { demandAtRisk: 1 }],
      rows: {
        totalCount: 3,
        nodes: [{ part: { id: 'F-1' }, units: [3, 0], meanDemand: [2, 1], daysOfCover: [1.5, 0] }],
      },
    });
  });

  test('alerts, likely and real lost sales and the KPIs of parts are filtered', async () => {
    const cells = '{ nodes { depot { id } part { id } } }';
    const only = '(site: "A", search: "belt", first: 1)';
    const belt = { nodes: [{ depot: { id: 'A' }, part: { id: 'B-7' } }] };
    expect(
      await twin.get(
        `alerts${only} ${cells} plan { likelyLostSales${only} ${cells} } attention${only} { nodes { key } }`,
      ),
    ).toMatchObject({ alerts: belt, plan: { likelyLostSales: belt }, attention: { nodes: [] } });

    const lines = [
      { part: 'F-10', quantity: 5 },
      { part: 'B-7', quantity: 2 },
    ];
    await twin.tell(1, 'demand.reported', { depot: 'A', lines });
    await twin.close(1);
    const { closedDay, lost, asked } = await twin.get(`closedDay { lostSales${only} ${cells} }
      lost: kpisByPart(orderBy: MOST_LOST) { nodes { part { id } } }
      asked: kpisByPart(orderBy: LOWEST_FILL_RATE, search: "filtre") { nodes { part { id } } }`);
    expect([closedDay.lostSales, ids(lost), ids(asked)]).toEqual([
      belt,
      ['B-7', 'F-10', 'F-1'],
      ['F-10', 'F-1'],
    ]);

    const { errors } = await post('{ twin(id: "catalogue") { alerts(site: "Z") { totalCount } } }');
    expect(errors[0].message).toMatch(/site: unknown site "Z"/);
  });

  test("a plan's lines are its routes' loads, and the closed day's are the same", async () => {
    const loaded = await open('lined', emptySpec());
    const fields = '{ nodes { vehicle depot { id } part { id } drop } }';
    const { plan } = await loaded.get(`plan {
      days { routes { vehicle stops { depot { id } drop { part { id } quantity } } } }
      all: lines ${fields} some: lines(site: "B", search: "pad") ${fields} large: lines(orderBy: MOST_UNITS, vehicle: 1) ${fields}
    }`);
    const all = plan.days[0].routes.flatMap(({ vehicle, stops }) =>
      stops.flatMap(({ depot, drop }) =>
        drop.map(({ part, quantity }) => ({ vehicle, depot, part, drop: quantity })),
      ),
    );
    expect(all).toHaveLength(4);
    expect(plan.all.nodes).toEqual(all);
    expect(plan.some.nodes).toEqual(all.filter(({ depot, part }) => depot.id === 'B' && part.id === 'PAD'));
    expect(plan.large.nodes).toEqual(
      all.filter(({ vehicle }) => vehicle === 1).sort((a, b) => b.drop - a.drop),
    );
    await loaded.release();
    await loaded.close(1);
    expect((await loaded.get(`closedDay { lines ${fields} }`)).closedDay.lines.nodes).toEqual(all);
  });
}
