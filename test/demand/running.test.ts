import { describe, expect, it } from 'vitest';
import { meanOf } from '../../src/demand/law.js';
import { realisedDemand } from '../../src/demand/sampling.js';
import { rateError, seasonalFactor } from '../../src/network/forecast.js';
import { lawsOn } from '../../src/network/network.js';
import { outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { packLearning, unpackLearning } from '../../src/service/store/packed-learning.js';
import { createWorld } from '../../src/stress/world.js';
import { CarryOver } from '../../src/twin/carry-over.js';
import { driftFlags, learnedLaws, learnFrom } from '../../src/twin/learning.js';
import { noQuietDays } from '../../src/twin/quiet-days.js';
import { initialState } from '../../src/twin/state.js';
import { weeksAhead } from '../../src/twin/weeks-ahead.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

const listOf = (count, valueAt) => Array.from({ length: count }, (_, at) => valueAt(at));
const sum = (list) => list.reduce((a, b) => a + b, 0);
const WINTER = { id: 'winter', factors: [3, 3, 1, 0.5, 0.5, 0, 0, 0.5, 0.5, 1, 1, 1] };
const seasonalSpec = (changes) =>
  tinySpec({
    parts: [{ id: 'PAD', forecast: { season: 'winter' } }, { id: 'COPY' }],
    seasons: [WINTER],
    ...changes,
  });

/** `parts` parts at each of `depots` depots, all with one fitted law. */
function gridSpec({ depots = 4, parts = 25, rate, forecast = {} }) {
  const sites = listOf(depots + 1, (at) => ({ id: `S${at}`, role: at ? 'depot' : 'warehouse', x: at, y: 0 }));
  const ids = listOf(parts, (at) => `P${at}`);
  const fitted = { demand: { kind: 'poisson', rate }, evidenceDays: 100 };
  return tinySpec({
    sites,
    parts: ids.map((id) => ({ id, price: 10, forecast: { evidenceDays: 100, ...forecast } })),
    items: sites.slice(1).flatMap(({ id: site }) => ids.map((part) => ({ site, part, ...fitted }))),
    seasons: [WINTER],
    substitutions: [],
    supply: [],
  });
}

const WAYS = [
  ['day by day', () => null],
  ['as a catalogue', (network) => ({ levels: {}, runs: {}, quiet: noQuietDays(network) })],
];

function learn(network, from, days, observationOn) {
  let learning = from;
  const factors = new Float64Array(network.demand.length).fill(1);
  for (let day = 1; day <= days; day++)
    learning = learnFrom(network, 'fitted', learning, {
      day,
      unobserved: [],
      factors,
      ...observationOn(day, learning),
    });
  return learning;
}

const totalOn = (network, learning, day) => sum(learnedLaws(network, learning, day).map(meanOf));

describe('a season in a network', () => {
  it("scales its part's laws from day 1, or with a calendar from 1 January", () => {
    const meansOn = (network, day) => lawsOn(network, day).slice(2, 4).map(meanOf);
    const numbered = parseNetwork(seasonalSpec());
    expect([1, 100, 170, 367].map((day) => meansOn(numbered, day))).toEqual([
      [3, 0.5],
      [0.5, 0.5],
      [0, 0.5],
      [3, 0.5],
    ]);
    const dated = parseNetwork(seasonalSpec({ calendar: { startDate: '2026-12-20' } }));
    expect([1, 15].map((day) => meansOn(dated, day)[0])).toEqual([1, 3]);
    expect([seasonalFactor(numbered, 0, 1, 1461), seasonalFactor(numbered, 1, 1)]).toEqual([
      expect.closeTo(1),
      1,
    ]);
    const { days } = outlookOf(numbered, 'sirpts', 50);
    expect(new Set(days.map(({ demand }) => demand)).size).toBe(2);
  });

  it('shapes simulated demand', () => {
    const world = createWorld(parseNetwork(seasonalSpec()), { seed: 1 });
    const soldFrom = (first) => sum(listOf(60, (at) => world.demandOn(first + at)[2]));
    expect(soldFrom(1)).toBeCloseTo(180, -1.9);
    expect(soldFrom(154)).toBe(0);
  });

  it('must exist, once', () => {
    expect(() => parseNetwork(seasonalSpec({ seasons: [{ ...WINTER, id: 'Winter' }] }))).toThrow(
      /parts\[0\]\.forecast\.season: unknown season "winter"/,
    );
    expect(() => parseNetwork(seasonalSpec({ seasons: [WINTER, WINTER] }))).toThrow(
      /seasons\[1\]\.id: repeats/,
    );
  });

  it('shows in the weeks ahead, with an announced surge and shut days', () => {
    const sites = tinySpec().sites.map((site) => (site.id === 'B' ? { ...site, shutOn: ['sunday'] } : site));
    const network = parseNetwork(seasonalSpec({ sites, calendar: { startDate: '2026-01-01' } }));
    const disruptions = [{ kind: 'demand-changed', fromDay: 8, toDay: 14, factor: 2, depots: ['A'] }];
    const meansAt = (site) => {
      const weeks = weeksAhead(network, { ...initialState(network), disruptions }, site, 0, 11);
      return [0, 1, 10].map((week) => weeks[week].mean);
    };
    expect([1, 2, 0].map(meansAt)).toEqual([
      [21, 42, 7],
      [18, 18, 6],
      [39, 60, 13],
    ]);
  });
});

it("a part's rate error is that of its evidence and its swings, and none for given laws", () => {
  const errorWith = (forecast, days) => rateError(parseNetwork(gridSpec({ rate: 0.25, forecast })), 0, days);
  expect(errorWith({}, 28)).toBeCloseTo(1 / 101, 6);
  expect(errorWith({ swing: 0.5, evidenceDays: 1e9 }, 28)).toBeCloseTo(0.25, 6);
  expect(errorWith({ swing: 0.5, evidenceDays: 1e9 }, 84)).toBeCloseTo(0.125, 6);
  expect(rateError(tinyNetwork(), 0, 28)).toBe(0);
});

describe.each(WAYS)('learning %s', (_, startOf) => {
  it.each([90, 200])('takes %i days of a season for no change of level', (days) => {
    const network = parseNetwork(gridSpec({ rate: 0.05, forecast: { season: 'winter' } }));
    const learning = learn(network, startOf(network), days, (day) => ({
      demand: realisedDemand(lawsOn(network, day), 1, day),
    }));
    expect(totalOn(network, learning, 320) / 5).toBeCloseTo(1, 0.8);
    expect(driftFlags(network, learning)).toEqual([]);
  });

  it('raises a slow part where it has not sold yet, when it takes off elsewhere, and keeps that in an update', () => {
    const spec = gridSpec({ depots: 8, parts: 2, rate: 0.005 });
    const network = parseNetwork(spec);
    const learning = learn(network, startOf(network), 84, (day) => ({
      demand: Float64Array.from(network.demand, (_laws, cell) =>
        Number(cell === 2 + 2 * (day % 7) && day % 2 === 0),
      ),
    }));
    const [rising, resting] = learnedLaws(network, learning, 85).slice(-2).map(meanOf);
    expect(rising).toBeGreaterThan(1.1 * resting);
    expect(unpackLearning(packLearning(structuredClone(learning)).slice())).toEqual(learning);

    const totalAfter = (changes) => {
      const after = parseNetwork({ ...spec, ...changes });
      return (
        totalOn(after, new CarryOver(network, after).learning(learning), 85) / totalOn(network, learning, 85)
      );
    };
    expect(totalAfter({ parts: spec.parts.toReversed() })).toBeCloseTo(1, 6);
    expect(totalAfter({ items: spec.items.slice(0, -2) })).toBeCloseTo(1, 0.3);
  });

  /** Each shelf is filled to `stock` every two weeks. */
  function rateAfterSales({ rate, stock, recordsUnmet = false, isBlind = false }) {
    const network = parseNetwork(gridSpec({ rate }));
    let shelf;
    const learning = learn(network, startOf(network), 280, (day, learned) => {
      const asked = realisedDemand(lawsOn(network, day), 2, day);
      const opening = day % 14 === 1 ? asked.map(() => stock) : shelf;
      const closing = (shelf = opening.map((units, cell) => Math.max(0, units - asked[cell])));
      const sales = [...asked.keys()].map((cell) => ({
        site: Math.floor(cell / 25),
        wanted: cell % 25,
        unmet: recordsUnmet ? Math.max(0, asked[cell] - opening[cell]) : 0,
      }));
      const laws = learnedLaws(network, learned, day);
      return {
        demand: recordsUnmet ? asked : opening.map((units, cell) => units - closing[cell]),
        shelves: isBlind ? undefined : { depots: [1, 2, 3, 4], sales, opening, closing, laws },
      };
    });
    return totalOn(network, learning, 281) / 100 / rate;
  }

  it.each([
    { rate: 0.1, stock: 1 },
    { rate: 2, stock: 10 },
  ])('is not biased by shelves of $stock that run empty', (shelves) => {
    expect(rateAfterSales({ ...shelves, isBlind: true })).toBeLessThan(0.75);
    expect(rateAfterSales(shelves)).toBeCloseTo(1, 0.8);
    expect(rateAfterSales({ ...shelves, recordsUnmet: true })).toBeCloseTo(1, 0.8);
  });

  it('counts the days of an empty shelf after all, if it sells from there', () => {
    const network = parseNetwork(gridSpec({ depots: 1, parts: 1, rate: 0.1 }));
    const [opening, laws] = [new Float64Array(2), lawsOn(network, 1)];
    const shelves = { depots: [1], sales: [], opening, closing: opening, laws };
    const rateIf = (sells) =>
      totalOn(
        network,
        learn(network, startOf(network), 400, (day) => ({ demand: Float64Array.of(0, sells(day)), shelves })),
        1,
      );
    expect(rateIf(() => 0)).toBeCloseTo(0.1, 6);
    expect(rateIf((day) => day % 10 === 0)).toBeCloseTo(0.1, 1.7);
  });
});
