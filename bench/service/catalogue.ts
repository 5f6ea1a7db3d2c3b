// A large catalogue as a live twin, with default limits: created from its files in the browser, and told each
// day's demand over Kafka. Reports the time and the bytes of a day, and the time that each page takes to open.
// Usage: node dist/bench/service/catalogue.js NETWORK HISTORY DEMAND [--days 30] [--policy saa]
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import Papa from 'papaparse';
import pg from 'pg';
import type { Browser } from 'playwright-core';
import { formatNumber } from '../../src/format.js';
import { pause } from '../../src/runtime/retry.js';
import { EVENT_VERSION, type TwinEvent } from '../../src/twin/events.js';
import { launchChromium } from '../dashboard/chromium.js';
import { pagesOf, timeOpening, VIEWPORT } from '../dashboard/pages.js';
import type { PlannerClient } from './planner-process.js';
import { daysFrom, withStack } from './stack.js';

const TWIN = 'catalogue';
const PATIENCE_MS = 1_800_000;
const POLL_MS = 250;
/** The planner is idle once it has used less than this share of a core for so long. */
const [IDLE_SHARE, IDLE_SECONDS] = [0.08, 4];
const CPU = 'process_cpu_seconds_total';

type DemandLine = Record<'day' | 'depot' | 'part' | 'quantity', string>;

const { values, positionals } = parseArgs({
  options: { days: { type: 'string', default: '30' }, policy: { type: 'string', default: 'saa' } },
  allowPositionals: true,
});
assert.equal(
  positionals.length,
  3,
  'Name the network, its history and its demand (day,depot,part,quantity).',
);
const [networkFile, historyFile, demandFile] = positionals;
const days = Number(values.days);
const demand = Papa.parse<DemandLine>(readFileSync(demandFile, 'utf8'), {
  header: true,
  skipEmptyLines: true,
}).data;

await withStack({}, async ({ planner, bus, postgres }) => {
  const browser = await launchChromium();
  try {
    const creating = await watched(planner, () => create(browser, planner.url));
    console.log(`Created in the browser: ${creating.text}`);
    console.log(`First plan: ${(await watched(planner, () => untilPlanned(planner, 1))).text}`);
    const { network } = await planner.twin<{ network: { partCount: number; sites: { id: string }[] } }>(
      TWIN,
      'network { partCount sites { id } }',
    );
    const depots = network.sites.slice(1).map(({ id }) => id);
    console.log(`${formatNumber(network.partCount)} parts, ${depots.length} depots, ${values.policy} policy`);

    const before = await bytesByTable(postgres.url);
    const seconds: number[] = [];
    for (const day of daysFrom(1, days)) {
      const closing = await watched(planner, async () => {
        await bus.publish(
          'events',
          depots.map((depot) => ({ key: TWIN, value: JSON.stringify(reportOf(day, depot)) })),
        );
        await untilPlanned(planner, day + 1);
      });
      seconds.push(closing.seconds);
      console.log(`Day ${day}: ${closing.text}`);
    }
    const median = seconds.toSorted((a, b) => a - b)[Math.floor(days / 2)];
    console.log(`A day, from its reports to the next plan: ${formatNumber(median, 1)} s (median)`);

    console.log(
      `Tomorrow's loads and the stock levels: ${(await watched(planner, () => untilIdle(planner))).text}`,
    );
    await printPages(browser, planner, demand[0]);
    printGrowth(before, await bytesByTable(postgres.url));
    const [fallbacks, memory] = await Promise.all(
      ['sparetwin_fallback_plans_total', 'process_resident_memory_bytes'].map((name) => planner.metric(name)),
    );
    console.log(`The planner and its threads hold ${formatNumber(memory / 1e9, 1)} GB.`);
    assert.equal(fallbacks, 0, 'the simple rule stood in for the policy');
  } finally {
    await browser.close();
  }
});

async function create(browser: Browser, url: string): Promise<void> {
  const page = await browser.newPage({ viewport: VIEWPORT });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`${url}/#/new`);
  const pickers = page.locator('input[type=file]');
  await pickers.nth(0).setInputFiles(networkFile);
  await pickers.nth(1).setInputFiles(historyFile);
  await page.getByLabel('Twin id').fill(TWIN);
  await page.getByLabel('Policy').selectOption(values.policy);
  await page.getByRole('button', { name: 'Create twin' }).click();
  assert.match(await page.locator('.notice.good, .notice.danger').first().innerText(), /is created/);
  await page.close();
}

function reportOf(day: number, depot: string): TwinEvent {
  const lines = demand
    .filter((line) => Number(line.day) === day && line.depot === depot)
    .map(({ part, quantity }) => ({ part, quantity: Number(quantity) }));
  return {
    version: EVENT_VERSION,
    id: `${day}-${depot}`,
    twin: TWIN,
    day,
    type: 'demand.reported',
    depot,
    lines,
  };
}

async function untilPlanned(planner: PlannerClient, day: number): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while ((await planner.twin<{ plan?: { day: number } }>(TWIN, 'plan { day }')).plan?.day !== day) {
    assert.ok(Date.now() < deadline, `there is still no plan for day ${day}`);
    assert.equal(await planner.deadLetterCount(), 0, 'events were refused');
    await pause(2 * POLL_MS);
  }
}

async function untilIdle(planner: PlannerClient): Promise<void> {
  for (;;) {
    const before = await planner.metric(CPU);
    await pause(1000 * IDLE_SECONDS);
    if ((await planner.metric(CPU)) - before < IDLE_SHARE * IDLE_SECONDS) return;
  }
}

/** Times `work`, and the slowest answer to a probe meanwhile: the longest that the main thread was held. */
async function watched(
  planner: PlannerClient,
  work: () => Promise<void>,
): Promise<{ seconds: number; text: string }> {
  const cpuBefore = await planner.metric(CPU);
  const start = performance.now();
  let seconds: number | undefined;
  const done = work().finally(() => (seconds = (performance.now() - start) / 1000));
  done.catch(() => {});
  let slowest = 0;
  while (seconds === undefined) {
    const asked = performance.now();
    await planner.answers('/health');
    slowest = Math.max(slowest, (performance.now() - asked) / 1000);
    await pause(POLL_MS);
  }
  await done;
  const cpu = formatNumber((await planner.metric(CPU)) - cpuBefore, 1);
  const text = `${formatNumber(seconds, 1)} s (${cpu} s of the planner's CPU); slowest probe ${formatNumber(slowest, 2)} s`;
  return { seconds, text };
}

/** At the first opening, no client has read anything of the open day yet. */
async function printPages(
  browser: Browser,
  planner: PlannerClient,
  { depot, part }: DemandLine,
): Promise<void> {
  const pages = await pagesOf(browser, planner.url, TWIN);
  const cell = new URLSearchParams({ twin: TWIN, site: depot, part, order: 'cover' });
  pages.set('A cell, by lowest cover', `${planner.url}/#/stock?${cell.toString()}`);
  console.log("| page | first, s | again, s | planner's CPU at first, s | answers, kB |");
  for (const [title, address] of pages) {
    const cpuBefore = await planner.metric(CPU);
    const first = await timeOpening(browser, address);
    const cpu = (await planner.metric(CPU)) - cpuBefore;
    const again = await timeOpening(browser, address);
    const figures = [
      formatNumber(first.seconds, 2),
      formatNumber(again.seconds, 2),
      formatNumber(cpu, 2),
      formatNumber(again.bytes / 1000),
    ];
    console.log(`| ${title} | ${figures.join(' | ')} |`);
  }
}

/** On disk, with indexes and with what no vacuum has cleared yet. */
async function bytesByTable(url: string): Promise<Map<string, number>> {
  const client = new pg.Client(url);
  await client.connect();
  const { rows } = await client
    .query<{ name: string; bytes: number }>(
      `SELECT relname AS name, pg_total_relation_size(relid)::float8 AS bytes FROM pg_stat_user_tables
       UNION ALL SELECT 'database', pg_database_size(current_database()) ORDER BY bytes DESC`,
    )
    .finally(() => client.end());
  return new Map(rows.map(({ name, bytes }) => [name, bytes]));
}

function printGrowth(before: Map<string, number>, after: Map<string, number>): void {
  console.log(`The database held ${formatNumber(before.get('database')! / 1e6, 1)} MB before day 1.`);
  console.log('| stored | MB a day |');
  for (const [name, bytes] of after) {
    const daily = (bytes - before.get(name)!) / days / 1e6;
    if (daily >= 0.005) console.log(`| ${name} | ${formatNumber(daily, 2)} |`);
  }
}
