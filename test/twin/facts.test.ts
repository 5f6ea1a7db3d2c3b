import { describe, expect, it } from 'vitest';
import { checkEvent } from '../../src/twin/check-event.js';
import { replayDay } from '../../src/twin/close-day.js';
import { outlookFor } from '../../src/twin/conditions.js';
import { parseEvent } from '../../src/twin/events.js';
import { ledgerEntry } from '../../src/twin/ledger.js';
import { isDayComplete, morningOf } from '../../src/twin/morning.js';
import { remarkOnDays, remarkOnState } from '../../src/twin/remarks.js';
import { siftLines } from '../../src/twin/set-aside.js';
import { parseSettings } from '../../src/twin/settings.js';
import { shortagesAhead } from '../../src/twin/shortages.js';
import { daySoFar } from '../../src/twin/so-far.js';
import { initialState } from '../../src/twin/state.js';
import { withdrawnIn } from '../../src/twin/withdrawals.js';
import { A, B, closeWith, COPY, event, lines, PAD, report, stop, W } from '../support/scripted-twin.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

// Opening stock as [PAD, COPY]: the warehouse [10, 10], A [5, 1], B [0, 2]. Day 1 brings one COPY.
const network = tinyNetwork();
const twin = { network, settings: parseSettings() };
const start = initialState(network);
const sales = (depot, ...sold) => event(1, 'sales.recorded', { depot, lines: sold });
const visit = (depot, drop = {}, pickUp = {}) =>
  event(1, 'visit.confirmed', { depot, drop: lines(drop), pickUp: lines(pickUp) });
const withdrawal = ({ id }) => event(1, 'event.withdrawn', { event: id });
const entryOf = ({ record }) => ledgerEntry(network, record);

describe('recorded sales', () => {
  it('are facts: above the book they correct it, and only what was unmet is lost', async () => {
    const sold = sales('A', { part: 'PAD', quantity: 7, unmet: 2 });
    const { state, record, tallies } = await closeWith({ events: [sold] });
    expect(state.stock).toEqual([10, 11, 0, 1, 0, 2]);
    expect(record).toMatchObject({
      demand: [{ depot: A, part: PAD, quantity: 9 }],
      lostSales: [{ depot: A, part: PAD, quantity: 2 }],
      substitutions: [],
      corrections: [{ event: sold.id, cause: 'sale', site: A, part: PAD, change: 2 }],
      notReported: [B],
      cost: { lostSales: 80 },
    });
    expect(tallies.total).toMatchObject({ demanded: 9, lost: 2 });
  });

  it('count a stand-in as demand for the part that was wanted, at the cost of its rule', async () => {
    const closed = await closeWith({
      events: [sales('B', { part: 'COPY', quantity: 2, for: 'PAD', unmet: 1 })],
    });
    expect(closed.state.stock.slice(4)).toEqual([0, 0]);
    expect(closed.record.demand).toEqual([{ depot: B, part: PAD, quantity: 3 }]);
    expect(entryOf(closed)).toMatchObject({
      substitutions: [{ depot: 'B', substitute: 'COPY', for: 'PAD', quantity: 2 }],
      cost: { substitution: 6, lostSales: 40 },
    });
  });

  it('put returns on the shelf, where they can be sold again, and leave demand alone', async () => {
    const closed = await closeWith({
      events: [sales('B', { part: 'PAD', quantity: 2 }, { part: 'PAD', quantity: -3 })],
    });
    expect(closed.state.stock[4]).toBe(1);
    expect(closed.record).toMatchObject({ demand: [{ quantity: 2 }], corrections: [] });
    expect(entryOf(closed).returns).toEqual([{ depot: 'B', part: 'PAD', quantity: 3 }]);
  });

  it("may be the warehouse's own", async () => {
    const sold = sales('W', { part: 'PAD', quantity: 4, unmet: 1 });
    checkEvent(network, 0, sold);
    const { state, record } = await closeWith({ events: [sold] });
    expect(state.stock[0]).toBe(6);
    expect(record.lostSales).toEqual([{ depot: W, part: PAD, quantity: 1, reason: 'warehouse-out' }]);
  });

  it('never close the day, and teach what reports teach, but for an empty shelf', async () => {
    const events = [sales('A', { part: 'PAD', quantity: 3, unmet: 1 }), sales('B')];
    expect(isDayComplete(network, start, events)).toBe(false);
    const learned = async (told) =>
      (await closeWith({ events: told, settings: { learning: 'all' } })).state.learning;
    const [sold, reported] = [
      await learned(events),
      await learned([report(1, 'A', { PAD: 4 }), report(1, 'B')]),
    ];
    // B has no PAD, so its law of one a day still rests on 60 days.
    expect(sold.levels).toEqual({ ...reported.levels, 4: [60, 1, 1, 1, 1, 0, 0, 0, 0] });
    expect(reported.levels[4][1]).toBeCloseTo(60 / 61, 5);
  });
});

describe('a confirmed visit', () => {
  const routes = [[stop(A, { [COPY]: 4 }, { [PAD]: 2 }), stop(B, { [PAD]: 3 })]];

  it('that was short leaves the rest at the warehouse', async () => {
    const { state, record } = await closeWith({ routes, events: [visit('A', { COPY: 1 }, { PAD: 2 })] });
    expect(state.stock).toEqual([9, 10, 3, 2, 3, 2]);
    expect(record.corrections).toEqual([]);
  });

  it('that was missed is not driven, and what it was to pick up is missing further on', async () => {
    const closed = await closeWith({ routes, events: [visit('A')] });
    expect(closed.state.stock).toEqual([9, 11, 5, 1, 1, 2]);
    expect(entryOf(closed)).toMatchObject({
      routes: [{ vehicle: 1, stops: [{ depot: 'B', drop: { PAD: 1 } }] }],
      cost: { routing: 10 },
    });
  });

  it('sends home what was picked up for it', async () => {
    expect((await closeWith({ routes, events: [visit('B')] })).state.stock).toEqual([12, 7, 3, 5, 0, 2]);
  });

  it('on no route is a trip of its own, even with more than the book held', async () => {
    const closed = await closeWith({ routes: [[stop(A, { [PAD]: 1 })]], events: [visit('B', { PAD: 30 })] });
    expect(entryOf(closed)).toMatchObject({
      routes: [{ vehicle: 1 }, { vehicle: 2, stops: [{ depot: 'B', drop: { PAD: 30 } }] }],
      corrections: [{ cause: 'driven', site: 'W', part: 'PAD', change: 21 }],
    });
  });

  it('can be taken back, and the loads then stand again', async () => {
    const { record } = await closeWith({ routes, events: [visit('A')] });
    const [restated, unconfirmed] = [replayDay(twin, start, [], record), await closeWith({ routes })];
    expect(restated).toEqual(unconfirmed);
  });
});

describe('a withdrawal', () => {
  it('undoes its event, and is undone in its turn', () => {
    const typo = sales('A', { part: 'PAD', quantity: 100 });
    const undo = withdrawal(typo);
    const sold = (...events) => morningOf(network, start, events).sales.length;
    expect([sold(typo), sold(undo, typo), sold(typo, undo, withdrawal(undo))]).toEqual([1, 0, 1]);
  });

  it('counts for nothing in a ring, and a chain of any length resolves', () => {
    const naming = (id, target) => ({ id, type: 'event.withdrawn', event: target });
    expect(withdrawnIn([naming('a', 'b'), naming('b', 'a'), naming('c', 'c')]).size).toBe(0);
    const chain = Array.from({ length: 20_001 }, (_, at) => naming(`${at + 1}`, `${at}`));
    expect(withdrawnIn(chain).get('0')).toBe('1');
  });

  it('leaves what was driven, though it rested on the event', async () => {
    const count = event(1, 'stock.counted', { site: 'B', lines: lines({ PAD: 9 }) });
    const routes = [[stop(B, {}, { [PAD]: 4 }), stop(A, { [PAD]: 4 })]];
    const { record } = await closeWith({ routes, events: [count, report(1, 'B', { PAD: 6 })] });
    expect(record.substitutions).toHaveLength(1);
    const restated = replayDay(twin, start, [], record);
    expect(restated.state.stock).toEqual([10, 11, 9, 1, 0, 2]);
    expect(restated.record).toMatchObject({
      routes: record.routes,
      substitutions: [],
      corrections: [{ cause: 'driven', site: B, part: PAD, change: 4 }],
    });
  });
});

describe('vehicles', () => {
  const fleet = { vehicles: 3, capacity: 20, costPerKm: 0.1 };
  const out = (fields) => event(1, 'vehicles.unavailable', fields);

  it('that are named are out once, and their numbers are passed over', async () => {
    const events = [out({ vehicle: 1 }), out({ vehicle: 1, toDay: 2 })];
    const three = tinyNetwork({ fleet });
    const { days } = outlookFor(three, 'sirpts', morningOf(three, start, events).state);
    expect(days.slice(0, 3).map(({ vehicles }) => vehicles)).toEqual([2, 2, 3]);
    const closed = await closeWith({ network: three, routes: [[stop(A)], [stop(B)]], events });
    expect(entryOf(closed).routes.map(({ vehicle }) => vehicle)).toEqual([2, 3]);
  });

  it('are counted or named, and of the fleet', () => {
    expect(() => out({})).toThrow('count: give how many');
    expect(() => out({ count: 2, vehicle: 1 })).toThrow('count: give how many');
    expect(() => checkEvent(network, 0, out({ vehicle: 2 }))).toThrow('the fleet has vehicles 1 to 1');
  });
});

it('a shut depot is not waited for, visited or learned from', async () => {
  const sites = tinySpec().sites.map((site) => (site.id === 'B' ? { ...site, shutOn: ['monday'] } : site));
  const shut = tinyNetwork({ sites, calendar: { startDate: '2026-03-02' } });
  expect(isDayComplete(shut, start, [report(1, 'A')])).toBe(true);
  expect(outlookFor(shut, 'sirpts', start).days.slice(0, 2)).toMatchObject([
    { forbidden: [B] },
    { forbidden: [] },
  ]);
  const { record, state } = await closeWith({ network: shut, events: [report(1, 'A', { PAD: 4 })] });
  expect(record.notReported).toEqual([]);
  expect(Object.keys(state.learning.runs).filter((cell) => cell >= 4)).toEqual([]);
});

it('overlapping detours make a road at most a hundred times as long', () => {
  const disruption = { kind: 'road-longer', fromDay: 1, toDay: 1, factor: 100 };
  const events = Array.from({ length: 160 }, () => event(1, 'disruption.reported', { disruption }));
  const [{ km }] = outlookFor(network, 'sirpts', morningOf(network, start, events).state).days;
  expect([...km]).toEqual([...network.km].map((each) => 100 * each));
});

it('a shortage is what all stock and the supply that is due cannot meet', () => {
  // Two PAD a day are asked for, and fifteen are held. Nothing is sold today.
  const unsupplied = {
    ...twin,
    network: tinyNetwork({ supply: [{ part: 'COPY', quantities: [1] }], lastDay: 11 }),
  };
  expect(shortagesAhead(daySoFar(unsupplied, start, []))).toEqual([
    { part: PAD, day: 9, units: 5, loss: 200 },
  ]);
  expect(shortagesAhead(daySoFar(twin, start, []))).toEqual([]);
});

describe('lines that cannot be used', () => {
  const sift = (type, given) => siftLines(network, { type, lines: given });
  const good = { part: 'PAD', quantity: 1 };

  it('are set aside with their reason, and the rest stay', () => {
    const given = [
      { part: 'PADS', quantity: 1, source: 'row 2' },
      { ...good, source: 'row 3' },
      { ...good, quantity: 1.5 },
      null,
    ];
    expect(sift('demand.reported', given)).toMatchObject({
      usable: { lines: [good] },
      setAside: [
        { position: 0, source: 'row 2', reason: 'unknown part "PADS"; did you mean "PAD"?' },
        { position: 2, reason: 'quantity: must be a whole number, not 1.5' },
        { position: 3 },
      ],
    });
    expect(
      sift('sales.recorded', [
        { ...good, for: 'X' },
        { ...good, fault: 'no\0date' },
      ]).setAside,
    ).toMatchObject([{ reason: 'unknown part "X"' }, { reason: 'no\uFFFDdate' }]);
  });

  it('leave a report whole if they are all that it has, or thousands', () => {
    expect(sift('demand.reported', [{ part: 'X', quantity: 1 }]).setAside).toEqual([]);
    expect(sift('sales.recorded', [good, ...Array(5001).fill({})]).setAside).toEqual([]);
  });
});

describe('an event that can have no effect says so', () => {
  const dated = tinyNetwork({ calendar: { startDate: '2026-03-02' } });
  const told = (fields) => parseEvent({ version: 1, id: 'm', twin: 't', day: 3, ...fields }, dated.calendar);
  const remark = (fields, waiting = []) =>
    remarkOnDays(dated, 3, told(fields)) ?? remarkOnState(dated, { ...start, day: 2 }, waiting, told(fields));
  const delay = { type: 'supply.rescheduled', part: 'PAD', toDay: 9 };
  const missed = { type: 'visit.confirmed', depot: 'A', drop: [], pickUp: [] };

  it.each([
    [{ type: 'stock.counted', site: 'A', lines: [], day: 2 }, 'Send a count for 2026-03-04'],
    [{ ...delay, fromDay: 4 }, 'no lot of PAD is still due on 2026-03-05'],
    [{ type: 'sales.recorded', depot: 'A', lines: [], day: '2027-03-04' }, 'no effect for 365 days'],
    [{ type: 'vehicles.unavailable', count: 1, fromDay: 1 }, 'ended with 2026-03-02'],
    [{ type: 'depot.reopened', depot: 'A' }, 'A is not reported closed'],
    [{ type: 'day.closed', day: 1 }, 'has closed already'],
  ])('%j', (fields, text) => expect(remark(fields)).toContain(text));

  it('and one that has an effect does not', () => {
    expect(remark({ ...delay, fromDay: 5 })).toBeUndefined();
    expect(
      remark({ ...delay, fromDay: 4 }, [told({ ...delay, id: 'a', fromDay: 5, toDay: 4 })]),
    ).toBeUndefined();
    expect(remark(missed, [told({ ...missed, id: 'a' })])).toBeUndefined();
    expect(remark(missed, [told({ ...missed, id: 'z' })])).toContain('while z confirms the same visit');
  });
});
