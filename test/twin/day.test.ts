import { describe, expect, it } from 'vitest';
import { kpisOf, sumTallies, TALLY_FIELDS } from '../../src/twin/kpis.js';
import { ledgerEntry } from '../../src/twin/ledger.js';
import { A, B, closeWith, COPY, event, lines, PAD, report, stop } from '../support/scripted-twin.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

const fleet = (changes) => tinyNetwork({ fleet: { ...tinySpec().fleet, ...changes } });

describe('a day worked out by hand', () => {
  // One copy is dropped at A and two pads move from A to B with one more from the warehouse.
  // B's customers want six pads: three get one, two take a copy and one leaves.
  const day = () =>
    closeWith({
      routes: [[stop(A, { [COPY]: 1 }, { [PAD]: 2 }), stop(B, { [PAD]: 3 })]],
      events: [report(1, 'A', { PAD: 1 }), report(1, 'B', { PAD: 6 })],
    });

  it('moves the stock and charges the five costs', async () => {
    const { state, record } = await day();
    expect(state.stock).toEqual([9, 10, 2, 2, 0, 0]);
    expect(record.cost.routing).toBeCloseTo(0.1 * 120);
    expect(record.cost.holding).toBeCloseTo(19 * 0.1 + 4 * 0.2);
    expect(record.cost.transshipment).toBeCloseTo(2 * 0.01 * 0.1 * 40);
    expect(record.cost.substitution).toBe(6);
    expect(record.cost.lostSales).toBe(40);
    expect(record.cost.total).toBeCloseTo(60.78);
  });

  it('gives the KPIs', async () => {
    expect(kpisOf((await day()).tallies.total)).toMatchObject({
      unitsDemanded: 7,
      unitsLost: 1,
      unitsSubstituted: 2,
      unitsTransshipped: 2,
      unitsDelivered: 4,
      km: expect.closeTo(120),
      fillRate: 6 / 7,
      fillRateWithoutSubstitutes: 4 / 7,
      vehicleFill: expect.closeTo(3 / 20),
      daysOfCover: 23 / 3,
    });
  });

  it('shares every figure among the sites and among the parts', async () => {
    const { total, bySite, byPart } = (await day()).tallies;
    for (const field of TALLY_FIELDS) {
      expect(sumTallies(bySite)[field]).toBeCloseTo(total[field], 9);
      expect(sumTallies(byPart)[field]).toBeCloseTo(total[field], 9);
    }
    expect(bySite.map(({ routing }) => routing)).toEqual([0, expect.closeTo(4.5), expect.closeTo(7.5)]);
    expect(byPart.map(({ routing }) => routing)).toEqual([expect.closeTo(9), expect.closeTo(3)]);
  });

  it('writes the ledger with ids', async () => {
    expect(ledgerEntry(tinyNetwork(), (await day()).record)).toMatchObject({
      day: 1,
      routes: [
        {
          vehicle: 1,
          stops: [
            { depot: 'A', drop: { COPY: 1 }, pickUp: { PAD: 2 } },
            { depot: 'B', drop: { PAD: 3 } },
          ],
        },
      ],
      substitutions: [{ depot: 'B', substitute: 'COPY', for: 'PAD', quantity: 2 }],
      lostSales: [{ depot: 'B', part: 'PAD', quantity: 1 }],
    });
  });
});

it("charges the warehouse's overflow as holding", async () => {
  const [warehouse, ...depots] = tinySpec().sites;
  const { record } = await closeWith({
    network: tinyNetwork({ sites: [{ ...warehouse, capacity: 18 }, ...depots] }),
  });
  expect(record.cost.holding).toBeCloseTo(21 * 0.1 + 8 * 0.2 + 3 * 1);
});

it('serves a part its own customers before it stands in for another', async () => {
  const { record } = await closeWith({ events: [report(1, 'B', { PAD: 2, COPY: 1 })] });
  expect(record.substitutions).toEqual([{ depot: B, substitute: COPY, wanted: PAD, quantity: 1 }]);
});

it('substitutes nothing under sirpt', async () => {
  const { record } = await closeWith({
    events: [report(1, 'B', { PAD: 2 })],
    settings: { variant: 'sirpt' },
  });
  expect(record.cost).toMatchObject({ substitution: 0, lostSales: 80 });
});

describe('an impossible dispatch is refused', () => {
  const substituting = (substitute, wanted, quantity) => () => [{ depot: B, substitute, wanted, quantity }];
  it.each([
    ['the warehouse ships more PAD', { routes: [[stop(B, { [PAD]: 11 })]] }],
    ['returns with PAD on board', { routes: [[stop(A, {}, { [PAD]: 1 })]] }],
    [
      'more is dropped at B than is on board',
      { routes: [[stop(B, { [PAD]: 1 }), stop(A, {}, { [PAD]: 1 })]] },
    ],
    ['than it opened with', { routes: [[stop(A, { [PAD]: 1 }, { [PAD]: 6 }), stop(B, { [PAD]: 6 })]] }],
    [
      'overloaded on its way to B',
      { routes: [[stop(A, {}, { [PAD]: 4 }), stop(B, { [PAD]: 4 })]], network: fleet({ capacity: 3 }) },
    ],
    ['the drop does not fit at A', { routes: [[stop(A, { [PAD]: 7 })]] }],
    ['whole, positive quantity', { routes: [[stop(A, { [PAD]: 0.5 })]] }],
    [
      'sirps allows no pick-up',
      { routes: [[stop(A, {}, { [PAD]: 1 }), stop(B, { [PAD]: 1 })]], settings: { variant: 'sirps' } },
    ],
    ['do not follow the committed routes', { routes: [[stop(A)], [stop(B)]] }],
    ['under a listed rule', { substitute: substituting(PAD, COPY, 1) }],
    [
      'exceeds stock or unmet demand',
      { substitute: substituting(COPY, PAD, 2), events: [report(1, 'B', { PAD: 1 })] },
    ],
  ])('%s', async (message, day) => {
    await expect(closeWith(day)).rejects.toThrow(message);
  });
});

describe("a depot's capacity", () => {
  const day = { routes: [[stop(A, { [PAD]: 8 })]], events: [report(1, 'A', { PAD: 2 })] };

  it('holds at closing when orders come first', async () => {
    expect((await closeWith(day)).state.stock.slice(2, 4)).toEqual([11, 1]);
  });

  it('holds right after the drop when loads come first', async () => {
    await expect(closeWith({ ...day, network: tinyNetwork({ timing: 'loads-first' }) })).rejects.toThrow(
      'does not fit',
    );
  });

  it("once passed by a count, lets in the day's orders and no more", async () => {
    const events = [
      event(1, 'stock.counted', { site: 'B', lines: lines({ COPY: 30 }) }),
      report(1, 'B', { PAD: 2 }),
    ];
    expect((await closeWith({ events, routes: [[stop(B, { [PAD]: 2 })]] })).state.stock.slice(4)).toEqual([
      0, 30,
    ]);
    await expect(closeWith({ events, routes: [[stop(B, { [PAD]: 3 })]] })).rejects.toThrow('does not fit');
  });
});

describe('a lost sale has a reason', () => {
  const count = (site, units) => event(1, 'stock.counted', { site, lines: lines(units) });
  it.each([
    ['warehouse-out', { events: [count('W', { PAD: 0 })] }],
    ['vehicle-full', { routes: [[stop(B, { [PAD]: 1 })]], network: fleet({ capacity: 1 }) }],
    ['depot-full', { events: [count('B', { COPY: 12 })] }],
    ['no-visit', {}],
    ['not-worth-the-trip', { network: fleet({ costPerKm: 5 }) }],
    ['depot-closed', { events: [event(1, 'depot.closed', { depot: 'B' })] }],
  ])('%s', async (reason, { events = [], ...day }) => {
    const { record } = await closeWith({
      ...day,
      events: [...events, report(1, 'B', { PAD: 3 })],
      settings: { variant: 'sirp' },
    });
    expect(record.lostSales).toMatchObject([{ depot: B, part: PAD, reason }]);
  });
});
