import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lawOf } from '../../src/demand/families.js';
import { fitDemand } from '../../src/demand/fit.js';
import { demandLawSchema, meanOf, reweighLaw, varianceOf } from '../../src/demand/law.js';
import { probabilitiesOf, quantileOf } from '../../src/demand/probabilities.js';
import { randomStream } from '../../src/demand/random.js';

function draws(law, count, stream = 0) {
  const random = randomStream(1, stream);
  return Array.from({ length: count }, () => quantileOf(probabilitiesOf(law), random()));
}

/** Fits `{ 'depot/part': [units, …] }`. */
function fitAll(table, periodDays = 1) {
  const series = Object.entries(table).map(([name, row]) => {
    const [depot, part] = name.split('/');
    const periods = [...row.keys()].filter((period) => row[period] !== 0);
    return { depot, part, periods, quantities: periods.map((period) => row[period]) };
  });
  const fits = fitDemand({ periodCount: Object.values(table)[0].length, periodDays, series });
  return Object.fromEntries(fits.map((fit) => [`${fit.depot}/${fit.part}`, fit]));
}

const fitOne = (row, periodDays = 1) => fitAll({ 'D/P': row }, periodDays)['D/P'];
const poisson = (rate) => ({ kind: 'poisson', rate });
const repeated = (cycle, count) => Array.from({ length: count }, (_, at) => cycle[at % cycle.length]);

describe('fitting', () => {
  it.each([
    poisson(0.6),
    { kind: 'stuttering-poisson', rate: 1, theta: 0.25 },
    { kind: 'negative-binomial', r: 0.4, mu: 0.15 },
    { kind: 'empirical', weights: [6, 0, 0, 0, 3, 0, 0, 0, 1] },
  ])('recovers a $kind law', (law) => {
    const { demand, pValue } = fitOne(draws(law, 3000));
    expect(demand.kind).toBe(law.kind);
    expect(Math.abs(meanOf(demand) / meanOf(law) - 1)).toBeLessThan(0.1);
    expect(Math.abs(varianceOf(demand) / varianceOf(law) - 1)).toBeLessThan(0.2);
    if (law.kind === 'empirical') expect(pValue).toBeNull();
    else expect(pValue).toBeGreaterThan(0.01);
  });

  it('fits demand far less variable than Poisson, beside a depot that is not', () => {
    const fits = fitAll({
      'A/P': draws(lawOf('narrow', 90, 0.1), 50),
      'B/P': draws(lawOf('negative-binomial', 20, 4), 50, 1),
    });
    expect(meanOf(fits['A/P'].demand)).toBeCloseTo(90, -0.5);
    expect(Math.sqrt(varianceOf(fits['A/P'].demand))).toBeCloseTo(3, 0);
  });

  it('says when no law fits', () => {
    expect(fitOne(draws({ kind: 'empirical', weights: [1, 0, 0, 0, 0, 0, 1] }, 200), 7).pValue).toBeLessThan(
      0.001,
    );
  });

  it.each([
    ['smooth', [4, 5, 6]],
    ['erratic', [1, 1, 20]],
    ['intermittent', [0, 0, 2]],
    ['lumpy', [0, 1, 0, 0, 20]],
    [null, [0]],
  ])('classes demand as %s', (name, cycle) => {
    expect(fitOne(repeated(cycle, 30)).class).toBe(name);
  });

  it('expects more of an unsold part that sells elsewhere than of one that sells nowhere', () => {
    const none = repeated([0], 20);
    const fits = fitAll({
      'A/fast': none,
      'A/slow': none,
      'B/fast': draws(poisson(0.3), 20),
      'B/slow': none,
      'C/fast': draws(poisson(0.3), 20, 1),
      'C/slow': none,
    });
    const [fast, slow] = [meanOf(fits['A/fast'].demand), meanOf(fits['A/slow'].demand)];
    expect(slow).toBeGreaterThan(0);
    expect(fast).toBeGreaterThan(2 * slow);
    expect(fast).toBeLessThan(0.3);
  });

  it('estimates sparse series better than their own means do', () => {
    const random = randomStream(2);
    const rates = Array.from({ length: 200 }, (_, at) => 0.02 * (1 + (at % 10)) * (0.5 + random()));
    const table = Object.fromEntries(
      rates.map((rate, at) => [`${Math.floor(at / 10)}/${at % 10}`, draws(poisson(rate), 25, at)]),
    );
    const fits = fitAll(table);
    const error = (estimate) =>
      Object.keys(table).reduce((sum, name, at) => sum + (estimate(fits[name]) - rates[at]) ** 2, 0);
    expect(error(({ demand }) => meanOf(demand))).toBeLessThan(0.6 * error(({ mean }) => mean));
  });

  it('follows a part that has died, but not one that is merely unreported', () => {
    const alive = draws(poisson(3), 100);
    expect(meanOf(fitOne([...alive, ...repeated([0], 40)]).demand)).toBeLessThan(0.4);
    expect(meanOf(fitOne([...alive, ...repeated([NaN], 40)]).demand)).toBeCloseTo(3, 0);
  });

  it('turns weeks into days that add up to the same mean and variance', () => {
    const { demand } = fitOne(draws(lawOf('negative-binomial', 14, 3), 1000), 7);
    expect(7 * meanOf(demand)).toBeCloseTo(14, 0);
    expect(varianceOf(demand) / meanOf(demand)).toBeCloseTo(3, 0);
  });

  it("finds a depot's weekday pattern, lends it to its sparse parts, and invents none elsewhere", () => {
    const closedEachSeventhDay = (row) => row.map((units, at) => (at % 7 === 6 ? 0 : units));
    const fits = fitAll({
      'A/fast': closedEachSeventhDay(draws(poisson(5), 143)),
      'A/slow': closedEachSeventhDay(draws(poisson(0.05), 143, 1)),
      'B/fast': draws(poisson(5), 143, 2),
    });
    // The history ends on the third day of its week, so the closed day is the twin's fourth.
    for (const name of ['A/fast', 'A/slow']) {
      const means = fits[name].demand.map(meanOf);
      expect(means.map((mean) => mean < means[0] / 10)).toEqual([
        false,
        false,
        false,
        true,
        false,
        false,
        false,
      ]);
    }
    expect(fits['B/fast'].demand.kind).toBe('poisson');
  });

  it('gives valid laws with some demand for any history', () => {
    const quantity = fc.oneof(fc.constantFrom(0, 0, 0, 1, 0.25, NaN), fc.integer({ min: 0, max: 300 }));
    const rows = fc.integer({ min: 1, max: 40 }).chain((length) =>
      fc.array(fc.array(quantity, { minLength: length, maxLength: length }), {
        minLength: 1,
        maxLength: 4,
      }),
    );
    fc.assert(
      fc.property(rows, fc.constantFrom(1, 7, 30.4375), (table, periodDays) => {
        const fits = fitAll(
          Object.fromEntries(table.map((row, at) => [`${at % 2}/${at >> 1}`, row])),
          periodDays,
        );
        for (const { demand, evidenceDays } of Object.values(fits)) {
          expect(evidenceDays).toBeGreaterThan(0);
          for (const law of [demand].flat()) expect(meanOf(demandLawSchema.parse(law))).toBeGreaterThan(0);
        }
      }),
      { seed: 1, numRuns: 80 },
    );
  });
});

describe('laws', () => {
  it('have the mean that they are built for, and tables that agree with their formulas', () => {
    const family = fc.constantFrom('poisson', 'stuttering-poisson', 'negative-binomial', 'narrow');
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(family, between(0.001, 2000), between(0, 0.95), (name, mean, spread) => {
        const law = lawOf(name, mean, name === 'narrow' ? spread : 1.05 + 20 * spread);
        const table = { kind: 'empirical', weights: [...probabilitiesOf(law)] };
        expect(meanOf(table) / mean).toBeCloseTo(1, 4);
        expect(varianceOf(table)).toBeCloseTo(varianceOf(law), 3);
      }),
      { seed: 1 },
    );
  });

  it('keep a pack size when their mean moves', () => {
    expect(reweighLaw({ kind: 'empirical', weights: [8, 0, 2] }, 2).weights).toEqual([6, 0, 4]);
    expect(reweighLaw({ kind: 'empirical', weights: [8, 0, 2] }, 10).weights).toEqual([0, 0, 0, 0, 10, 0]);
  });
});
