// GraphQL's response time on an idle planner, and then while it solves one day after another without a rest.
// Usage: node dist/bench/service/latency.js
import assert from 'node:assert/strict';
import { publishEvents } from '../../simulator/feed-rules.js';
import { readNetwork } from '../../src/files/read-network.js';
import { formatNumber, formatPercent } from '../../src/format.js';
import { generateNetwork } from '../../src/network/generate.js';
import { parseNetwork } from '../../src/network/parse.js';
import { packagePath } from '../../src/runtime/package-root.js';
import { pause } from '../../src/runtime/retry.js';
import { createWorld } from '../../src/stress/world.js';
import type { PlannerClient } from './planner-process.js';
import { daysFrom, withStack } from './stack.js';

const HISTORY_DAYS = 30;
const REQUESTS = 400;
const REQUESTS_A_SECOND = 25;
const BUSY_DAYS = 300;

/** What a dashboard asks of a twin. */
const QUERIES = [
  'day kpis { totalCost fillRate cost { routing holding lostSales } }',
  'plan { forecast { low high } days { day routes { km stops { depot { id } drop { part { id } quantity } } } } }',
  'stock { sites { site { id } units daysOfCover } }',
  'days(first: 30, newestFirst: true) { nodes { day plannedCost kpis { totalCost fillRate } } }',
  'kpisByPart { nodes { part { id } kpis { unitsLost fillRate } } }',
];

await withStack({}, async ({ planner, bus }) => {
  const example = await readNetwork(packagePath('examples/morocco.json'));
  await planner.createTwin('read', example, { effort: 0.05 });
  await publishEvents(
    bus,
    daysFrom(1, HISTORY_DAYS).flatMap(createWorld(example, { twin: 'read', seed: 1 }).eventsOn),
  );
  await planner.untilClosed('read', HISTORY_DAYS, 200);
  await responseTimes(planner, 50);
  console.log('| planner | median, ms | 95th percentile | slowest |');
  printRow('idle', await responseTimes(planner, REQUESTS / 2));

  const large = parseNetwork(generateNetwork('n50m40k3T7-nbd', 1));
  await planner.createTwin('busy', large, {});
  await publishEvents(
    bus,
    daysFrom(1, BUSY_DAYS).flatMap(createWorld(large, { twin: 'busy', seed: 1 }).eventsOn),
  );
  await planner.untilClosed('busy', 1, 200);
  const [cpuBefore, began] = [await planner.metric('process_cpu_seconds_total'), performance.now()];
  printRow('solving', await responseTimes(planner, REQUESTS));
  const cpuSeconds = (await planner.metric('process_cpu_seconds_total')) - cpuBefore;
  const coreShare = (1000 * cpuSeconds) / (performance.now() - began);
  const closed = await planner.closedDay('busy');
  assert.ok(closed < BUSY_DAYS, 'the solves ended before the requests did');
  console.log(`Meanwhile it used ${formatPercent(coreShare, 0)} of a core and closed ${closed - 1} days.`);
  await planner.stop('KILL');
});

/** Requests leave on a fixed schedule, so a slow answer cannot hide by holding up those behind it. */
async function responseTimes(planner: PlannerClient, count: number): Promise<number[]> {
  const answers = daysFrom(1, count).map(async (at) => {
    await pause((1000 * at) / REQUESTS_A_SECOND);
    const began = performance.now();
    await planner.twin('read', QUERIES[at % QUERIES.length]);
    return performance.now() - began;
  });
  return (await Promise.all(answers)).sort((a, b) => a - b);
}

function printRow(label: string, sortedMs: readonly number[]): void {
  const quantiles = [0.5, 0.95, 1].map((level) =>
    formatNumber(sortedMs[Math.ceil(level * sortedMs.length) - 1]),
  );
  console.log(`| ${label} | ${quantiles.join(' | ')} |`);
}
