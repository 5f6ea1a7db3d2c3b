// `saa` against published results, on DSIRP instances drawn at random.
import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { randomStream } from '../../src/demand/random.js';
import { formatNumber } from '../../src/format.js';
import { shuffle } from '../../src/planning/search/chance.js';
import { mean } from '../../src/planning/statistics.js';
import { argumentsNamed, printHead, printRow, readRows } from '../solver/harness.js';
import { refereedRun, scratch, sparetwin } from './simulation.js';

const INSTANCES = 20;
const MOST_CUSTOMERS = 50;

const [folder, resultsPath, referee, seed = '1'] = argumentsNamed('FOLDER', 'RESULTS_CSV', 'REFEREE');
const files = readdirSync(folder);
const results = readRows(resultsPath).filter(
  ({ instance, hgs }) => hgs && Number(instance.split('-')[1]) <= MOST_CUSTOMERS,
);
const order = [...results.keys()];
shuffle(randomStream(Number(seed), 'dsirp'), order);

const print = (name: string, [ours, hgs, perfect, seconds]: readonly number[]): void =>
  printRow(
    name,
    ...[ours, hgs, perfect].map((cost) => formatNumber(cost)),
    formatNumber(ours / hgs, 3),
    formatNumber(seconds, 2),
  );

printHead('Instance', 'saa', 'HGS', 'Perfect information', 'saa / HGS', 's a day');
const rows = order
  .slice(0, INSTANCES)
  .sort((a, b) => a - b)
  .map((at) => {
    const { instance, hgs, perfect_information } = results[at];
    const stem = join(scratch, instance);
    sparetwin(
      'convert',
      join(
        folder,
        files.find((file) => parse(file).name === instance)!,
      ),
      '--out',
      `${stem}.json`,
    );
    const { cost, secondsPerDay } = refereedRun(referee, stem, '--variant', 'sirp');
    const row = [cost.total, Number(hgs), Number(perfect_information), secondsPerDay];
    print(instance, row);
    return row;
  });
print(
  'mean',
  rows[0].map((_, column) => mean(rows.map((row) => row[column]))),
);
