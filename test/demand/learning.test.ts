import { describe, expect, it } from 'vitest';
import { lawOf } from '../../src/demand/families.js';
import { meanOf, scaleLaw } from '../../src/demand/law.js';
import { realisedDemand } from '../../src/demand/sampling.js';
import { generateNetwork } from '../../src/network/generate.js';
import { lawsOn } from '../../src/network/network.js';
import { parseNetwork } from '../../src/network/parse.js';
import { driftFlags, learnedLaws, learnFrom } from '../../src/twin/learning.js';
import { tinyNetwork, tinySpec } from '../support/tiny-network.js';

/** PAD at depots A and B, one a day at each. A's law is fitted and B's is given. */
const [FITTED, GIVEN] = [2, 4];
const withLaw = (changes = {}) =>
  tinyNetwork({
    items: tinySpec().items.map((item, cell) =>
      cell === FITTED ? { ...item, evidenceDays: 200, ...changes } : item,
    ),
  });
const network = withLaw();

/** Learns from `days` days on which PAD's true demand is `times` its law's. */
function learn({ from = null, firstDay = 1, days, times = 1, mode = 'fitted', on = network, seen = {} }) {
  let learning = from;
  for (let day = firstDay; day < firstDay + days; day++) {
    const laws = lawsOn(on, day).map((law, cell) => (cell % 2 ? law : scaleLaw(law, times)));
    const demand = realisedDemand(laws, 1, day);
    learning = learnFrom(on, mode, learning, {
      day,
      demand,
      unobserved: [],
      factors: demand.map(() => 1),
      ...seen,
    });
  }
  return learning;
}

const meanAt = (learning, cell, on = network) => meanOf(learnedLaws(on, learning, 1)[cell]);

describe('learning', () => {
  it('follows a rise in the fitted law alone, and flags both', () => {
    const learning = learn({ from: learn({ days: 50 }), firstDay: 51, days: 30, times: 3 });
    expect(meanAt(learning, FITTED)).toBeGreaterThan(2.3);
    expect(learnedLaws(network, learning, 81)[GIVEN]).toBe(network.demand[GIVEN][0]);
    const flags = driftFlags(network, learning);
    expect(flags).toMatchObject(
      [1, 2].map((depot) => ({ depot, part: 0, direction: 'up', expectedMean: 1 })),
    );
    for (const { sinceDay, recentMean } of flags) {
      expect(Math.abs(sinceDay - 51)).toBeLessThan(8);
      expect(recentMean).toBeGreaterThan(2.3);
    }
  });

  it('updates every law in mode all, and none when off', () => {
    expect(meanAt(learn({ days: 30, times: 3, mode: 'all' }), GIVEN)).toBeGreaterThan(2.3);
    expect(meanAt(learn({ days: 30, times: 3, mode: 'off' }), FITTED)).toBe(1);
  });

  it('lets a dying part fade but not vanish, and clears its flag when it comes back', () => {
    const dead = learn({ days: 30, times: 0 });
    expect(meanAt(dead, FITTED)).toBeLessThan(0.2);
    expect(meanAt(dead, FITTED)).toBeGreaterThan(0);
    expect(driftFlags(network, dead)[0]).toMatchObject({ direction: 'down', sinceDay: 1, recentMean: 0 });
    const back = learn({ from: dead, firstDay: 31, days: 60 });
    expect(meanAt(back, FITTED)).toBeGreaterThan(0.7);
    expect(driftFlags(network, back)).toEqual([]);
  });

  it('wakes up to a part that had never sold', () => {
    const on = withLaw({ demand: { kind: 'poisson', rate: 0.002 } });
    expect(meanAt(learn({ on, days: 20, times: 1000 }), FITTED, on)).toBeGreaterThan(1.2);
  });

  it('notices a small shift in steady demand', () => {
    const on = withLaw({ demand: lawOf('narrow', 100, 0.1) });
    const learning = learn({ on, days: 20, times: 1.12 });
    expect(meanAt(learning, FITTED, on)).toBeGreaterThan(109);
    expect(driftFlags(on, learning)).toMatchObject([{ depot: 1, direction: 'up' }]);
  });

  it('learns nothing from a silent depot, a known surge or a weekday pattern', () => {
    expect(meanAt(learn({ days: 40, times: 0, seen: { unobserved: [1] } }), FITTED)).toBe(1);
    const surge = learn({ days: 40, times: 3, seen: { factors: [1, 1, 3, 1, 3, 1] } });
    expect(meanAt(surge, FITTED)).toBeCloseTo(1, 0.5);
    expect(driftFlags(network, surge)).toEqual([]);
    const on = withLaw({ demand: [6, 0, 0].map((rate) => ({ kind: 'poisson', rate })) });
    expect(meanAt(learn({ on, days: 59 }), FITTED, on) / 6).toBeCloseTo(1, 0.5);
  });

  it('is not thrown by one absurd order', () => {
    const learning = learn({ days: 1, seen: { demand: Float64Array.of(0, 0, 1e9, 0, 0, 0) } });
    expect(meanAt(learning, FITTED)).toBeLessThan(2);
    expect(driftFlags(network, learning)).toEqual([]);
  });

  it('keeps steady lumpy demand near its laws, with few false flags and a small state', () => {
    const on = parseNetwork(generateNetwork('n10m20k3T5-nbd', 1));
    const learning = learn({ on, days: 150, mode: 'all' });
    const errors = learnedLaws(on, learning, 1)
      .slice(20)
      .map((law, at) => Math.abs(meanOf(law) / meanOf(on.demand[20 + at][0]) - 1));
    expect(errors.reduce((sum, error) => sum + error) / 200).toBeLessThan(0.2);
    expect(driftFlags(on, learning).length).toBeLessThanOrEqual(2);
    expect(JSON.stringify(learning).length).toBeLessThan(200 * 110);
  });

  it('goes on from JSON exactly as from memory, and shares its laws between days', () => {
    const half = learn({ days: 20, times: 2 });
    const [direct, restored] = [half, JSON.parse(JSON.stringify(half))].map((from) =>
      learn({ from, firstDay: 21, days: 20 }),
    );
    expect(restored).toEqual(direct);
    expect(learnedLaws(network, direct, 41)[FITTED]).toBe(learnedLaws(network, direct, 42)[FITTED]);
  });
});
