// Replays one demand trace twice: offline with `sparetwin simulate`, and with `sparetwin feed` through Kafka, a
// planner and Postgres into GraphQL. The ledgers must be the same bytes, and the totals equal.
// Usage: node dist/bench/service/replay.js FOLDER [LEDGER]
// FOLDER holds NAME.json, NAME.history.csv and NAME.demand.csv. The offline ledger is kept at LEDGER.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Command } from 'commander';
import { readNetwork } from '../../src/files/read-network.js';
import { formatNumber, formatPercent } from '../../src/format.js';
import type { LedgerEntry } from '../../src/twin/ledger.js';
import { CLI } from './planner-process.js';
import { withStack } from './stack.js';

const [folder, keptLedger] = new Command().argument('<folder>').argument('[ledger]').parse().args;
const name = readdirSync(folder)
  .find((file) => file.endsWith('.demand.csv'))
  ?.replace('.demand.csv', '');
assert.ok(name, `${folder} has no NAME.demand.csv`);
const [network, history, demand] = ['json', 'history.csv', 'demand.csv'].map((end) =>
  join(folder, `${name}.${end}`),
);
const inputs = [network, '--history', history, '--demand', demand];
const fitted = await readNetwork(network, { history });

await withStack({}, async ({ planner, env, folder: scratch }) => {
  const sparetwin = (...args: string[]): Promise<unknown> =>
    promisify(execFile)(CLI[0], [CLI[1], ...args], { env });
  const ledgerPath = keptLedger ?? join(scratch, 'ledger.jsonl');
  await planner.createTwin('replay', fitted, {});
  await Promise.all([
    sparetwin('simulate', ...inputs, '--ledger', ledgerPath),
    sparetwin('feed', ...inputs, '--twin', 'replay', '--seconds-per-day', '0'),
  ]);

  const ledger = readFileSync(ledgerPath, 'utf8');
  const entries = ledger
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line) as LedgerEntry);
  const offlineTotal = entries.reduce((total, { cost }) => total + cost.total, 0);
  await planner.untilClosed('replay', entries.length, 200);
  const { kpis } = await planner.twin<{ kpis: { totalCost: number; fillRate: number } }>(
    'replay',
    'kpis { totalCost fillRate }',
  );
  console.log(`${entries.length} days, fill rate ${formatPercent(kpis.fillRate)}`);
  console.log(`Total cost offline:                 ${formatNumber(offlineTotal, 4)}`);
  console.log(`Total cost through Kafka, GraphQL:  ${formatNumber(kpis.totalCost, 4)}`);
  assert.ok(Math.abs(kpis.totalCost - offlineTotal) <= 1e-9 * offlineTotal, 'the totals differ');
  assert.equal(await planner.ledger('replay'), ledger);
  console.log(`The two ledgers are the same ${Buffer.byteLength(ledger)} bytes.`);
});
