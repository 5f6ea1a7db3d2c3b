// A day's replanning and dispatch by `saa`, the first and longer plan included, beside another build's `sparetwin` command.
import { join } from 'node:path';
import { formatNumber } from '../../src/format.js';
import { mean } from '../../src/planning/statistics.js';
import { argumentsNamed, printHead, printRow } from '../solver/harness.js';
import { CLI, node, type Outcome, scratch, sparetwin } from './simulation.js';

const DAYS = 14;
/** The two builds take turns, so that a drift in the machine's speed meets both. */
const TURNS = 2;

const [otherCli, ...names] = argumentsNamed('OTHER_CLI', 'NAME');
printHead('Network', 's a day', 'The other build', 'Ratio');
for (const name of names) {
  const path = join(scratch, `${name}.json`);
  sparetwin('generate', name, '--out', path);
  const secondsOf = (cli: string): number =>
    (JSON.parse(node(cli, 'simulate', path, '--days', String(DAYS), '--json')) as Outcome).secondsPerDay;
  const turns = Array.from({ length: TURNS }, () => [secondsOf(CLI), secondsOf(otherCli)]);
  const [ours, other] = [0, 1].map((side) => mean(turns.map((turn) => turn[side])));
  printRow(name, formatNumber(ours, 2), formatNumber(other, 2), formatNumber(ours / other, 2));
}
