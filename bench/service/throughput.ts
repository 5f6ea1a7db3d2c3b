// Demand lines a second, from the first one published to Kafka until the last is in Postgres and acknowledged.
// The twins are paused, so that only intake is timed. The producer, broker and database share the machine.
// Usage: node dist/bench/service/throughput.js
import assert from 'node:assert/strict';
import pg from 'pg';
import { publishEvents } from '../../simulator/feed-rules.js';
import { formatNumber } from '../../src/format.js';
import { generateNetwork } from '../../src/network/generate.js';
import { parseNetwork } from '../../src/network/parse.js';
import { demandReports } from '../../src/twin/events.js';
import { until } from './planner-process.js';
import { daysFrom, type Stack, withStack } from './stack.js';

const network = parseNetwork(generateNetwork('n50m40k3T3-pd', 1));
const TWINS = 2;

await withStack({}, async (stack) => {
  await measure(stack, 'warm-up', 10, 50);
  console.log('| lines a report | reports | lines | seconds | reports a second | lines a second |');
  for (const [linesAReport, days] of [
    [1, 500],
    [5, 500],
    [20, 300],
  ]) {
    const reports = TWINS * days * (network.siteCount - 1);
    const seconds = await measure(stack, `lines-${linesAReport}`, linesAReport, days);
    const lines = reports * linesAReport;
    const figures = [linesAReport, reports, lines, seconds, reports / seconds, lines / seconds];
    console.log(
      `| ${figures.map((figure) => formatNumber(figure, figure === seconds ? 1 : 0)).join(' | ')} |`,
    );
  }
});

async function measure(
  { planner, bus, env }: Stack,
  name: string,
  linesAReport: number,
  days: number,
): Promise<number> {
  const twins = daysFrom(1, TWINS).map((at) => `${name}-${at}`);
  for (const id of twins) {
    await planner.createTwin(id, network, { policy: 'order-up-to', effort: 0.01 });
    await until(
      'a plan',
      async () => (await planner.twin<{ plan: unknown }>(id, 'plan { day }')).plan !== null,
      200,
    );
    await planner.query('mutation ($id: ID!) { pauseTwin(id: $id) { __typename } }', { id });
  }
  const demand = network.openingStock.map((_, cell) =>
    cell % network.partCount < linesAReport ? 1 + (cell % 7) : 0,
  );
  const events = daysFrom(1, days).flatMap((day) =>
    twins.flatMap((id) => demandReports(network, id, day, demand)),
  );

  const began = performance.now();
  await publishEvents(bus, events);
  await until('the intake', async () => (await planner.metric('sparetwin_consumer_lag')) === 0, 100);
  const seconds = (performance.now() - began) / 1000;

  assert.equal(await storedLines(env.DATABASE_URL!, twins), events.length * linesAReport);
  return seconds;
}

async function storedLines(url: string, twins: readonly string[]): Promise<number> {
  const client = new pg.Client(url);
  await client.connect();
  const sql = `SELECT sum(json_array_length(body::json->'lines'))::int AS lines FROM "Event" WHERE "twinId" = ANY($1)`;
  const { rows } = await client.query<{ lines: number }>(sql, [twins]).finally(() => client.end());
  return rows[0].lines;
}
