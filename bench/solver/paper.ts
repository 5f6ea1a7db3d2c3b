// Solves each network for 30 s with the real command. `score` then has the referee price the plans.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PlanFile } from '../../src/files/plan-file.js';
import { formatNumber, formatPercent } from '../../src/format.js';
import { mean } from '../../src/planning/statistics.js';
import { packagePath } from '../../src/runtime/package-root.js';
import { argumentsNamed, networksIn, printHead, printRow, timed } from './harness.js';

const TIME_LIMIT = 30;
const REFEREE_SCENARIOS = 100;

const [step, folder, plans, referee] = argumentsNamed(
  'solve|score',
  'FOLDER',
  'PLANS_FOLDER',
  'REFEREE_FOLDER',
);
const filesOf = (name: string): string[] => [folder, plans].map((parent) => join(parent, `${name}.json`));

if (step === 'solve') {
  printHead('Network', 'Seconds', 'Replications', 'Upper bound', 'Lower bound', 'Gap');
  for (const name of networksIn(folder)) {
    const [network, plan] = filesOf(name);
    const args = [packagePath('dist/src/cli/main.js'), 'solve', network, '--time-limit', String(TIME_LIMIT)];
    const [, seconds] = await timed(() =>
      execFileSync(process.execPath, [...args, '--out', plan], { stdio: 'pipe' }),
    );
    const { replications, upperBound, lowerBound, gap } = (JSON.parse(readFileSync(plan, 'utf8')) as PlanFile)
      .statistics;
    const bounds = [upperBound, lowerBound].map((bound) => formatNumber(bound?.mean ?? NaN));
    printRow(name, formatNumber(seconds, 1), replications, ...bounds, formatPercent(gap ?? NaN, 0));
  }
} else {
  printHead('Network', 'Reference plan', 'Sparetwin', 'Change');
  const ratios = networksIn(folder).map((name) => {
    const [network, plan] = filesOf(name);
    const [reference, ours] = [join(folder, `${name}.reference-plan.json`), plan].map((file) =>
      refereeCost(network, file),
    );
    printRow(name, formatNumber(reference, 1), formatNumber(ours, 1), formatPercent(ours / reference - 1));
    return ours / reference;
  });
  console.log(`\nGeometric mean: ${formatPercent(Math.exp(mean(ratios.map(Math.log))) - 1)}`);
}

/** The referee also checks the routes, and draws the same scenarios for every plan. */
function refereeCost(network: string, plan: string): number {
  const args = [join(referee, 'referee.mjs'), 'score', network, plan, '--sample', String(REFEREE_SCENARIOS)];
  return (JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as { total: number }).total;
}
