import { describe, expect, it } from 'vitest';
import { meanOf } from '../../src/demand/law.js';
import { CarryOver } from '../../src/twin/carry-over.js';
import { kpisOf, sumTallies } from '../../src/twin/kpis.js';
import { ledgerEntry } from '../../src/twin/ledger.js';
import { parseSettings } from '../../src/twin/settings.js';
import { daySoFar, waitingSoFar } from '../../src/twin/so-far.js';
import { A, B, closeWith, COPY, event, PAD, report, stop } from '../support/scripted-twin.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

const B_PAD = B * 2 + PAD;
const sold = (day, depot, ...lines) => event(day, 'sales.recorded', { depot, lines });
const kpisOver = (days) => kpisOf(sumTallies(days.map(({ tallies }) => tallies.total)));

async function closeDays(network, script, settings = { variant: 'sirpt' }) {
  const days = [];
  for (const day of script)
    days.push(await closeWith({ network, settings, state: days.at(-1)?.state, ...day }));
  return days;
}

describe('customers who wait two days', () => {
  const network = tinyNetwork({ waitDays: 2 });

  it('are served oldest first, cost while they wait, and are then lost', async () => {
    const days = await closeDays(network, [
      { events: [report(1, 'B', { PAD: 3 })] },
      { events: [report(2, 'B', { PAD: 2 })], routes: [[stop(B, { [PAD]: 1 })]] },
      { events: [report(3, 'B')] },
      { events: [report(4, 'B', { PAD: 1 })], routes: [[stop(B, { [PAD]: 4 })]] },
    ]);
    expect(ledgerEntry(network, days[1].record).waiting).toEqual([
      { depot: 'B', part: 'PAD', quantity: 2, since: 1 },
      { depot: 'B', part: 'PAD', quantity: 2, since: 2 },
    ]);
    expect(days.map(({ record }) => [record.cost.waiting, record.cost.lostSales])).toEqual([
      [6, 0],
      [8, 0],
      [4, 80],
      [undefined, 0],
    ]);
    expect([days[3].state.stock[B_PAD], 'waiting' in days[3].state]).toEqual([1, false]);
    expect(kpisOver(days)).toMatchObject({
      unitsDemanded: 6,
      unitsBackordered: 5,
      fillRate: 4 / 6,
      sameDayFillRate: 1 / 6,
      cost: { waiting: 18 },
    });
  });

  it('take a substitute that comes later', async () => {
    const days = await closeDays(
      network,
      [{ events: [report(1, 'B', { PAD: 3 })] }, { routes: [[stop(B, { [COPY]: 1 })]] }],
      {},
    );
    expect(days.map(({ record }) => record.substitutions[0].quantity)).toEqual([2, 1]);
    expect(days[1].state.waiting).toBeUndefined();
  });

  it('are not served by a closed depot, whose new customers do not wait', async () => {
    const count = event(2, 'stock.counted', { site: 'B', lines: [{ part: 'PAD', quantity: 5 }] });
    const days = await closeDays(network, [
      { events: [report(1, 'B', { PAD: 1 })] },
      { events: [count, event(2, 'depot.closed', { depot: 'B' }), report(2, 'B', { PAD: 2 })] },
    ]);
    expect(days[1].state.waiting).toEqual([{ cell: B_PAD, day: 1, units: 1 }]);
    expect(days[1].record.lostSales).toEqual([{ depot: B, part: PAD, quantity: 2, reason: 'depot-closed' }]);
  });

  describe('where sales are recorded', () => {
    const asked = { events: [sold(1, 'B', { part: 'PAD', quantity: 0, unmet: 2 })] };
    const brought = { routes: [[stop(B, { [PAD]: 3 })]] };

    it('are served by the recorded hand-over alone, which is no new demand', async () => {
      const days = await closeDays(network, [
        asked,
        brought,
        { events: [sold(3, 'B', { part: 'PAD', quantity: 3 })] },
      ]);
      expect(days.map(({ state }) => state.stock[B_PAD])).toEqual([0, 3, 0]);
      expect(days.map(({ tallies }) => tallies.total.demanded)).toEqual([2, 0, 1]);
      expect([days[2].record.corrections, kpisOver(days).fillRate]).toEqual([[], 1]);
    });

    it('are lost if nobody collects', async () => {
      const days = await closeDays(network, [asked, brought, {}]);
      expect(days[2].record.lostSales).toEqual([
        { depot: B, part: PAD, quantity: 2, reason: 'not-collected' },
      ]);
    });

    it.each([
      [true, 2, 0],
      [false, 4, 2],
    ])('a hand-over on the same day, awaited: %s', async (awaited, demanded, backordered) => {
      const events = [...asked.events, sold(1, 'B', { part: 'PAD', quantity: 2, awaited })];
      const [{ tallies }] = await closeDays(network, [{ ...brought, events }]);
      expect(tallies.total).toMatchObject({ demanded, backordered });
    });

    it('the open day says where their units are', async () => {
      const [{ state }] = await closeDays(network, [asked]);
      const twin = { network, settings: parseSettings() };
      const loading = { routes: [[stop(B, { [PAD]: 1 })]] };
      expect(waitingSoFar(daySoFar(twin, state, []), loading)).toMatchObject([
        { units: 2, atDepot: 0, comingToday: 1 },
      ]);
      expect(waitingSoFar(daySoFar(twin, state, [], loading), loading)).toMatchObject([
        { units: 2, atDepot: 1, comingToday: 0 },
      ]);
    });
  });

  it('pass to a new successor, and the totals of a service target stay with its scope', async () => {
    const [all, atB] = [{ fillRate: 0.9 }, { fillRate: 0.8, depot: 'B' }];
    const before = tinyNetwork({ waitDays: 2, serviceTargets: [all, atB] });
    const [{ state }] = await closeDays(before, [{ events: [report(1, 'B', { PAD: 3 })] }]);
    const parts = [{ id: 'COPY' }, { id: 'PAD', replacedBy: 'COPY' }];
    const after = tinyNetwork({ parts, serviceTargets: [atB, { ...atB, depot: 'A' }] });
    expect(new CarryOver(before, after).state(state)).toMatchObject({
      waiting: [{ cell: B * 2, day: 1, units: 3 }],
      service: [{ demanded: 3 }, { demanded: 0 }],
    });
  });
});

describe('returns', () => {
  const fleet = { vehicles: 2, capacity: 4, costPerKm: 0.1 };
  const network = tinyNetwork({ returns: true, fleet });

  it('pay for the way home, and join the warehouse', async () => {
    const routes = [[stop(A, {}, { [PAD]: 4 }), stop(B, { [PAD]: 1 })]];
    const { state, record, tallies } = await closeWith({ network, routes });
    expect(state.stock).toEqual([13, 11, 1, 1, 1, 2]);
    expect(record.cost.transshipment).toBeCloseTo(0.001 * (4 * 40 + 3 * 50));
    expect(tallies.byPart[PAD].routing).toBeCloseTo(12);
  });

  it.each([
    ['overloaded on its way home', network, [[stop(A, {}, { [PAD]: 5 })]]],
    [
      'the warehouse ships more PAD',
      tinyNetwork({ returns: true, fleet: { ...fleet, capacity: 20 } }),
      [[stop(A, {}, { [PAD]: 5 })], [stop(B, { [PAD]: 11 })]],
    ],
  ])('are refused when %s', async (fault, on, routes) => {
    await expect(closeWith({ network: on, routes })).rejects.toThrow(fault);
  });
});

describe('a replaced part', () => {
  const network = tinyNetwork({ parts: [{ id: 'PAD' }, { id: 'COPY', replacedBy: 'PAD' }] });

  it('passes its law on', () => {
    expect([network.demand[A * 2 + PAD].map(meanOf), network.demand[A * 2 + COPY]]).toEqual([[1.5], []]);
    expect(network.substitutions).toEqual([{ substitute: COPY, wanted: PAD, unitCost: 0, preferred: true }]);
  });

  it('is used up first and for nothing, whichever is asked for, even with no substitution', async () => {
    const events = [report(1, 'A', { PAD: 2 }), report(1, 'B', { COPY: 3 })];
    const { state, record, tallies } = await closeWith({ network, events, settings: { variant: 'sirp' } });
    expect(state.stock.slice(2)).toEqual([4, 0, 0, 0]);
    expect(record.demand).toEqual([
      { depot: A, part: PAD, quantity: 2 },
      { depot: B, part: PAD, quantity: 3 },
    ]);
    expect(tallies.total).toMatchObject({ substitution: 0, substituted: 0, lost: 1 });
  });

  it('is sold as recorded, and counts as demand for its successor', async () => {
    const { state, record } = await closeWith({
      network,
      events: [sold(1, 'B', { part: 'COPY', quantity: 1 })],
    });
    expect([state.stock[B * 2 + COPY], record.demand]).toEqual([1, [{ depot: B, part: PAD, quantity: 1 }]]);
  });
});

it('a sale that is lost to "never stock" says so', async () => {
  const { items } = tinySpec();
  const network = tinyNetwork({ items: items.with(4, { ...items[4], neverStock: true }), substitutions: [] });
  const { record } = await closeWith({ network, events: [report(1, 'B', { PAD: 1 })] });
  expect(record.lostSales[0].reason).toBe('stock-limit');
});
