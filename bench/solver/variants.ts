// What transshipment and substitution save. Each variant is solved on its own, without the others' plans.
import { join } from 'node:path';
import { readNetwork } from '../../src/files/read-network.js';
import { formatNumber, formatPercent } from '../../src/format.js';
import { type Outlook, outlookOf } from '../../src/network/outlook.js';
import { VARIANTS } from '../../src/network/variant.js';
import { solveSettingsSchema } from '../../src/planning/saa/settings.js';
import { solveJob } from '../../src/planning/saa/solve-job.js';
import { runTask } from '../../src/planning/saa/tasks.js';
import { type Runner, Timetable } from '../../src/planning/saa/timetable.js';
import type { Estimate } from '../../src/planning/statistics.js';
import { argumentsNamed, networksIn, printHead, printRow } from './harness.js';

const SETTINGS = { replications: 2, evaluation: 50, effort: 0.25 };

const [folder] = argumentsNamed('FOLDER');
printHead('Network', 'sirp', 'sirpt saves', 'sirps saves', 'sirpts saves', 'In order');
for (const name of networksIn(folder)) {
  const network = await readNetwork(join(folder, `${name}.json`));
  const costs: Estimate[] = [];
  for (const variant of VARIANTS) costs.push(await costOf(outlookOf(network, variant)));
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

/** What `solve` gives, but on this thread: for 36 short solves, fresh workers would spend most of the time compiling. */
async function costOf(outlook: Outlook): Promise<Estimate> {
  const clock = { now: () => 0, interrupted: () => false };
  const runner: Runner = { threads: 1, run: (task, budget) => runTask(outlook, task, budget, clock) };
  const settings = solveSettingsSchema.parse({ ...SETTINGS, variant: outlook.variant });
  const { statistics } = await solveJob({
    outlook,
    settings,
    timetable: new Timetable(runner, clock),
    starts: [],
  });
  return statistics.upperBound;
}
