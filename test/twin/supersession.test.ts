import { describe, expect, it } from 'vitest';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { simulateDays } from '../../src/stress/simulate-days.js';
import { pooled, unpooled } from '../../src/twin/pooled-stock.js';
import { A, B, closeWith, event, report, stop } from '../support/scripted-twin.js';
import { tinySpec } from '../support/tiny-network.js';

const [NEW, OLD] = [0, 1];
const DAYS = 10;

/** Only the old part has ever sold: one a day at A. `stock` is by site, the new part's and then the old one's. */
const networkWith = (stock, changes = {}, oldAtA = {}) =>
  parseNetwork(
    tinySpec({
      fleet: { vehicles: 1, capacity: 50, costPerKm: 0.02 },
      sites: tinySpec().sites.map((site) => ({ ...site, capacity: 60 })),
      parts: [{ id: 'NEW' }, { id: 'OLD', replacedBy: 'NEW' }],
      items: ['W', 'A', 'B'].flatMap((site) =>
        ['NEW', 'OLD'].map((part, at) => ({
          site,
          part,
          stock: stock[site]?.[at] ?? 0,
          holdingCost: site === 'W' ? 0.02 : 0.03,
          ...(site !== 'W' && { lostSaleCost: 40, demand: { kind: 'poisson', rate: 0 } }),
          ...(site === 'A' && at === OLD && { demand: { kind: 'poisson', rate: 1 }, ...oldAtA }),
        })),
      ),
      substitutions: [],
      supply: [],
      ...changes,
    }),
  );

/** A's customers ask for the old number. Returns the units that were moved, and what each customer was given. */
async function run(network) {
  const demand = Array.from({ length: DAYS }, () => Float64Array.of(0, 0, 0, 1, 0, 0));
  const [moved, given] = [{}, []];
  for await (const { entry } of simulateDays(network, { days: DAYS, demand, effort: 0.2 })) {
    for (const { depot, drop = {}, pickUp = {} } of entry.routes.flatMap(({ stops }) => stops)) {
      for (const [way, units] of Object.entries({ to: drop, from: pickUp }))
        for (const [part, quantity] of Object.entries(units))
          moved[`${part} ${way} ${depot}`] = (moved[`${part} ${way} ${depot}`] ?? 0) + quantity;
    }
    given.push(entry.lostSales.length ? 'nothing' : (entry.substitutions[0]?.substitute ?? 'NEW'));
  }
  return { moved, given };
}

const times = (count, part) => Array(count).fill(part);

describe('the default policy', () => {
  it('leaves old stock where it sells, and sends no new stock after it', async () => {
    expect(await run(networkWith({ W: [50, 0], A: [0, 20] }, { returns: true }))).toEqual({
      moved: {},
      given: times(DAYS, 'OLD'),
    });
  });

  it.each(['orders-first', 'loads-first'])("uses the warehouse's old stock first: %s", async (timing) => {
    const { moved, given } = await run(networkWith({ W: [40, 6] }, { timing }));
    expect(moved['OLD to A']).toBe(6);
    expect(given).toEqual([...times(6, 'OLD'), ...times(DAYS - 6, 'NEW')]);
  });

  it('fetches old stock from where it does not sell', async () => {
    expect((await run(networkWith({ B: [0, 20] }))).given).toEqual(times(DAYS, 'OLD'));
  });
});

describe('loads of the successor', () => {
  it('take new stock from a depot and old stock from the warehouse', () => {
    const outlook = outlookOf(networkWith({ W: [9, 2], A: [3, 5] }), 'sirpts');
    expect([...pooled(outlook).stock]).toEqual([11, 0, 8, 0, 0, 0]);
    expect(unpooled(outlook, [[stop(A, {}, { [NEW]: 4 }), stop(B, { [NEW]: 7 })]])).toEqual([
      [stop(A, {}, { [NEW]: 3, [OLD]: 1 }), stop(B, { [NEW]: 4, [OLD]: 3 })],
    ]);
  });

  it('leave out an old part that a depot must never stock', () => {
    const outlook = outlookOf(networkWith({ W: [9, 2] }, {}, { neverStock: true }), 'sirpts');
    expect(unpooled(outlook, [[stop(A, { [NEW]: 3 })]])).toEqual([[stop(A, { [NEW]: 3 })]]);
  });

  it("bring old stock for the day's orders to a depot that is over its capacity", async () => {
    const { items, ...spec } = networkWith({ W: [9, 2] }).spec;
    const network = parseNetwork({
      ...spec,
      parts: [...spec.parts, { id: 'BULK' }],
      items: [...items, { ...items[2], part: 'BULK' }],
    });
    const count = event(1, 'stock.counted', { site: 'A', lines: [{ part: 'BULK', quantity: 70 }] });
    const events = [count, report(1, 'A', { NEW: 3 })];
    const { record } = await closeWith({ network, events, routes: [[stop(A, { [NEW]: 3 })]] });
    expect([record.routes[0].stops[0].drop, record.lostSales]).toEqual([
      stop(A, { [NEW]: 1, [OLD]: 2 }).drop,
      [],
    ]);
  });
});
