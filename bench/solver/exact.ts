// How much sooner the matheuristic reaches a known optimum than HiGHS proves it. One thread each.
import { join } from 'node:path';
import { randomStream } from '../../src/demand/random.js';
import { readScenarios } from '../../src/files/read-demand.js';
import { readNetwork } from '../../src/files/read-network.js';
import { formatNumber } from '../../src/format.js';
import { generateNetwork } from '../../src/network/generate.js';
import { type Outlook, outlookOf } from '../../src/network/outlook.js';
import { parseNetwork } from '../../src/network/parse.js';
import { type Variant, VARIANTS } from '../../src/network/variant.js';
import { solveExtensiveForm } from '../../src/planning/exact/extensive-form.js';
import { loadHighs } from '../../src/planning/lp/highs.js';
import { sampleScenarios, type Scenario } from '../../src/planning/scenarios.js';
import { withSecondStage } from '../../src/planning/search/objective.js';
import { searchRoutes } from '../../src/planning/search/search-routes.js';
import { afterWork, WORK_PER_SECOND } from '../../src/planning/search/stopping-rule.js';
import { mean } from '../../src/planning/statistics.js';
import { argumentsNamed, printHead, printRow, readRows, timed } from './harness.js';

const SEEDS = [1, 2, 3, 4, 5];
const REHEARSALS = ['n4m4k2T3-spd', 'n4m2k1T4-pd', 'n5m3k2T2-nbd', 'n3m6k1T4-spd', 'n4m3k2T3-nbd'];
const SEARCH_SECONDS = 1;
/** The optima are listed to four decimals. */
const PRECISION = 1e-3;

const [folder, optima] = argumentsNamed('FOLDER', 'OPTIMA_CSV');
const highs = await loadHighs();
const totals = { proof: 0, search: 0, misses: 0, leastRatio: Infinity };

// Neither side is charged for compiling its code. A search's set-up runs once, so it takes many searches to warm.
for (const [seed, name] of REHEARSALS.entries()) {
  for (const variant of VARIANTS) {
    const outlook = outlookOf(parseNetwork(generateNetwork(name, seed)), variant);
    const scenarios = sampleScenarios(outlook, 4, randomStream(seed));
    const optimum = prove(outlook, scenarios)!;
    for (const searchSeed of SEEDS) secondsToReach(optimum, outlook, scenarios, searchSeed);
  }
}

printHead('Network', 'Variant', 'Optimum', 'HiGHS', 'Proof, s', 'Seeds that reach it', 'Search, ms', 'Ratio');
for (const { instance, variant, optimum } of readRows(optima)) {
  const network = await readNetwork(join(folder, `${instance}.json`));
  const scenarios = await readScenarios(network, join(folder, `${instance}.scenarios.csv`));
  const outlook = outlookOf(network, variant as Variant);
  const [proven, proof] = await timed(() => prove(outlook, scenarios));
  const times = SEEDS.map((seed) => secondsToReach(Number(optimum), outlook, scenarios, seed));
  const [reached, search] = [times.filter(Number.isFinite).length, mean(times)];
  totals.proof += proof;
  totals.search += search;
  totals.misses += SEEDS.length - reached + (Math.abs(proven! - Number(optimum)) < PRECISION ? 0 : 1);
  totals.leastRatio = Math.min(totals.leastRatio, proof / search);
  const figures = [
    formatNumber(proof, 2),
    reached,
    formatNumber(1000 * search, 1),
    formatNumber(proof / search),
  ];
  printRow(instance, variant, optimum, proven!.toFixed(4), ...figures);
}
console.log(`\nOptima missed: ${totals.misses}.`);
console.log(
  `Ratio of the sums: ${formatNumber(totals.proof / totals.search)}; least: ${formatNumber(totals.leastRatio)}.`,
);

function prove(outlook: Outlook, scenarios: readonly Scenario[]): number | undefined {
  return solveExtensiveForm(highs, outlook, scenarios, { stop: () => 0 }).best?.cost;
}

function secondsToReach(
  target: number,
  outlook: Outlook,
  scenarios: readonly Scenario[],
  seed: number,
): number {
  const spent = afterWork(SEARCH_SECONDS * WORK_PER_SECOND);
  const began = performance.now();
  let seconds = Infinity;
  searchRoutes(outlook, withSecondStage(scenarios), {
    random: randomStream(seed),
    stop: (work) => (seconds < Infinity ? 1 : spent(work)),
    onImprove: (cost) => {
      if (cost < target + PRECISION) seconds = Math.min(seconds, (performance.now() - began) / 1000);
    },
  });
  return seconds;
}
