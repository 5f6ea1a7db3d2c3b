import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runningPostgres } from '../../src/local/postgres.js';
import { CLI, scratchFolder, sparetwin } from '../support/cli.js';
import { buyingSpec, tinySpec } from '../support/tiny-network.js';

const RUN = ['tiny.json', '--days', '5', '--effort', '0.05'];

function startDemo(cwd, args) {
  const env = { PATH: process.env.PATH, SPARETWIN_CACHE_DIR: process.env.SPARETWIN_CACHE_DIR, PORT: '0' };
  const child = spawn(process.execPath, [CLI, 'demo', ...args], { cwd, env });
  onTestFinished(() => child.kill('SIGKILL'));
  const demo = { child, output: '', exit: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (demo.output += text));
  demo.prints = (pattern) => expect.poll(() => demo.output).toMatch(pattern);
  return demo;
}

test('the demo resumes after kill -9, ends with the offline ledger, and leaves nothing after Ctrl-C', async () => {
  const cwd = scratchFolder();
  const dataDir = join(cwd, '.sparetwin');
  const sourcing = buyingSpec().sourcing.map((terms) => ({ ...terms, leadSpread: 1 }));
  writeFileSync(join(cwd, 'tiny.json'), JSON.stringify(buyingSpec({ sourcing })));

  const first = startDemo(cwd, [...RUN, '--seconds-per-day', '3600']);
  await first.prints(/Starting with day 1\..*^Day +1 /ms);
  first.child.kill('SIGKILL');
  await expect.poll(() => runningPostgres(dataDir)).toBeUndefined();

  const second = startDemo(cwd, [...RUN, '--seconds-per-day', '0']);
  await second.prints(/Resuming with day 2.*^Day +5 .*The feed has ended/ms);
  expect(second.output).not.toMatch(/^Day +1 /m);
  const ledger = await (await fetch(`${/http:\S+/.exec(second.output)[0]}/exports/tiny/ledger.jsonl`)).text();
  // npm passes on the terminal's signal, so one Ctrl-C arrives twice.
  second.child.kill('SIGINT');
  second.child.kill('SIGTERM');
  expect(await second.exit).toEqual([0, null]);
  expect(existsSync(join(dataDir, 'postgres/data/postmaster.pid'))).toBe(false);

  sparetwin(['simulate', ...RUN, '--ledger', 'offline.jsonl'], { cwd });
  expect(ledger).toBe(readFileSync(join(cwd, 'offline.jsonl'), 'utf8'));
  expect(ledger).toContain('"orders":');

  writeFileSync(join(cwd, 'tiny.json'), JSON.stringify(tinySpec({ horizon: 4 })));
  const third = startDemo(cwd, RUN);
  expect(await third.exit).toEqual([1, null]);
  expect(third.output).toContain('The twin "tiny" was created from a different network');
});
