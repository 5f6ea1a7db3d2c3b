import { describe, expect, it } from 'vitest';
import { checkEvent } from '../../src/twin/check-event.js';
import { outlookFor } from '../../src/twin/conditions.js';
import { parseEvent } from '../../src/twin/events.js';
import { isDayComplete, morningOf } from '../../src/twin/morning.js';
import { initialState } from '../../src/twin/state.js';
import { A, B, closeWith, event, lines, PAD, report, W } from '../support/scripted-twin.js';
import { tinyNetwork } from '../support/tiny-network.js';

const network = tinyNetwork();
const start = initialState(network);
const daysAfter = (...events) =>
  outlookFor(network, 'sirpts', morningOf(network, start, events).state).days.slice(0, 8);
const padSupply = (...events) => daysAfter(...events).map(({ supply }) => supply[PAD]);
const disruption = (fields) => event(1, 'disruption.reported', { disruption: fields });

async function afterQuietDays(days, events = []) {
  let state = start;
  while (state.day < days) {
    const todays = events.filter(({ day }) => day === state.day + 1);
    ({ state } = await closeWith({ state, events: todays }));
  }
  return state;
}

describe('a bad event is refused with its field and cause', () => {
  const valid = { version: 1, id: 'x', twin: 't', day: 1, type: 'demand.reported', depot: 'A', lines: [] };
  it.each([
    [{ version: 2 }, 'version'],
    [{ type: 'demand' }, 'type'],
    [{ day: 0 }, 'day'],
    [{ day: '2026-01-01' }, 'day: expected a day number; dates need a network with a calendar'],
    [{ id: 'a\u0000' }, 'id: must not contain control characters'],
    [{ qty: 1 }, 'qty'],
    [{ lines: lines({ PAD: -1 }) }, 'lines[0].quantity'],
    [{ lines: lines({ PAD: 1.5 }) }, 'lines[0].quantity'],
    [{ lines: lines({ PADS: 1 }) }, 'lines[0].part: unknown part "PADS"; did you mean "PAD"?'],
    [{ depot: 'W' }, 'depot: "W" is the warehouse'],
    [{ day: 20260 }, 'day: is more than 2000 days after the open day'],
  ])('%j', (change, message) => {
    expect(() => checkEvent(network, 0, parseEvent({ ...valid, ...change }))).toThrow(message);
  });

  it('when it is older than the twin remembers', () => {
    expect(() => checkEvent(network, 60, parseEvent(valid))).not.toThrow();
    expect(() => checkEvent(network, 61, parseEvent(valid))).toThrow('more than 60 days before');
  });
});

describe('with a calendar', () => {
  const calendar = { startDate: '2026-03-02', timeZone: 'Asia/Tokyo', noDriving: ['sunday'] };
  const dated = (fields) =>
    parseEvent(
      { version: 1, id: 'x', twin: 't', type: 'vehicles.unavailable', count: 1, ...fields },
      calendar,
    );

  it("a date or a time stands for a day in the twin's zone", () => {
    expect(dated({ day: '2026-03-02T16:00:00Z', toDay: '2026-03-06' })).toMatchObject({ day: 2, toDay: 5 });
    expect(() => dated({ day: '2026-03-01' })).toThrow("day: is before the calendar's start");
    expect(() => dated({ day: '03/04/2026' })).toThrow('day: expected a day number or a date');
  });

  it('no vehicle is out on a day with no driving', () => {
    const { days } = outlookFor(tinyNetwork({ calendar }), 'sirpts', start);
    expect(days.slice(5, 8).map(({ vehicles }) => vehicles)).toEqual([1, 0, 1]);
  });
});

describe('a day is complete', () => {
  it('once every open depot has reported', () => {
    expect(isDayComplete(network, start, [report(1, 'A'), report(2, 'B')])).toBe(false);
    expect(isDayComplete(network, start, [report(1, 'A'), report(1, 'B')])).toBe(true);
    expect(isDayComplete(network, start, [report(1, 'A'), event(1, 'depot.closed', { depot: 'B' })])).toBe(
      true,
    );
  });

  it('on an explicit close, and the silent depot is then not reported', async () => {
    const events = [report(1, 'A'), event(1, 'day.closed')];
    expect(isDayComplete(network, start, events)).toBe(true);
    expect((await closeWith({ events })).record.notReported).toEqual([B]);
  });

  it('never by itself, even with every depot closed', async () => {
    const state = await afterQuietDays(
      1,
      ['A', 'B'].map((depot) => event(1, 'depot.closed', { depot })),
    );
    expect(isDayComplete(network, state, [])).toBe(false);
  });
});

describe('news changes the outlook', () => {
  it('of supply', () => {
    expect(padSupply()).toEqual([0, 6, 0, 0, 6, 0, 0, 6]);
    expect(padSupply(disruption({ kind: 'supply-held', fromDay: 2, toDay: 6 }))).toEqual([
      0, 0, 0, 0, 0, 0, 12, 6,
    ]);
    expect(padSupply(disruption({ kind: 'lot-lost', fromDay: 4, toDay: 5 }))).toEqual([
      0, 6, 0, 0, 0, 0, 0, 6,
    ]);
    const moved = event(1, 'supply.rescheduled', { part: 'PAD', fromDay: 2, toDay: 5, quantity: 4 });
    expect(padSupply(moved)).toEqual([0, 2, 0, 0, 10, 0, 0, 6]);
  });

  it('a receipt replaces the schedule, and receipts add up', async () => {
    const receipts = [4, 1].map((units) => event(2, 'supply.received', { lines: lines({ PAD: units }) }));
    expect((await afterQuietDays(2, receipts)).stock.slice(0, 2)).toEqual([15, 12]);
  });

  it('of vehicles', () => {
    const days = daysAfter(event(1, 'vehicles.unavailable', { count: 3, fromDay: 2, toDay: 3 }));
    expect(days.slice(0, 4).map(({ vehicles }) => vehicles)).toEqual([1, 0, 0, 1]);
  });

  it('of depots', () => {
    const days = daysAfter(
      event(1, 'depot.reopened', { depot: 'A', fromDay: 3 }),
      disruption({ kind: 'depot-closed', depots: ['A', 'B'], fromDay: 2, toDay: 3 }),
    );
    expect(days.slice(0, 4).map(({ forbidden }) => forbidden.toSorted())).toEqual([[], [A, B], [B], []]);
  });

  it('of roads, both ways', () => {
    const [today, tomorrow] = daysAfter(
      disruption({ kind: 'road-longer', factor: 2, to: ['A'], fromDay: 1, toDay: 1 }),
    );
    expect([...today.km]).toEqual([0, 60, 50, 60, 0, 80, 50, 80, 0]);
    expect(tomorrow.km).toBe(network.km);
  });

  it('of demand', () => {
    const [{ demand }] = daysAfter(
      disruption({ kind: 'demand-changed', factor: 3, depots: ['B'], parts: ['PAD'], fromDay: 1, toDay: 1 }),
    );
    expect(demand.slice(2).map(({ rate }) => rate)).toEqual([1, 0.5, 3, 0.5]);
  });

  it('but not before its day', () => {
    expect(daysAfter(event(2, 'vehicles.unavailable', { count: 1 }))[1].vehicles).toBe(1);
  });
});

describe('a late event', () => {
  const corrections = async (state, late) => (await closeWith({ state, events: [late] })).record.corrections;

  it('takes its sales off the stock, as far as that goes', async () => {
    expect(await corrections(await afterQuietDays(1), report(1, 'A', { PAD: 7 }))).toMatchObject([
      { cause: 'late-demand', site: A, part: PAD, change: -5 },
    ]);
  });

  it('takes nothing that a later count has settled', async () => {
    const state = await afterQuietDays(2, [
      event(2, 'stock.counted', { site: 'A', lines: lines({ PAD: 3 }) }),
    ]);
    expect(await corrections(state, report(1, 'A', { PAD: 2 }))).toMatchObject([{ change: 0 }]);
    expect(await corrections(state, report(2, 'A', { PAD: 2 }))).toMatchObject([{ change: -2 }]);
  });

  it('books the difference of a receipt', async () => {
    const late = event(2, 'supply.received', { lines: lines({ PAD: 4 }) });
    expect(await corrections(await afterQuietDays(3), late)).toMatchObject([
      { cause: 'late-supply', site: W, change: -2 },
    ]);
  });

  it('is only marked when it is a count', async () => {
    const late = event(1, 'stock.counted', { site: 'A', lines: lines({ PAD: 0 }) });
    expect(await corrections(await afterQuietDays(1), late)).toMatchObject([
      { cause: 'late-count', change: 0 },
    ]);
  });
});

it('forgets what no event can refer to any more', async () => {
  const state = await afterQuietDays(65, [
    disruption({ kind: 'supply-held', fromDay: 1, toDay: 2 }),
    event(1, 'vehicles.unavailable', { count: 1 }),
    event(1, 'stock.counted', { site: 'A', lines: lines({ PAD: 3 }) }),
  ]);
  expect([state.supplyChanges, state.disruptions, state.countedOn]).toEqual([[], [], {}]);
});
