// The fast second stage against the referee's LP, on the same routes and scenarios.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { randomStream } from '../../src/demand/random.js';
import { parsePlan, scheduleOf } from '../../src/files/plan-file.js';
import { readNetwork } from '../../src/files/read-network.js';
import { formatNumber, formatPercent } from '../../src/format.js';
import { outlookOf } from '../../src/network/outlook.js';
import { loadHighs } from '../../src/planning/lp/highs.js';
import { routeScorer } from '../../src/planning/recourse/score-routes.js';
import { sampleScenarios } from '../../src/planning/scenarios.js';
import { mean } from '../../src/planning/statistics.js';
import { argumentsNamed, networksIn, printHead, printRow, timed } from './harness.js';

const SCENARIOS = 20;

const [folder, referee] = argumentsNamed('FOLDER', 'REFEREE_FOLDER');
const refereeModule = (file: string): Promise<unknown> => import(pathToFileURL(join(referee, file)).href);
const { loadNetwork } = (await refereeModule('model.mjs')) as { loadNetwork: (path: string) => unknown };
const { scenarioCosts } = (await refereeModule('recourse.mjs')) as {
  scenarioCosts: (...args: unknown[]) => number[];
};
const highs = await loadHighs();

printHead('Network', 'LP, ms', 'Fast, ms', 'Ratio', 'Least excess', 'Mean excess', 'Most excess');
for (const name of networksIn(folder)) {
  const path = join(folder, `${name}.json`);
  const outlook = outlookOf(await readNetwork(path), 'sirpts');
  const plan = parsePlan(JSON.parse(readFileSync(join(folder, `${name}.reference-plan.json`), 'utf8')));
  const schedule = scheduleOf(outlook, plan);
  const scenarios = sampleScenarios(outlook, SCENARIOS, randomStream(1));
  const [theirNetwork, flat] = [
    loadNetwork(path),
    scenarios.map((days) => days.flatMap((demand) => [...demand])),
  ];
  const byLp = (count: number): number[] =>
    scenarioCosts(highs, theirNetwork, schedule, flat.slice(0, count), {
      transshipment: true,
      substitution: true,
    });
  const byScorer = (): number[] => {
    const score = routeScorer(outlook, schedule, 'quick');
    return scenarios.map((scenario) => score(scenario).total);
  };
  // Neither side is charged for compiling its code; each is for setting up the routes.
  byLp(1);
  for (const began = performance.now(); performance.now() - began < 500;) byScorer();
  const [exact, lpSeconds] = await timed(() => byLp(SCENARIOS));
  const [fast, fastSeconds] = await timed(byScorer);

  const excess = fast.map((cost, at) => cost / exact[at] - 1);
  printRow(
    name,
    ...[lpSeconds, fastSeconds].map((seconds) => formatNumber((1000 * seconds) / SCENARIOS, 2)),
    formatNumber(lpSeconds / fastSeconds),
    ...[Math.min(...excess), mean(excess), Math.max(...excess)].map((share) => formatPercent(share, 3)),
  );
}
