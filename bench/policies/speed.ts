// The time of one day's replanning and dispatch by `saa`, the first and longer plan included.
import { join } from 'node:path';
import { formatNumber } from '../../src/format.js';
import { argumentsNamed, printHead, printRow } from '../solver/harness.js';
import { type Outcome, scratch, sparetwin } from './simulation.js';

const DAYS = 14;

const names = argumentsNamed('NAME');
printHead('Network', 's a day');
for (const name of names) {
  const path = join(scratch, `${name}.json`);
  sparetwin('generate', name, '--out', path);
  const { secondsPerDay } = JSON.parse(
    sparetwin('simulate', path, '--days', String(DAYS), '--json'),
  ) as Outcome;
  printRow(name, formatNumber(secondsPerDay, 2));
}
