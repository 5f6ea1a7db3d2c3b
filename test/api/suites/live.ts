import { join } from 'node:path';
import { DateTime } from 'luxon';
import { expect, onTestFinished, test } from 'vitest';
import { backUp } from '../../../src/backup/back-up.js';
import { restore } from '../../../src/backup/restore.js';
import { Database } from '../../../src/service/store/database.js';
import { verifyTwin } from '../../../src/service/twins/verify.js';
import { scratchFolder } from '../../support/cli.js';
import { testDatabase } from '../../support/servers.js';
import { changedSpec, tinySpec } from '../../support/tiny-network.js';
import { clientOf, FAILURE, QUICK } from './client.js';

const LINES = '{ part { id } quantity }';
const ROUTES = `routes { vehicle stops { depot { id } drop ${LINES} pickUp ${LINES} } }`;
const lines = (units) => Object.entries(units).map(([part, quantity]) => ({ part, quantity }));

/** Both depots are empty and too far apart for one route, so two of the three vehicles drive. */
const emptySpec = (changes) =>
  tinySpec({
    timing: 'loads-first',
    fleet: { vehicles: 3, capacity: 20, costPerKm: 0.01, maxRouteKm: 110 },
    items: tinySpec().items.map((item) => (item.site === 'W' ? item : { ...item, stock: 0 })),
    ...changes,
  });

export function liveTests(api) {
  const { ask, twin: read, report } = clientOf(api.url);
  const change = (call, fields = '', variables = {}) =>
    ask(
      `mutation ${variables.input ? `($input: ${variables.type}!)` : ''} { ${call} { __typename ${fields} ${FAILURE} } }`,
      variables,
    );
  const faultOf = ({ message, faults }) =>
    [message, ...faults.map((each) => `${each.where}: ${each.message}`)].join(' ');

  /** A twin, and ways to speak to it. Each read waits for the plan to catch up first. */
  async function open(id, network = tinySpec(), input = {}) {
    const variables = { type: 'CreateTwinInput', input: { id, network, settings: QUICK, ...input } };
    expect(await change('createTwin(input: $input)', '', variables)).toEqual({ __typename: 'TwinCreated' });
    let sent = 0;
    const get = async (fields) => {
      await expect
        .poll(async () => (await read(id, 'today { planIsCurrent }')).today.planIsCurrent)
        .toBe(true);
      return read(id, fields);
    };
    const untilDay = (day) => expect.poll(() => read(id, 'day')).toEqual({ day });
    const tell = async (day, type, fields) => {
      const event = { version: 1, id: `e${++sent}`, twin: id, day, type, ...fields };
      const result = await ask(
        `mutation ($event: JSON!) { reportEvent(event: $event) { ... on EventAccepted { duplicate note setAside { where } } ${FAILURE} } }`,
        { event },
      );
      expect(result).not.toHaveProperty('message');
      return { ...result, id: event.id };
    };
    return {
      get,
      tell,
      untilDay,
      sell: (day, depot, units, fields) =>
        tell(day, 'sales.recorded', { depot, lines: lines(units), ...fields }),
      stock: async () =>
        (await get('stockNow { sites { units } }')).stockNow.sites.flatMap(({ units }) => units),
      attention: async () => (await get('attention { nodes { key kind money } }')).attention.nodes,
      release: async () =>
        expect(await change(`releaseLoads(twin: "${id}", by: "dispatch")`)).toEqual({ __typename: 'Twin' }),
      async close(day) {
        await change(`closeDay(twin: "${id}", day: ${day})`);
        await untilDay(day);
      },
      update: (fields) =>
        change('updateTwin(input: $input)', '... on TwinUpdated { applied differences { message } }', {
          type: 'UpdateTwinInput',
          input: { id, ...fields },
        }),
      ledger: async () => (await fetch(`${api.url}/exports/${id}/ledger.jsonl`)).text(),
      verify: async () => expect((await verifyTwin(api.get(Database), id)).difference).toBeUndefined(),
    };
  }

  test('the plan follows the news until it is released, and what was released is booked', async () => {
    const twin = await open('released', emptySpec());
    const vehicles = async () =>
      (await twin.get(`today { ${ROUTES} }`)).today.routes.map(({ vehicle }) => vehicle);
    expect(await vehicles()).toEqual([1, 2]);
    await twin.tell(1, 'vehicles.unavailable', { vehicle: 1 });
    expect(await vehicles()).toEqual([2, 3]);
    await twin.tell(1, 'stock.counted', { site: 'W', lines: lines({ PAD: 1 }) });
    const { today } = await twin.get(`today { ${ROUTES} pickLists { lines ${LINES} } }`);
    const picked = today.pickLists.flatMap((list) => list.lines).filter(({ part }) => part.id === 'PAD');
    expect(picked).toMatchObject([{ quantity: 1 }]);
    expect(await twin.stock()).toEqual([1, 11, 0, 0, 0, 0]);

    await twin.release();
    await twin.release();
    await twin.tell(1, 'supply.received', { lines: lines({ PAD: 40 }) });
    expect(await twin.get(`today { released releasedBy ${ROUTES} }`)).toEqual({
      today: { released: true, releasedBy: 'dispatch', routes: today.routes },
    });
    await expect
      .poll(() => twin.get('today { tomorrow { day } }'))
      .toEqual({ today: { tomorrow: { day: 2 } } });
    expect(faultOf(await change('forbidVisit(twin: "released", day: 1, depot: "A")'))).toContain(
      'its loads are released',
    );
    expect(await change('forbidVisit(twin: "released", day: 2, depot: "A")')).toEqual({
      __typename: 'Replanned',
    });

    const now = await twin.stock();
    await twin.close(1);
    expect(await twin.get(`closedDay { plan { released } ${ROUTES} } auditTrail { nodes { kind } }`)).toEqual(
      {
        closedDay: { plan: { released: true }, routes: today.routes },
        auditTrail: { nodes: [{ kind: 'REPLAN' }, { kind: 'RELEASE' }] },
      },
    );
    expect((await twin.get('stock { sites { units } }')).stock.sites.flatMap(({ units }) => units)).toEqual(
      now,
    );
    expect(faultOf(await change('releaseLoads(twin: "released", day: 1)'))).toContain(
      'the open day is day 2',
    );
    await twin.verify();
  });

  test('an order changes the loads at once, where orders come first', async () => {
    const twin = await open('ordered', emptySpec({ timing: 'orders-first' }));
    const dropAtB = async () => {
      const { visits } = (await twin.get(`today { visits { depot { id } drop ${LINES} } }`)).today;
      return visits.find(({ depot }) => depot.id === 'B').drop.find(({ part }) => part.id === 'PAD').quantity;
    };
    expect(await dropAtB()).toBeLessThan(9);
    await twin.tell(1, 'demand.reported', { depot: 'B', lines: lines({ PAD: 9 }) });
    expect(await dropAtB()).toBeGreaterThanOrEqual(9);
  });

  test('a breakdown after release offers a replan of what has not left', async () => {
    const twin = await open('broken', emptySpec());
    expect(faultOf(await change('replanRemaining(twin: "broken")'))).toContain('not released');
    await twin.release();
    const [first, second] = (await twin.get(`today { ${ROUTES} }`)).today.routes;
    await twin.tell(1, 'vehicles.unavailable', { vehicle: 1 });
    expect(await twin.attention()).toContainEqual(expect.objectContaining({ key: 'vehicle-out/1' }));

    await change('replanRemaining(twin: "broken", departed: [2], preview: true)');
    expect((await twin.get(`today { ${ROUTES} }`)).today.routes).toEqual([first, second]);
    await change('replanRemaining(twin: "broken", departed: [2])');
    expect((await twin.get(`today { released ${ROUTES} }`)).today).toMatchObject({
      released: true,
      routes: [second, { vehicle: 3, stops: [{ depot: first.stops[0].depot }] }],
    });
    expect((await twin.attention()).map(({ kind }) => kind)).not.toContain('VEHICLE_OUT');

    await twin.tell(1, 'visit.confirmed', { depot: second.stops[0].depot.id, drop: [], pickUp: [] });
    expect((await twin.get('today { visits { status } }')).today.visits).toEqual([
      { status: 'MISSED' },
      { status: 'UNCONFIRMED' },
    ]);
    await twin.close(1);
    expect(JSON.parse(await twin.ledger()).routes).toMatchObject([{ vehicle: 3 }]);
    await twin.verify();
  });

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

  test('a real twin gets no invented demand, and its fork does', async () => {
    const twin = await open('real');
    expect(await twin.get('kind')).toEqual({ kind: 'UNDECIDED' });
    await twin.sell(1, 'A', { PAD: 1 });
    expect(faultOf(await change('startFeed(twin: "real")'))).toContain(
      'is real, and gets no invented demand',
    );
    const invented = {
      id: 'x',
      twin: 'real',
      day: 1,
      type: 'demand.reported',
      depot: 'A',
      lines: [],
      simulated: true,
    };
    expect(faultOf(await report(invented))).toContain('simulated: the twin is real');
    await change('forkTwin(input: { twin: "real", id: "what-if" })');
    expect(
      await change('startFeed(twin: "what-if", input: { paused: true })', '... on Twin { kind }'),
    ).toMatchObject({ kind: 'SIMULATED' });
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

  test('the clock releases and closes at local times, and reports then close nothing', async () => {
    // A zone in which it is about noon, so that no day ends during the test.
    const hoursAhead = 12 - new Date().getUTCHours();
    const timeZone = `Etc/GMT${hoursAhead > 0 ? '-' : '+'}${Math.abs(hoursAhead)}`;
    const noon = DateTime.now().setZone(timeZone);
    const calendar = { startDate: noon.minus({ days: 1 }).toISODate(), timeZone };
    const twin = await open('timed', emptySpec({ calendar }), {
      clock: { releaseAt: '07:00', closeAt: '18:00' },
    });
    await expect
      .poll(() => twin.get('day today { releasedBy }'))
      .toEqual({ day: 1, today: { releasedBy: 'the clock' } });
    for (const depot of ['A', 'B']) await twin.tell(2, 'demand.reported', { depot, lines: [] });
    await twin.release();
    expect((await twin.get('today { day closesAt waitingFor }')).today).toEqual({
      day: 2,
      closesAt: noon.startOf('day').plus({ hours: 18 }).toJSDate().toISOString(),
      waitingFor: 'Every open depot has been heard from. The day closes at 18:00.',
    });
    expect(faultOf(await twin.update({ clock: { closeAt: '6pm' } }))).toContain('closeAt: must be a time');
    await twin.update({ clock: { closeAt: '09:00' } });
    await twin.untilDay(2);

    const old = await open('long-ago', tinySpec({ calendar: { startDate: '2020-01-01' } }));
    expect(faultOf(await old.update({ clock: { closeAt: '18:00' } }))).toContain('would close at once');
  });

  test('a day on which every depot is shut does not hold up the next', async () => {
    const sites = tinySpec().sites.map((site) => (site.id === 'W' ? site : { ...site, shutOn: ['sunday'] }));
    const twin = await open('sunday', tinySpec({ sites, calendar: { startDate: '2099-03-01' } }));
    expect(
      await twin.get(
        'today { routes { km } depots { status } } cell(site: "A", part: "PAD") { lawDay meanDemand }',
      ),
    ).toEqual({
      today: { routes: [], depots: [{ status: 'SHUT' }, { status: 'SHUT' }] },
      cell: { lawDay: 2, meanDemand: expect.closeTo(6 / 7) },
    });
    await twin.sell(2, 'A', { PAD: 1 });
    await twin.untilDay(1);
    expect((await twin.get('today { depots { status unitsDemanded } }')).today.depots).toEqual([
      { status: 'SELLING', unitsDemanded: 1 },
      { status: 'AWAITED', unitsDemanded: 0 },
    ]);

    const past = await open('past-sunday', tinySpec({ sites, calendar: { startDate: '2020-03-01' } }), {
      kind: 'REAL',
    });
    await past.untilDay(1);
  });

  test('a book that was too low asks for a count, also on the next day', async () => {
    const twin = await open('low', tinySpec({ fleet: { vehicles: 0, capacity: 0, costPerKm: 0 } }));
    const low = async () =>
      (await twin.attention()).filter(({ kind }) => kind === 'BOOK_TOO_LOW').map(({ key }) => key);
    await twin.sell(1, 'B', { PAD: 1, COPY: 3 });
    await twin.close(1);
    await twin.sell(2, 'B', { PAD: 1 });
    expect(await low()).toEqual(['book-too-low/B/PAD', 'book-too-low/B/COPY']);
    await twin.tell(2, 'stock.counted', { site: 'B', lines: lines({ PAD: 4 }) });
    expect(await low()).toEqual(['book-too-low/B/COPY']);
  });

  test('attention names each matter once: faults in the data, then the most money first', async () => {
    const twin = await open('short', emptySpec({ supply: [] }));
    await twin.tell(1, 'stock.counted', { site: 'W', lines: lines({ PAD: 0, COPY: 0, BELT: 1 }) });
    const delay = await twin.tell(1, 'supply.rescheduled', { part: 'PAD', fromDay: 2, toDay: 4 });
    expect(delay.note).toBe('It has no effect: no lot of PAD is still due on day 2.');
    await twin.tell(1, 'supply.rescheduled', { part: 'PAD', fromDay: 2, toDay: 5 });
    // 23 days of outlook after the open one, at 2 PAD and 1 COPY a day.
    expect(await twin.attention()).toEqual([
      { key: 'set-aside-lines', kind: 'SET_ASIDE_LINES', money: null },
      { key: `idle-event/${delay.id}`, kind: 'IDLE_EVENT', money: null },
      { key: 'warehouse-shortage/PAD', kind: 'WAREHOUSE_SHORTAGE', money: 23 * 2 * 40 },
      { key: 'warehouse-shortage/COPY', kind: 'WAREHOUSE_SHORTAGE', money: 23 * 20 },
    ]);
  });
}
