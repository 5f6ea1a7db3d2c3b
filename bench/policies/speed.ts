// A day's replanning and dispatch by `saa`, the first and longer plan included, beside another build's `sparetwin` command.
// NETWORK is a name for `sparetwin generate`, or the stem of a network with a history and demand.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { formatNumber } from '../../src/format.js';
import { mean } from '../../src/planning/statistics.js';
import { argumentsNamed, printHead, printRow } from '../solver/harness.js';
import { CLI, filesOf, node, type Outcome, scratch, sparetwin } from './simulation.js';

const [otherCli, days, turnCount, ...names] = argumentsNamed('OTHER_CLI', 'DAYS', 'TURNS', 'NETWORK');
printHead('Network', 's a day', 'The other build', 'Ratio');
for (const name of names) {
  const words = ['simulate', ...inputsOf(name), '--days', days, '--json'];
  const secondsOf = (cli: string): number => (JSON.parse(node(cli, ...words)) as Outcome).secondsPerDay;
  // The two builds take turns, so that a drift in the machine's speed meets both.
  const turns = Array.from({ length: Number(turnCount) }, () => [secondsOf(CLI), secondsOf(otherCli)]);
  const [ours, other] = [0, 1].map((side) => mean(turns.map((turn) => turn[side])));
  printRow(basename(name), formatNumber(ours, 2), formatNumber(other, 2), formatNumber(ours / other, 3));
}

function inputsOf(name: string): string[] {
  const { network, history, demand } = filesOf(name);
  if (existsSync(network)) return [network, '--history', history, '--demand', demand];
  const path = join(scratch, `${name}.json`);
  sparetwin('generate', name, '--out', path);
  return [path];
}
