import pg from 'pg';
import { beforeAll, expect, test, vi } from 'vitest';
import { sql } from '../../support/servers.js';
import { tinySpec } from '../../support/tiny-network.js';
import { clientOf, send } from './client.js';

export function readingTests(api) {
  const { ask, post, twin, create, report, runTo, untilPlanned } = clientOf(api.url);

  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const download = (path) => send(api.url, { method: 'GET', path: `/exports/${path}` });

  // No vehicle drives in "parked", so its figures can be checked by hand. On day 1, A is asked for 7 PAD: it
  // sells its 5, hands over its 1 COPY and loses 1. B stays silent. On day 2 a count finds 4 PAD at B.
  beforeAll(async () => {
    const fleet = { vehicles: 0, capacity: 20, costPerKm: 0.1 };
    await create('parked', tinySpec({ fleet, calendar: { startDate: '2026-03-16' } }));
    const events = [
      { day: 1, type: 'demand.reported', depot: 'A', lines: [{ part: 'PAD', quantity: 7 }] },
      { day: 1, type: 'day.closed' },
      { day: '2026-03-17', type: 'stock.counted', site: 'B', lines: [{ part: 'PAD', quantity: 4 }] },
      { day: 2, type: 'demand.reported', depot: 'B', lines: [] },
      { day: 2, type: 'day.closed' },
    ];
    for (const [at, event] of events.entries()) await report({ twin: 'parked', id: `e${at}`, ...event });
    await untilPlanned('parked', 3);
    const sites = tinySpec().sites.map(({ x, y, ...site }) => ({ ...site, lon: x / 100, lat: y / 100 }));
    await create('driven', tinySpec({ sites }));
    await runTo('driven', 9);
  });

  test('twins are listed with their last closed day and KPIs', async () => {
    const holding = 21 * 0.1 + 2 * 0.2 + 28 * 0.1 + 6 * 0.2;
    expect(await ask('{ twins { id day kpis { totalCost fillRate } } }')).toMatchObject([
      { id: 'driven', day: 9 },
      { id: 'parked', day: 2, kpis: { totalCost: expect.closeTo(holding + 3 + 40), fillRate: 6 / 7 } },
    ]);
    expect(await ask('{ twins(first: 1, after: "driven") { id } }')).toEqual([{ id: 'parked' }]);
    expect(await twin('no\0such', 'id')).toBeNull();
  });

  test('a day shows its lost sales, substitutions and corrections, and null for a silent depot', async () => {
    const { first, second, open } = await twin(
      'parked',
      `first: closedDay(day: "2026-03-16") {
       day date notReported { id } reports { reported unitsDemanded unitsLost }
       lostSales { nodes { depot { id } part { id } quantity reason } }
       substitutions { nodes { substitute { id } wanted { id } quantity } }
     }
     second: closedDay { reports { unitsDemanded } corrections { nodes { event cause site { id } change } } }
     open: closedDay(day: 3) { day }`,
    );
    expect(first).toEqual({
      day: 1,
      date: '2026-03-16',
      notReported: [{ id: 'B' }],
      reports: [
        { reported: true, unitsDemanded: 7, unitsLost: 1 },
        { reported: false, unitsDemanded: null, unitsLost: null },
      ],
      lostSales: { nodes: [{ depot: { id: 'A' }, part: { id: 'PAD' }, quantity: 1, reason: 'NO_VISIT' }] },
      substitutions: { nodes: [{ substitute: { id: 'COPY' }, wanted: { id: 'PAD' }, quantity: 1 }] },
    });
    expect(second).toEqual({
      reports: [{ unitsDemanded: null }, { unitsDemanded: 0 }],
      corrections: { nodes: [{ event: 'e2', cause: 'COUNT', site: { id: 'B' }, change: 4 }] },
    });
    expect(open).toBeNull();
  });

  test("stock is given for any past day, and a cell's history, law and substitutes", async () => {
    const { opening, first, now, cell } = await twin(
      'parked',
      `opening: stock(day: 0) { sites { units } }
     first: stock(day: 1) { sites { units } }
     now: stock { day sites { daysOfCover } }
     cell(site: "B", part: "PAD") {
       stock law { kind mean probabilities } substitutes { substitute { id } unitCost } standsInFor { unitCost }
       history { nodes { day stock unitsDemanded } } forecast(weeks: 1) { day mean low high }
     }`,
    );
    expect(opening.sites.flatMap(({ units }) => units)).toEqual([10, 10, 5, 1, 0, 2]);
    expect(first.sites.flatMap(({ units }) => units)).toEqual([10, 11, 0, 0, 0, 2]);
    expect(now.sites.flatMap(({ daysOfCover }) => daysOfCover)).toEqual([8, 12, 0, 0, 4, 4]);
    expect(cell).toMatchObject({
      stock: 4,
      law: { kind: 'POISSON', mean: 1 },
      substitutes: [{ substitute: { id: 'COPY' }, unitCost: 3 }],
      standsInFor: [],
      forecast: [{ day: 3, mean: 7, low: 4, high: 10 }],
    });
    expect(cell.law.probabilities[0]).toBeCloseTo(Math.exp(-1));
    expect(cell.history.nodes).toEqual([
      { day: 1, stock: 0, unitsDemanded: null },
      { day: 2, stock: 4, unitsDemanded: 0 },
    ]);
  });

  test("a cell's history balances from day to day", async () => {
    const { cell } = await twin(
      'driven',
      'cell(site: "B", part: "PAD") { history { nodes { stock unitsDemanded unitsLost unitsReceived } } }',
    );
    const { days } = await twin(
      'driven',
      `days(first: 9) { nodes {
       substitutions(first: 2) { nodes { depot { id } quantity } }
       routes { stops { depot { id } pickUp { part { id } quantity } } }
     } }`,
    );
    const atB = (list) => list.filter(({ depot }) => depot.id === 'B');
    let stock = 0;
    for (const [at, day] of cell.history.nodes.entries()) {
      const { substitutions, routes } = days.nodes[at];
      const pickedUp = atB(routes.flatMap(({ stops }) => stops)).flatMap(({ pickUp }) => pickUp);
      stock += day.unitsReceived - day.unitsDemanded + day.unitsLost;
      stock += sum(atB(substitutions.nodes).map(({ quantity }) => quantity));
      stock -= sum(pickedUp.map(({ part, quantity }) => (part.id === 'PAD' ? quantity : 0)));
      expect(day.stock).toBe(stock);
    }
    expect(sum(cell.history.nodes.map(({ unitsReceived }) => unitsReceived))).toBeGreaterThan(0);
  });

  test('KPIs by day, site and part, and the ledger, all add up to the total', async () => {
    const costs = '{ nodes { kpis { totalCost } } }';
    const period = '(fromDay: 3, toDay: 7)';
    const { kpis, ...pages } = await twin(
      'driven',
      `kpis${period} { totalCost } days${period} ${costs} kpisBySite${period} ${costs} kpisByPart${period} ${costs}`,
    );
    for (const { nodes } of Object.values(pages)) {
      expect(sum(nodes.map((node) => node.kpis.totalCost))).toBeCloseTo(kpis.totalCost, 8);
    }
    const lines = (await download('driven/ledger.jsonl')).text.trimEnd().split('\n');
    expect(sum(lines.slice(2, 7).map((line) => JSON.parse(line).cost.total))).toBeCloseTo(kpis.totalCost, 8);
    expect((await twin('driven', 'closedDay { ledgerLine }')).closedDay.ledgerLine).toBe(lines[8]);
  });

  test.each([
    [
      'days',
      'fromDay: 2',
      [
        [2, 3, 4, 5],
        [6, 7, 8, 9],
      ],
    ],
    ['days', 'newestFirst: true', [[9, 8, 7, 6], [5, 4, 3, 2], [1]]],
    ['plans', 'fromDay: 6', [[6, 7, 8, 9], [10]]],
    ['days', 'fromDay: 20', [[]]],
  ])('%s(%s) are paged without gaps or repeats', async (list, args, expected) => {
    const pages = [];
    for (let after = null, more = true; more;) {
      const fields = '{ totalCount nodes { day } pageInfo { hasNextPage endCursor } }';
      const { page } = await twin(
        'driven',
        `page: ${list}(first: 4, after: ${JSON.stringify(after)}, ${args}) ${fields}`,
      );
      expect(page.totalCount).toBe(expected.flat().length);
      pages.push(page.nodes.map(({ day }) => day));
      ({ endCursor: after, hasNextPage: more } = page.pageInfo);
    }
    expect(pages).toEqual(expected);
  });

  test('alerts name the silent depot and the likely stock-outs with their reason', async () => {
    const { silent, stockOuts, awaitedDepots } = await twin(
      'parked',
      `silent: alerts(kinds: [SILENT_DEPOT]) { nodes { message } } awaitedDepots { id }
     stockOuts: alerts(kinds: [LIKELY_STOCK_OUT]) { nodes { depot { id } part { id } day reason } }`,
    );
    expect(silent.nodes).toEqual([{ message: 'A did not report for 2026-03-17.' }]);
    expect(stockOuts.nodes).toContainEqual({
      depot: { id: 'A' },
      part: { id: 'PAD' },
      day: 3,
      reason: 'NO_VISIT',
    });
    expect(awaitedDepots).toEqual([{ id: 'A' }, { id: 'B' }]);
  });

  test.each([
    ['days(first: 1001) { totalCount }', 'first', 'must be from 0 to 1000'],
    ['days(after: "x") { totalCount }', 'after', 'is not a cursor'],
    ['kpis(toDay: "2026-01-01") { km }', 'toDay', 'dates need a network with a calendar'],
    ['cell(site: "A", part: "PADS") { stock }', 'part', 'did you mean "PAD"?'],
    ['export(kind: STOCK, format: CSV, day: 10) { name }', 'day', 'the latest day for this export is 9'],
  ])('%s is refused by name', async (field, where, message) => {
    const { errors } = await post(`{ twin(id: "driven") { ${field} } }`);
    expect(errors[0].extensions).toMatchObject({
      code: 'BAD_USER_INPUT',
      faults: [{ where, message: expect.stringContaining(message) }],
    });
  });

  test('an export is the same over GraphQL and plain HTTP', async () => {
    const { export: file } = await twin('parked', 'export(kind: STOCK, format: CSV, day: 1) { name base64 }');
    const { text, headers } = await download('parked/stock.csv?day=2026-03-16');
    expect(Buffer.from(file.base64, 'base64').toString()).toBe(text);
    expect(text).toMatch(/W,.*COPY,.*11/);
    expect(headers['content-disposition']).toMatch(/^attachment; filename="?stock-2026-03-16.csv/);
    expect((await download('driven/kpis.csv')).text.trimEnd().split('\n')).toHaveLength(10);
    expect(JSON.parse((await download('driven/routes.geojson')).text).type).toBe('FeatureCollection');
    expect((await download('driven/driver-sheets.xlsx?day=2')).text).toMatch(/^PK/);
    expect(await download('driven/routes.csv')).toMatchObject({
      status: 400,
      text: expect.stringMatching(/geojson/),
    });
    expect(await download('nobody/stock.csv')).toMatchObject({
      status: 400,
      text: expect.stringMatching(/no twin/),
    });
  });

  test('the number of SQL statements does not grow with twins or days', async () => {
    const statements = async (twins, days) => {
      const spy = vi.spyOn(pg.Client.prototype, 'query');
      await ask(`{ twins(first: ${twins}) {
      kpis { km } kpisBySite(first: 3) { totalCount } network { name } feed { paused } stock(day: 1) { day }
      awaitedDepots { id } alerts(first: 1) { totalCount } cell(site: "A", part: "PAD") { history(first: ${days}) { nodes { stock } } }
      days(first: ${days}) { nodes { plannedCost routes { km } plan { days { day } forecast { low } } } }
    } }`);
      const calls = spy.mock.calls.map(([query, values]) => JSON.stringify(query.values ?? values ?? []));
      spy.mockRestore();
      // The planner's own rounds name no twin.
      return calls.filter((values) => values.includes('driven') || values.includes('parked')).length;
    };
    // Two batches merge when their keys happen to come at once, so each size is counted twice.
    const small = Math.max(await statements(1, 1), await statements(1, 1));
    expect(small).toBeGreaterThan(5);
    expect(Math.min(await statements(2, 9), await statements(2, 9))).toBeLessThanOrEqual(small);
  });

  test('a pruned day keeps its KPIs, and its details are null', async () => {
    await sql(api.databaseUrl, `DELETE FROM "Day" WHERE "twinId" = 'parked' AND day = 1`);
    expect(
      await twin(
        'parked',
        `closedDay(day: 1) { kpis { unitsLost } routes { km } } stock(day: 1) { day }
       cell(site: "A", part: "PAD") { history { totalCount } }`,
      ),
    ).toEqual({
      closedDay: { kpis: { unitsLost: 1 }, routes: null },
      stock: null,
      cell: { history: { totalCount: 1 } },
    });
  });
}
