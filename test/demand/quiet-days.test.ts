import { describe, expect, it } from 'vitest';
import { meanOf } from '../../src/demand/law.js';
import { realisedDemand } from '../../src/demand/sampling.js';
import { lawsOn } from '../../src/network/network.js';
import { parseNetwork } from '../../src/network/parse.js';
import { CarryOver } from '../../src/twin/carry-over.js';
import { driftFlags, initialLearning, learnedLaws, learnFrom } from '../../src/twin/learning.js';
import { tinySpec } from '../support/tiny-network.js';

const PARTS = 900;
const DAYS = 90;
const rateOf = (part) => 0.01 * (1 + (part % 20));
const parts = Array.from({ length: PARTS }, (_, part) => ({ id: `P${part}` }));
const items = tinySpec().sites.flatMap(({ id: site, role }) =>
  parts.map(({ id }, part) => ({
    site,
    part: id,
    stock: 0,
    holdingCost: 0.1,
    ...(role === 'depot' && {
      lostSaleCost: 10,
      demand: { kind: 'poisson', rate: rateOf(part) },
      evidenceDays: 200,
    }),
  })),
);
const catalogue = (changes) =>
  parseNetwork(tinySpec({ parts, items, substitutions: [], supply: [], ...changes }));
const network = catalogue();
const meansOf = (learning, on = network) => learnedLaws(on, learning, 1).map(meanOf);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Every tenth part sells four times its law, and every tenth nothing. */
const truth = lawsOn(network, 1).map((law, cell) =>
  meanOf(law) > 0 ? { ...law, rate: law.rate * ([4, 0][Math.floor(cell / 20) % 10] ?? 1) } : law,
);

function learn(from, firstDay, lastDay, unobserved = []) {
  let learning = from;
  for (let day = firstDay; day <= lastDay; day++) {
    const demand = realisedDemand(truth, 1, day);
    learning = learnFrom(network, 'fitted', learning, {
      day,
      demand,
      unobserved,
      factors: demand.map(() => 1),
    });
  }
  return learning;
}

describe("a catalogue's slow cells, which put off their quiet days", () => {
  const half = learn(initialLearning(network), 1, DAYS / 2);
  const putOff = learn(half, DAYS / 2 + 1, DAYS);

  it('learn what they would have learned day by day', () => {
    const daily = learn(null, 1, DAYS);
    const [lazy, exact, given] = [putOff, daily, null].map((learning) => meansOf(learning));
    const distance = (a, b) => sum(a.map((mean, cell) => Math.abs(mean - b[cell]))) / sum(b);
    const real = truth.map(meanOf);
    expect(distance(lazy, exact)).toBeLessThan(0.06);
    expect(distance(lazy, real)).toBeLessThan(1.03 * distance(exact, real));
    expect(distance(lazy, real)).toBeLessThan(0.7 * distance(given, real));
    const [flagged, flaggedDaily] = [putOff, daily].map((learning) => driftFlags(network, learning).length);
    expect(flagged / flaggedDaily).toBeCloseTo(1, 0.7);
  });

  it('keep most of their laws from one day to the next', () => {
    const unused = catalogue();
    const [before, after] = [putOff, learn(putOff, DAYS + 1, DAYS + 1)].map((learning) =>
      learnedLaws(unused, learning, 1),
    );
    expect(after.filter((law, cell) => law !== before[cell]).length).toBeLessThan((2 * PARTS) / 3);
  });

  it('have the same laws after a restart', () => {
    const restored = learn(JSON.parse(JSON.stringify(half)), DAYS / 2 + 1, DAYS);
    expect(restored).toEqual(putOff);
    expect(meansOf(restored, catalogue())).toEqual(meansOf(putOff));
  });

  it('learn nothing while their depot is silent', () => {
    const silent = learn(initialLearning(network), 1, 30, [1, 2]);
    const given = meansOf(null);
    expect(meansOf(silent).filter((mean, cell) => Math.abs(mean - given[cell]) > 1e-9)).toEqual([]);
  });

  it('keep their quiet days when the depots change places', () => {
    const learning = learn(half, DAYS / 2 + 1, DAYS, [1]);
    const swapped = catalogue({ sites: tinySpec().sites.toReversed() });
    const carried = meansOf(new CarryOver(network, swapped).learning(learning), swapped);
    expect(carried.slice(PARTS, 2 * PARTS)).toEqual(meansOf(learning).slice(2 * PARTS));
    expect(carried.slice(2 * PARTS)).toEqual(meansOf(learning).slice(PARTS, 2 * PARTS));
  });

  it('pass what they have learned to a successor', () => {
    const merged = catalogue({ parts: parts.with(10, { id: 'P10', replacedBy: 'P45' }) });
    const [before, after] = [
      meansOf(putOff),
      meansOf(new CarryOver(network, merged).learning(putOff), merged),
    ];
    for (const first of [PARTS, 2 * PARTS]) {
      expect(after[first + 10]).toBe(0);
      expect(after[first + 45] / (before[first + 10] + before[first + 45])).toBeCloseTo(1, 1);
    }
  });
});
