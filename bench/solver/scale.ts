// Ten times the paper's largest network: a plan within the time limit, and the time of a move as networks grow.
import { randomStream } from '../../src/demand/random.js';
import { scheduleOf } from '../../src/files/plan-file.js';
import { formatNumber, formatPercent } from '../../src/format.js';
import { generateNetwork } from '../../src/network/generate.js';
import { type Outlook, outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { sampleScenarios } from '../../src/planning/scenarios.js';
import { withSecondStage } from '../../src/planning/search/objective.js';
import { searchRoutes } from '../../src/planning/search/search-routes.js';
import { solve } from '../../src/runtime/solve.js';
import { argumentsNamed, peakMegabytes, printHead, printRow, timed } from './harness.js';

const SIZES = ['n20m10k3T7', 'n50m40k3T7', 'n100m60k6T7', 'n200m100k12T7'];
const TIME_LIMIT = 120;
const SEARCH_SECONDS = 6;

const [threads] = argumentsNamed('THREADS');
const outlookFor = (size: string): Outlook =>
  outlookOf(parseNetwork(generateNetwork(`${size}-spd`, 1)), 'sirpts');

const largest = outlookFor(SIZES[SIZES.length - 1]);
const [plan, seconds] = await timed(() =>
  solve(largest.network, { timeLimit: TIME_LIMIT, threads: Number(threads) }),
);
// Reading a plan back checks every rule of its routes.
const visits = scheduleOf(largest, plan).flat(2).length;
console.log(
  `${plan.network}: a valid plan of ${visits} visits in ${formatNumber(seconds, 1)} s and ${formatNumber(peakMegabytes())} MB.`,
);
console.log(`Cost ${formatNumber(plan.cost.total)}, gap ${formatPercent(plan.statistics.gap ?? NaN)}.\n`);

printHead('Network', 'Depots × parts', 'Moves', 'µs a move', 'ns a move, depot and part');
for (const size of SIZES) {
  const outlook = outlookFor(size);
  const random = randomStream(1);
  const scenarios = sampleScenarios(outlook, 20, random);
  const began = performance.now();
  const stop = (): number => (performance.now() - began) / 1000 / SEARCH_SECONDS;
  const [{ moves }, spent] = await timed(() =>
    searchRoutes(outlook, withSecondStage(scenarios), { random, stop }),
  );
  const cells = (outlook.network.siteCount - 1) * outlook.network.partCount;
  const perMove = spent / moves;
  printRow(
    size,
    ...[cells, moves, 1e6 * perMove, (1e9 * perMove) / cells].map((value) => formatNumber(value)),
  );
}
