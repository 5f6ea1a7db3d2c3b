// What transshipment and substitution save. Each variant is solved on its own, without the others' plans.
import { join } from 'node:path';
import { readNetwork } from '../../src/files/read-network.js';
import { formatNumber, formatPercent } from '../../src/format.js';
import { VARIANTS } from '../../src/network/variant.js';
import type { Estimate } from '../../src/planning/statistics.js';
import { solve } from '../../src/runtime/solve.js';
import { argumentsNamed, networksIn, printHead, printRow } from './harness.js';

const OPTIONS = { replications: 2, evaluation: 100, effort: 0.5 };

const [folder] = argumentsNamed('FOLDER');
printHead('Network', 'sirp', 'sirpt saves', 'sirps saves', 'sirpts saves', 'In order');
for (const name of networksIn(folder)) {
  const network = await readNetwork(join(folder, `${name}.json`));
  const costs: Estimate[] = [];
  for (const variant of VARIANTS)
    costs.push((await solve(network, { ...OPTIONS, variant })).statistics.upperBound);
  const [neither, transshipment, substitution, both] = costs;
  const pairs = [transshipment, substitution].flatMap((one) => [
    [both, one],
    [one, neither],
  ]);
  const order = pairs.every(([freer, stricter]) => freer.mean <= stricter.mean + 1e-6)
    ? 'yes'
    : pairs.every(([freer, stricter]) => freer.mean <= stricter.high)
      ? 'within sampling error'
      : 'NO';
  const savings = costs.slice(1).map(({ mean }) => formatPercent(1 - mean / neither.mean));
  printRow(name, formatNumber(neither.mean), ...savings, order);
}
