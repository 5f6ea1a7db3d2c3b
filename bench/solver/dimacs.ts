// Gaps to the best values of the 12th DIMACS challenge, on instances drawn at random.
// A further argument is the seed of the draw.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomStream } from '../../src/demand/random.js';
import { convertBenchmark } from '../../src/files/benchmarks/convert.js';
import { formatNumber, formatPercent } from '../../src/format.js';
import { parseNetwork } from '../../src/network/parse.js';
import { mean } from '../../src/planning/statistics.js';
import { solve } from '../../src/runtime/solve.js';
import { argumentsNamed, printHead, printRow, readRows, timed } from './harness.js';

const SMALL = { prefix: 'S_', count: 30, timeLimit: 20 };
const LARGE = { prefix: 'L_', count: 10, timeLimit: 60 };

const [folder, bestValues, size, threads, seed = '1'] = argumentsNamed(
  'FOLDER',
  'BEST_CSV',
  'small|large',
  'THREADS',
);
const { prefix, count, timeLimit } = size === 'large' ? LARGE : SMALL;
const random = randomStream(Number(seed), 'dimacs', prefix);
const drawn = readRows(bestValues)
  .filter(({ instance }) => instance.startsWith(prefix))
  .map((row) => ({ name: row.instance, best: Number(row.best_of_challenge), ticket: random() }))
  .sort((a, b) => a.ticket - b.ticket)
  .slice(0, count);

printHead('Instance', 'Best', 'Sparetwin', 'Gap', 'Lost sales', 'Seconds');
const gaps: number[] = [];
for (const { name, best } of drawn) {
  const path = join(folder, `${name}.dat`);
  const network = parseNetwork(convertBenchmark(readFileSync(path, 'utf8'), path).spec);
  const [{ cost }, seconds] = await timed(() =>
    solve(network, { variant: 'sirp', timeLimit, threads: Number(threads) }),
  );
  gaps.push(cost.total / best - 1);
  const [theirs, ours, lost] = [best, cost.total, cost.lostSales].map((amount) => formatNumber(amount, 2));
  printRow(name, theirs, ours, formatPercent(cost.total / best - 1, 2), lost, formatNumber(seconds, 1));
}
console.log(`\nMean gap: ${formatPercent(mean(gaps), 2)}; largest: ${formatPercent(Math.max(...gaps), 2)}`);
