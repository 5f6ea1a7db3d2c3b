import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packColumns, readColumns } from '../../src/service/store/columns.js';
import { packLearning, unpackLearning } from '../../src/service/store/packed-learning.js';

const whole = fc.integer({ min: -(2 ** 31), max: 2 ** 31 });
const kinds = [
  whole,
  fc.nat(3),
  fc.double(),
  ...[1e4, 1e6].map((scale) => whole.map((each) => each / scale)),
];
const column = fc.oneof(
  ...kinds.map((kind) => fc.array(kind)),
  fc.array(fc.oneof(...kinds)),
  fc.array(fc.integer({ min: -(2 ** 30), max: 2 ** 30 })).map((list) => list.sort((a, b) => a - b)),
);

test('any numbers come back from their columns to the last bit', () => {
  fc.assert(
    fc.property(column, column, (a, b) => {
      const read = readColumns(packColumns({ a, b }));
      expect([[...read('a')], [...read('b')], read('c')]).toEqual([a, b, undefined]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('short decimals take under two bytes each, and rising cells next to nothing', () => {
  const cells = Array.from({ length: 10_000 }, (_, at) => 3 * at);
  expect(packColumns({ cells }).length).toBeLessThan(200);
  expect(packColumns({ means: cells.map((cell) => ((cell * 7919) % 4001) / 1e6) }).length).toBeLessThan(
    20_000,
  );
});

test('a learning comes back whole, whatever the lengths of its lists', () => {
  const table = fc.dictionary(fc.nat(500_000).map(String), column, { noNullPrototype: true });
  fc.assert(
    fc.property(table, table, (levels, runs) => {
      const packed = packLearning({ levels, runs, observed: [0, 2.5] });
      // Pushes it out of the few that are kept unpacked.
      for (const cell of [1, 2]) packLearning({ levels: { [cell]: [cell] }, runs: {} });
      expect(unpackLearning(packed)).toEqual({ levels, runs, observed: [0, 2.5] });
    }),
    { seed: 1, numRuns: 50 },
  );
});
