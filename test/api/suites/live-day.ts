import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { tinySpec } from '../../support/tiny-network.js';
import { emptySpec, LINES, lines, liveClientOf, ROUTES } from './live-client.js';

export function liveDayTests(api) {
  const { report, change, faultOf, open } = liveClientOf(api);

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
