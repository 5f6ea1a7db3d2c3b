import { describe, expect, it } from 'vitest';
import { parseNetwork, simulateDays } from '../../src/index.js';

/** One part, sold at one depot next door. By default a unit costs 1 a day to hold and 100 to miss. */
function network({ demand, stock = 0, terms = {}, supplier = {}, item = {}, ...fields }) {
  return parseNetwork({
    formatVersion: 1,
    name: 'buying',
    horizon: 3,
    timing: 'loads-first',
    fleet: { vehicles: 1, capacity: 100_000, costPerKm: 0 },
    sites: [
      { id: 'W', role: 'warehouse', x: 0, y: 0 },
      { id: 'A', role: 'depot', x: 1, y: 0 },
    ],
    parts: [{ id: 'P' }],
    items: [
      { site: 'W', part: 'P', stock, holdingCost: 1 },
      { site: 'A', part: 'P', holdingCost: 1, lostSaleCost: 100, demand, ...item },
    ],
    suppliers: [{ id: 'S', ...supplier }],
    sourcing: [{ part: 'P', supplier: 'S', leadDays: 1, ...terms }],
    ...fields,
  });
}

const constant = (quantity) => ({ kind: 'constant', quantity });
const poisson = (rate) => ({ kind: 'poisson', rate });

async function run(network, days, options = {}) {
  const outcome = { orders: [], lost: [], holding: 0 };
  for await (const { entry } of simulateDays(network, { days, effort: 0.05, ...options })) {
    for (const { quantity } of entry.orders ?? []) outcome.orders.push([entry.day, quantity]);
    if (entry.cost.lostSales > 0) outcome.lost.push(entry.day);
    outcome.holding += entry.cost.holding;
  }
  return outcome;
}

describe('the buying rule', () => {
  it('buys a certain demand just in time, and nothing for the sales that are lost before it comes', async () => {
    const { orders, lost, holding } = await run(network({ demand: constant(4), terms: { leadDays: 5 } }), 10);
    expect(orders).toEqual(Array.from({ length: 10 }, (_, day) => [day + 1, 4]));
    expect(lost).toEqual([1, 2, 3, 4, 5]);
    expect(holding).toBe(0);
  });

  it('buys up to the newsvendor level when an order comes overnight', async () => {
    // For Poisson(5), P(D ≤ 10) = 0.986 and P(D ≤ 11) = 0.995; the fractile is 100 / 101.
    expect((await run(network({ demand: poisson(5) }), 1)).orders).toEqual([[1, 11]]);
  });

  it.each([{ terms: { lineCost: 200 } }, { supplier: { orderCost: 200 } }])(
    'buys the economic lot under %j',
    async (costs) => {
      // √(2 · 200 · 4 / 1) = 40.
      const { orders, lost } = await run(network({ demand: constant(4), stock: 4, ...costs }), 25);
      expect(orders.map(([day]) => day)).toEqual([1, 11, 21]);
      for (const [, quantity] of orders) expect(Math.abs(quantity - 40)).toBeLessThan(4);
      expect(lost).toEqual([]);
    },
  );

  it('buys a week for a supplier who takes orders weekly, in whole packs', async () => {
    const weekly = network({ demand: constant(3), supplier: { everyDays: 7 }, terms: { packSize: 5 } });
    expect((await run(weekly, 8)).orders).toEqual([
      [1, 25],
      [8, 20],
    ]);
  });

  it.each([10, 0.05])('buys a part that no site has, at %d a day in each of four depots', async (rate) => {
    const ids = ['A', 'B', 'C', 'D'];
    const empty = network({
      fleet: { vehicles: 1, capacity: 1000, costPerKm: 1 },
      sites: [
        { id: 'W', role: 'warehouse', x: 0, y: 0 },
        ...ids.map((id, at) => ({ id, role: 'depot', x: 30, y: 10 * at })),
      ],
      parts: [{ id: 'P', price: 40 }],
      items: [{ site: 'W', part: 'P' }, ...ids.map((site) => ({ site, part: 'P', demand: poisson(rate) }))],
      supplier: { everyDays: 7 },
      terms: { leadDays: 21 },
    });
    const [[day, quantity]] = (await run(empty, 1)).orders;
    expect(day).toBe(1);
    // A week's sales at least, and not three months'.
    expect(quantity).toBeGreaterThan(4 * 7 * rate);
    expect(quantity).toBeLessThan(4 * 90 * rate);
  });

  it('buys nothing while stock or open orders last', async () => {
    expect((await run(network({ demand: poisson(1), stock: 60 }), 10)).orders).toEqual([]);
    const openOrders = [{ part: 'P', quantity: 60, dueDay: 8 }];
    const ordered = network({ demand: poisson(1), terms: { leadDays: 10 }, openOrders });
    expect((await run(ordered, 10)).orders).toEqual([]);
  });

  it('does not stock a part whose sales would not pay for its holding, unless the user sets a minimum', async () => {
    expect((await run(network({ demand: poisson(0.005) }), 3)).orders).toEqual([]);
    const kept = network({ demand: poisson(0.005), item: { minStock: 2 } });
    expect((await run(kept, 3)).orders).toEqual([[1, 2]]);
  });

  it('buys an unstocked part for the customer who will wait for it, once, and not for one who will not', async () => {
    const demand = Array.from({ length: 8 }, (_, day) => Float64Array.of(0, day === 0 ? 2 : 0));
    const waiting = (waitDays) =>
      run(network({ demand: poisson(0.002), terms: { leadDays: 4 }, waitDays }), 8, { demand });
    expect(await waiting(6)).toMatchObject({ orders: [[1, 2]], lost: [] });
    expect(await waiting(2)).toMatchObject({ orders: [], lost: [3] });
  });

  it('declines a minimum quantity that costs more to hold than the sales are worth', async () => {
    expect((await run(network({ demand: poisson(0.1), terms: { minQuantity: 100 } }), 3)).orders).toEqual([]);
  });

  it('buys more when the lead time varies', async () => {
    const bought = async (leadSpread) => {
      const terms = { leadDays: 10, leadSpread };
      const { orders } = await run(
        network({ demand: poisson(5), stock: 70, supplier: { everyDays: 7 }, terms }),
        1,
      );
      return orders[0][1];
    };
    expect(await bought(3)).toBeGreaterThan((await bought(0)) + 4);
  });

  it('buys no more than is sold before operations end', async () => {
    const ending = network({ demand: constant(4), stock: 4, terms: { lineCost: 200 }, lastDay: 6 });
    expect((await run(ending, 6)).orders).toEqual([[1, 20]]);
  });

  it.each(['two-stage', 'order-up-to', 'mean-demand'])('serves %s too', async (policy) => {
    const { orders, lost } = await run(network({ demand: constant(4), stock: 4 }), 8, { policy });
    expect(orders.length).toBeGreaterThan(0);
    expect(lost.length).toBeLessThanOrEqual(1);
  });
});
