// One policy's realised cost against the reference policies, on all networks of a folder or on those named.
import { join } from 'node:path';
import { formatNumber, formatPercent } from '../../src/format.js';
import { mean } from '../../src/planning/statistics.js';
import { argumentsNamed, networksIn, printHead, printRow, readRows } from '../solver/harness.js';
import { refereedRun } from './simulation.js';

const [folder, referencePath, referee, policy, ...names] = argumentsNamed(
  'FOLDER',
  'REFERENCE_CSV',
  'REFEREE',
  'POLICY',
);
const references = readRows(referencePath);

printHead(
  'Network',
  policy,
  'Of the reference rule',
  'Of the best trial',
  'Routing',
  'Lost sales',
  'Fill rate',
);
const ratios = (names.length > 0 ? names : networksIn(folder)).map((name) => {
  const reference = references.find(({ instance }) => instance === name);
  if (!reference) throw new Error(`${referencePath} has no row for ${name}`);
  const { cost, fillRate } = refereedRun(referee, join(folder, name), '--policy', policy);
  const ratios = [reference.order_up_to, reference.best_trial].map((total) => cost.total / Number(total));
  const shares = [cost.routing / cost.total, cost.lostSales / cost.total, fillRate];
  printRow(
    name,
    formatNumber(cost.total),
    ...ratios.map((ratio) => formatNumber(ratio, 3)),
    ...shares.map((share) => formatPercent(share)),
  );
  return ratios;
});
const geometricMeans = [0, 1].map((column) => Math.exp(mean(ratios.map((row) => Math.log(row[column])))));
printRow('geometric mean', '', ...geometricMeans.map((ratio) => formatNumber(ratio, 3)), '', '', '');
