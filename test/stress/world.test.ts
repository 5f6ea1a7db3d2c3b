import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseNetwork } from '../../src/network/parse.js';
import { readyShocks } from '../../src/stress/ready-shocks.js';
import { parseShockSet } from '../../src/stress/shock.js';
import { createWorld } from '../../src/stress/world.js';
import { tinyNetwork } from '../support/tiny-network.js';

const network = tinyNetwork();
const days = (count) => Array.from({ length: count }, (_, at) => at + 1);
const surge = { kind: 'demand-changed', fromDay: 3, toDay: 2000, factor: 2.5, depots: ['A'] };

describe('a surge', () => {
  it('multiplies sampled demand where it strikes and leaves every other draw alone', () => {
    const [calm, shocked] = [[], [surge]].map((shocks) =>
      days(2000).map(createWorld(network, { seed: 1, shocks }).demandOn),
    );
    expect(shocked.slice(0, 2)).toEqual(calm.slice(0, 2));
    expect(shocked.map((demand) => demand[4])).toEqual(calm.map((demand) => demand[4]));
    expect(shocked.reduce((sum, demand) => sum + demand[2], 0) / 2000).toBeCloseTo(2.5, 0.7);
  });

  it('multiplies a replayed trace in whole units', () => {
    const trace = days(2000).map(() => Float64Array.of(0, 0, 1, 0, 1, 0));
    const demand = days(2000)
      .map(createWorld(network, { seed: 1, trace, shocks: [surge] }).demandOn)
      .slice(2);
    expect(new Set(demand.map((day) => day[2]))).toEqual(new Set([2, 3]));
    expect(new Set(demand.map((day) => day[4]))).toEqual(new Set([1]));
    expect(demand.reduce((sum, day) => sum + day[2], 0) / demand.length).toBeCloseTo(2.5, 1);
  });
});

describe('the twin hears of a shock', () => {
  const heardOn = (shock) => {
    const world = createWorld(network, { seed: 1, shocks: [shock] });
    return days(9).filter((day) => world.eventsOn(day).some(({ type }) => type === 'disruption.reported'));
  };
  const hold = { kind: 'supply-held', fromDay: 5, toDay: 7 };

  it('when it is announced', () => expect(heardOn({ ...hold, announcedOn: 2 })).toEqual([2]));
  it('on its first day when it is a surprise', () => expect(heardOn(hold)).toEqual([5]));
  it('never, when demand is the surprise', () => expect(heardOn(surge)).toEqual([]));
});

describe('a bad shock is refused with its field and cause', () => {
  it.each([
    [{ toDay: 2 }, 'shocks[0].toDay: is before fromDay'],
    [{ announcedOn: 4 }, 'shocks[0].announcedOn: is after fromDay'],
    [{ depots: ['Z'] }, 'shocks[0].depots[0]: unknown depot "Z"'],
    [{ depot: 'A' }, 'depot'],
    [{ kind: 'flood' }, 'shocks[0].kind'],
  ])('%j', (change, message) => {
    expect(() => parseShockSet(network, { name: 'x', shocks: [{ ...surge, ...change }] })).toThrow(message);
  });

  it('when it lies before a fork', () => {
    expect(() => parseShockSet(network, { name: 'x', shocks: [surge] }, 10)).toThrow(
      "before the run's first day, 10",
    );
  });
});

it('ships shocks that are valid', () => {
  const example = parseNetwork(JSON.parse(readFileSync('examples/morocco.json', 'utf8')));
  const file = JSON.parse(readFileSync('examples/shocks/port-strike.json', 'utf8'));
  expect(parseShockSet(example, file)).toEqual(file);
  for (const set of readyShocks(network, 30)) expect(parseShockSet(network, set, 30)).toEqual(set);
});
