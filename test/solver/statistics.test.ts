import { describe, expect, it } from 'vitest';
import { randomStream } from '../../src/demand/random.js';
import { race } from '../../src/planning/saa/race.js';
import { estimateOf, pairedDifference, studentQuantile } from '../../src/planning/statistics.js';

describe('estimates', () => {
  it.each([
    [1, 12.706],
    [19, 2.093],
    [799, 1.963],
  ])("use Student's t with %i degrees of freedom", (degrees, quantile) => {
    expect(studentQuantile(0.975, degrees)).toBeCloseTo(quantile, 3);
  });

  it('give the mean, its standard error and its interval', () => {
    const { mean, standardError, low, high } = estimateOf([1, 2, 3, 4, 5]);
    expect([mean, standardError, low, high].map((value) => value.toFixed(3))).toEqual([
      '3.000',
      '0.707',
      '1.037',
      '4.963',
    ]);
    expect(estimateOf([7])).toEqual({ mean: 7, standardError: 0, low: 7, high: 7, count: 1 });
  });

  it('lose the common noise of paired runs', () => {
    expect(pairedDifference([12, 102, 52], [10, 100, 50])).toMatchObject({ mean: 2, low: 2, high: 2 });
  });
});

describe('a race', () => {
  /** Entrants are their true mean costs. */
  function noisyTrack(timeFor = Infinity) {
    const scored = new Map();
    const lap = async (entrants, from, to) =>
      entrants.map((entrant) => {
        const count = Math.min(to, timeFor) - from;
        scored.set(entrant, from + count);
        return Array.from({ length: count }, (_, at) => {
          const common = 50 * randomStream(from + at)();
          return entrant + common + 10 * randomStream(from + at, entrant)();
        });
      });
    return { scored, lap };
  }

  it('drops the clearly beaten early and spends the scenarios on close rivals', async () => {
    const { scored, lap } = noisyTrack();
    expect(await race([130, 100.6, 100, 115], 800, lap)).toBe(100);
    expect([scored.get(130), scored.get(115)]).toEqual([8, 8]);
    expect(scored.get(100.6)).toBeGreaterThan(32);
  });

  it('decides on what it has when time runs out', async () => {
    expect(await race([130, 100], 800, noisyTrack(1).lap)).toBe(100);
    expect(await race([130, 100], 800, noisyTrack(0).lap)).toBe(130);
  });
});
