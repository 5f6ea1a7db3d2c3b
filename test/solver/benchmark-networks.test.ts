import { describe, expect, it } from 'vitest';
import { meanOf } from '../../src/demand/law.js';
import { convertBenchmark } from '../../src/files/benchmarks/convert.js';
import { generateNetwork } from '../../src/network/generate.js';
import { lawsOn } from '../../src/network/network.js';
import { parseNetwork } from '../../src/network/parse.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('generateNetwork', () => {
  it.each([
    ['pd', 'poisson'],
    ['spd', 'stuttering-poisson'],
    ['nbd', 'negative-binomial'],
  ])('follows the recipe for %s', (law, kind) => {
    const network = parseNetwork(generateNetwork(`n20m8k3T5-${law}`, 1));
    expect(network).toMatchObject({
      siteCount: 21,
      partCount: 8,
      horizon: 5,
      fleet: { vehicles: 3, costPerKm: 0.2 },
    });
    const laws = lawsOn(network, 1).slice(8);
    expect(new Set(laws.map((each) => each.kind))).toEqual(new Set([kind]));
    const daily = sum(laws.map(meanOf));
    expect((3 * network.fleet.capacity) / daily).toBeCloseTo(3, 1);
    expect(network.capacity[0] / daily).toBeCloseTo(12, 1);
    expect(sum(network.supply.flat()) / (7 * daily)).toBeCloseTo(1.025, 0.6);
    const rules = network.substitutions.map(({ substitute, wanted }) => `${substitute + 1}>${wanted + 1}`);
    expect(rules).toEqual(['2>1', '2>3', '4>3', '6>5', '6>7', '8>7']);
  });

  it('depends on the seed alone', () => {
    expect(generateNetwork('n3m2k1T2', 5)).toEqual(generateNetwork('n3m2k1T2', 5));
    expect(generateNetwork('n3m2k1T2', 5)).not.toEqual(generateNetwork('n3m2k1T2', 6));
  });

  it.each([
    ['n3m2k1T2-gauss', 'as in n20m30k3T5-nbd'],
    ['n0m2k1T2', 'depots: must be from 1'],
    ['n3m2k1T99', 'horizon: must be from 1 to 60'],
    ['n2000m5000k1T2', 'depots × parts'],
  ])('refuses %s', (name, message) => {
    expect(() => generateNetwork(name, 1)).toThrow(message);
  });
});

describe('convertBenchmark', () => {
  const DIMACS = '2\t3\t50\t1\r\n0\t0.0\t0.0\t40\t10\t0.30\r\n1\t3.0\t4.4\t20\t30\t0\t10\t0.25\r\n\r\n';

  it('reads DIMACS, whose limit after the drop becomes one on closing stock', () => {
    const network = parseNetwork(convertBenchmark(DIMACS, 'some/small.dat').spec);
    expect(network).toMatchObject({
      name: 'small',
      horizon: 3,
      supply: [[10]],
      fleet: { vehicles: 1, capacity: 50 },
    });
    expect([network.km[1], network.capacity[1], network.lostSaleCost[1]]).toEqual([5, 20, 10_000]);
    expect(lawsOn(network, 2)[1]).toEqual({ kind: 'constant', quantity: 10 });
  });

  it('reads DSIRP, with its history and demand apart', () => {
    const history = Array.from({ length: 50 }, (_, day) => day);
    const text = `1 2 60\n0 0 0 90 11 12 0.01\n1 3 4 7 ${history.join(' ')} 8 9 25 0.04 8\n`;
    const { spec, series } = convertBenchmark(text, 'dynamic.dat');
    expect(spec).toMatchObject({ timing: 'loads-first', lastDay: 2, supply: [{ quantities: [11, 12] }] });
    expect(spec.items[1]).toEqual({ site: 'D1', part: 'P', stock: 7, holdingCost: 0.04, lostSaleCost: 8 });
    expect([series.history[0].quantities, series.demand[0].quantities]).toEqual([history, [8, 9]]);
  });

  it('reads MMIRP part by part, and never makes a lost sale free', () => {
    const text = '1 2 1 2 99\n0 0\n50 60 1 2 3 4 0.01 0.01\n1 3 4 5 6 11 12 21 22 70 0.07 0.00\n';
    const network = parseNetwork(convertBenchmark(text, 'multi.dat').spec);
    expect(network.supply).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(lawsOn(network, 2).slice(2).map(meanOf)).toEqual([12, 22]);
    expect([...network.lostSaleCost.slice(2)]).toEqual([14, 2]);
  });

  it.each([
    ['', 'the first line must have 3 numbers'],
    [DIMACS.replace('0.25', 'cheap'), 'bad.dat, line 3: "cheap" is not a number'],
    [DIMACS.replace('\t0.25', ''), 'line 3: expected 8 numbers'],
    [DIMACS.replace('2\t3', '5\t3'), 'announces 6 lines, but the file has 3'],
    [DIMACS.replace('\t0\t10', '\t5\t10'), 'a minimum stock'],
    [DIMACS.replace('\t20\t', '\t-20\t'), 'stock'],
    ['1 1 1 1e9 5\n0 0\n1\n1', 'line 3: expected'],
  ])('names the fault in a bad file (%#)', (text, message) => {
    expect(() => convertBenchmark(text, 'bad.dat')).toThrow(message);
  });
});
