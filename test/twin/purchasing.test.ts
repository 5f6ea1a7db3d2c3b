import { describe, expect, it } from 'vitest';
import { outlookOf } from '../../src/network/outlook.js';
import { outlookOfParts } from '../../src/network/some-parts.js';
import { nextOrderDay } from '../../src/network/sourcing.js';
import { CarryOver } from '../../src/twin/carry-over.js';
import { closeDay, replayDay } from '../../src/twin/close-day.js';
import { outlookFor } from '../../src/twin/conditions.js';
import { ledgerEntry } from '../../src/twin/ledger.js';
import { drawSlip } from '../../src/twin/purchasing/lead-times.js';
import { parseSettings } from '../../src/twin/settings.js';
import { asReal, initialState } from '../../src/twin/state.js';
import { COPY, event, PAD } from '../support/scripted-twin.js';
import { buyingSpec, tinyNetwork } from '../support/tiny-network.js';

const buying = (changes = {}) => tinyNetwork(buyingSpec(changes));

/** Nothing is driven or sold, so the warehouse's stock grows by just what arrives. Each day is replayed too. */
async function run(network, lastDay, { order = undefined, events = [], isReal = false } = {}) {
  const policy = { name: 'scripted', plan: () => ({}), load: () => [], order };
  const twin = { network, settings: parseSettings(), policy };
  const days = [];
  for (let state = asReal(initialState(network), isReal); state.day < lastDay;) {
    const day = state.day + 1;
    const due = events.filter((each) => (each.toldOn ?? each.day) === day);
    const closed = await closeDay(twin, state, { firstDay: day, days: [[]] }, due);
    expect(replayDay(twin, asReal(state, false), due, closed.record)).toEqual(closed);
    state = JSON.parse(JSON.stringify(closed.state));
    days.push({ ...closed, outlook: outlookFor(network, 'sirpts', state) });
  }
  return days;
}

const pads = (days) => days.map(({ state }) => state.stock[PAD]);
const book = ({ state }) => state.purchasing.orders.map((each) => [each.order, each.quantity, each.dueDay]);
const place = (day, ...lines) =>
  event(day, 'order.placed', { lines: lines.map((line) => ({ part: 'PAD', ...line })) });
const receive = (day, quantity, order = undefined) =>
  event(day, 'supply.received', { lines: [{ part: 'PAD', quantity, order }] });
const onDay1 = (quantity) => (outlook) => (outlook.firstDay === 2 ? [{ part: PAD, quantity }] : []);

describe('terms', () => {
  it('gives order days by cycle or by weekday', () => {
    const next = ({ suppliers }) => [1, 2, 3, 4, 5, 6].map((day) => nextOrderDay(suppliers[0], day));
    expect(next(buying({ suppliers: [{ id: 'S', firstDay: 2, everyDays: 3 }] }))).toEqual([2, 2, 5, 5, 5, 8]);
    const suppliers = [{ id: 'S', orderOn: ['monday', 'thursday'] }];
    // Day 1 is a Wednesday.
    expect(next(buying({ suppliers, calendar: { startDate: '2026-03-04' } }))).toEqual([2, 2, 6, 6, 6, 6]);
    expect(() => buying({ suppliers })).toThrow("suppliers[0].orderOn: needs the calendar's startDate");
    expect(() => buying({ suppliers: [{ id: 'S1' }] })).toThrow('unknown supplier "S"; did you mean "S1"?');
  });

  it('passes the terms of a replaced part to its successor', () => {
    const parts = [{ id: 'PAD', replacedBy: 'COPY' }, { id: 'COPY' }];
    const { sourcing } = buying({ parts, sourcing: buyingSpec().sourcing.slice(0, 1) });
    expect([[...sourcing.supplier], sourcing.packSize[COPY]]).toEqual([[-1, 0], 5]);
  });

  it('shows open orders however far off, also of some parts alone', () => {
    const openOrders = [2, 400].map((dueDay) => ({ part: 'COPY', quantity: 7, dueDay }));
    const outlook = outlookOf(buying({ openOrders }), 'sirpts');
    expect(outlook.days.slice(0, 3).map(({ supply }) => supply[COPY])).toEqual([0, 7, 0]);
    const some = outlookOfParts(outlook, new Map([[COPY, 2]]));
    expect(some.onOrder).toEqual([2, 400].map((dueDay) => ({ part: 0, quantity: 7, dueDay })));
    expect([some.leadTimes.mean[0], some.network.sourcing.lineCost[0]]).toEqual([1, 2]);
  });
});

describe('a simulation', () => {
  it('orders on order days, in packs and minimums, and receives after the lead time', async () => {
    const order = () => [PAD, COPY].map((part) => ({ part, quantity: 1 }));
    const network = buying();
    const days = await run(network, 5, { order });
    expect(pads(days)).toEqual([10, 10, 10, 20, 20]);
    expect(days.map(({ record }) => record.cost.ordering)).toEqual([33, undefined, 33, undefined, 33]);
    expect(ledgerEntry(network, days[0].record).orders).toEqual([
      { part: 'PAD', quantity: 10 },
      { part: 'COPY', quantity: 1 },
    ]);
    expect(days[0].tallies.byPart.map(({ ordering }) => ordering)).toEqual([17, 16]);
    expect(days[2].outlook.onOrder.filter(({ part }) => part === PAD).map(({ dueDay }) => dueDay)).toEqual([
      4, 6,
    ]);
    expect([days[4].outlook.leadTimes.mean[PAD], days[4].outlook.leadTimes.spread[PAD]]).toEqual([3, 0]);
  });

  it('refuses an order that is no number', async () => {
    await expect(run(buying(), 1, { order: onDay1(NaN) })).rejects.toThrow('an order is for NaN units');
  });

  it('draws lead times with the stated mean and spread, and shows a policy only the due day', async () => {
    const network = buying({ sourcing: [{ part: 'PAD', supplier: 'S', leadDays: 12, leadSpread: 4 }] });
    const slips = Array.from({ length: 4000 }, (_, day) => drawSlip(network, 1, PAD, day + 1));
    expect(slips.reduce((sum, slip) => sum + slip) / 4000).toBeCloseTo(0, 0);
    expect(Math.sqrt(slips.reduce((sum, slip) => sum + slip ** 2, 0) / 4000)).toBeCloseTo(4, 0);
    const days = await run(network, 30, { order: onDay1(5) });
    expect(slips[0]).not.toBe(0);
    expect(pads(days).indexOf(15) + 1).toBe(13 + slips[0]);
    expect(days[0].outlook.onOrder).toEqual([{ part: PAD, quantity: 5, dueDay: 13 }]);
  });

  it.each([
    [{ kind: 'supplier-late', days: 2 }, [10, 10, 20]],
    [{ kind: 'supplier-short', share: 0.3, suppliers: ['S'] }, [17, 17, 17]],
    [{ kind: 'supply-held' }, [10, 20, 20]],
    [{ kind: 'lot-lost' }, [10, 10, 10]],
    [{ kind: 'lot-lost', parts: ['COPY'] }, [20, 20, 20]],
  ])('meets %o alike whether it is known before or after the order', async (effect, stock) => {
    for (const day of [1, 4]) {
      const events = [event(day, 'disruption.reported', { disruption: { ...effect, fromDay: 4, toDay: 4 } })];
      expect(pads(await run(buying(), 6, { order: onDay1(10), events })).slice(3)).toEqual(stock);
    }
  });
});

describe('a real twin', () => {
  const live = (lastDay, events, changes = {}) =>
    run(buying(changes), lastDay, { events, isReal: true, order: onDay1(10) });

  it('orders and receives nothing until it is told, and expects a late order ever later', async () => {
    const days = await live(5, [], { openOrders: [{ part: 'PAD', quantity: 4, dueDay: 2 }] });
    expect(pads(days)).toEqual([10, 10, 10, 10, 10]);
    expect(days.map(({ outlook }) => outlook.onOrder.map(({ dueDay }) => dueDay))).toEqual([
      [3],
      [4],
      [6],
      [8],
      [10],
    ]);
  });

  it('fills the named order, else the oldest, and takes in what is too much', async () => {
    const days = await live(5, [
      place(1, { order: 'A', quantity: 10 }),
      place(2, { order: 'B', quantity: 10 }),
      receive(3, 4, 'B'),
      receive(4, 12),
      receive(5, 9, 'unknown'),
    ]);
    expect(pads(days)).toEqual([10, 10, 14, 26, 35]);
    expect(days.slice(2).map(book)).toEqual([
      [
        ['A', 10, 4],
        ['B', 6, 5],
      ],
      [['B', 4, 5]],
      [],
    ]);
    expect(days[0].record.cost.ordering).toBe(32);
  });

  it("keeps a named receipt apart from the day's scheduled lot", async () => {
    const changes = { supply: [{ part: 'PAD', quantities: [0, 6] }] };
    const ordered = place(1, { order: 'A', quantity: 10 });
    const [, named] = await live(2, [ordered, receive(2, 4, 'A')], changes);
    const [, unnamed] = await live(2, [ordered, receive(2, 8)], changes);
    expect([pads([named, unnamed]), book(named), book(unnamed)]).toEqual([
      [20, 18],
      [['A', 6, 4]],
      [['A', 8, 4]],
    ]);
  });

  it('books a receipt that is told late as a correction', async () => {
    const days = await live(5, [place(1, { order: 'A', quantity: 10 }), { ...receive(4, 10), toldOn: 5 }]);
    expect([pads(days).slice(3), book(days[4]), days[4].outlook.leadTimes.mean[PAD]]).toEqual([
      [10, 20],
      [],
      3,
    ]);
    expect(days[4].record.corrections).toMatchObject([{ cause: 'late-supply', change: 10 }]);
  });

  it("takes an ERP's list again and again, and its number for an order that had none", async () => {
    const list = (day, quantity) => place(day, { order: 'PO-7', quantity, dueDay: 9 });
    const cancel = event(5, 'order.changed', { lines: [{ part: 'PAD', quantity: 0 }] });
    const delay = event(4, 'supply.rescheduled', { part: 'PAD', fromDay: 9, toDay: 12 });
    const days = await live(5, [place(1, { quantity: 10 }), list(2, 10), list(3, 8), delay, cancel]);
    expect(days.slice(1).map(book)).toEqual([[['PO-7', 10, 9]], [['PO-7', 8, 9]], [['PO-7', 8, 12]], []]);
    expect(days.map(({ record }) => record.cost.ordering ?? 0)).toEqual([32, 0, 0, 0, 0]);
  });

  it('dates an older order by its due day, and charges nothing for one from before the twin', async () => {
    const days = await live(2, [place(1, { order: 'OLD', quantity: 5, dueDay: 2 }), receive(2, 5)]);
    expect([days[0].record.cost.ordering, days[1].outlook.leadTimes.mean[PAD]]).toEqual([undefined, 3]);
  });

  it("learns a part's lead time, and passes some of it to its supplier's other parts", async () => {
    const events = [1, 2, 3].flatMap((day) => [place(day, { quantity: 5 }), receive(day + 7, 5)]);
    const { mean, spread } = (await live(10, events))[9].outlook.leadTimes;
    // Three receipts 4 days late: the supplier is 12 / (3 + 3) late, and the part (12 + 3 × 2) / (3 + 3).
    expect([...mean]).toEqual([3 + 3, 1 + 2]);
    expect(spread[PAD]).toBeCloseTo(Math.sqrt((3 * 1 + 3 * 2) / 6));
  });

  it('keeps its book under new master data, and follows only the open orders that differ', async () => {
    const row = (order, quantity) => ({ part: 'PAD', order, quantity, dueDay: 5 });
    const changes = { openOrders: [row('come', 2), row('part', 5), row('gone', 5), row('cut', 5)] };
    const [{ state }] = await live(1, [receive(1, 2, 'come'), receive(1, 1, 'part')], changes);
    const after = buying({
      parts: [{ id: 'COPY' }, { id: 'PAD' }],
      openOrders: [row('come', 3), row('part', 5), row('cut', 3), row('new', 6)],
    });
    const carried = new CarryOver(buying(changes), after).state(state);
    expect(book({ state: carried })).toEqual([
      ['part', 4, 5],
      ['cut', 3, 5],
      ['new', 6, 5],
    ]);
    expect(carried.purchasing.orders.every(({ part }) => part === 1)).toBe(true);
  });
});
