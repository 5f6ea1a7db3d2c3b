// The default policy where stock lies in the wrong depots: against the optimum if demand is known, else against version 0.1.0.
import { join } from 'node:path';
import { formatNumber, formatPercent } from '../../src/format.js';
import { mean } from '../../src/planning/statistics.js';
import { argumentsNamed, printHead, printRow, readRows } from '../solver/harness.js';
import { refereedRun } from './simulation.js';

const [folder, referencePath, referee] = argumentsNamed('FOLDER', 'REFERENCE_CSV', 'REFEREE');
const references = readRows(referencePath);

for (const isKnown of [true, false]) {
  printHead('Network', 'saa', isKnown ? 'Of the optimum' : 'Of the cheaper earlier policy', 'Fill rate');
  const ratios = references
    .filter(({ optimum }) => Boolean(optimum) === isKnown)
    .map(({ instance, days, optimum, release_saa, release_two_stage }) => {
      const { cost, fillRate } = refereedRun(referee, join(folder, instance), '--days', days);
      const reference = isKnown ? Number(optimum) : Math.min(Number(release_saa), Number(release_two_stage));
      printRow(
        instance,
        formatNumber(cost.total, 2),
        formatNumber(cost.total / reference, 3),
        formatPercent(fillRate),
      );
      return cost.total / reference;
    });
  printRow('geometric mean', '', formatNumber(Math.exp(mean(ratios.map(Math.log))), 3), '');
  console.log();
}
