import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { readInputFile } from '../../src/files/input-file.js';
import { openSheets } from '../../src/files/sheets/open-sheets.js';
import { headOf } from '../../src/files/sheets/sheet.js';
import { packagePath } from '../../src/runtime/package-root.js';
import { CLI, scratchFolder, sparetwin } from '../support/cli.js';
import { testDatabase } from '../support/servers.js';

const page = readFileSync(packagePath('docs/walkthrough.md'), 'utf8');
const commands = [...page.matchAll(/^```sh\n(.*?)\n```/gms)].flatMap(([, block]) => block.split('\n'));

/** Starts the demo on a free port, and returns its address once it has closed a day. */
async function startDemo(args, cwd) {
  const env = { ...process.env, PORT: '0', DATABASE_URL: await testDatabase(), KAFKA_BROKERS: undefined };
  const demo = spawn(process.execPath, [CLI, ...args], { cwd, env });
  const ended = once(demo, 'close');
  onTestFinished(async () => {
    demo.kill();
    await ended;
  });
  let output = '';
  for (const stream of [demo.stdout, demo.stderr]) stream.on('data', (chunk) => (output += chunk));
  await expect
    .poll(() => demo.exitCode !== null || /^Day .*\n/m.test(output), { timeout: 120_000 })
    .toBe(true);
  expect(output).toMatch(/Day +1 +2026-03-16/);
  return new URL(/http:\S+/.exec(output)[0]);
}

it("runs the walkthrough's commands, from the template to a running twin", async () => {
  const cwd = scratchFolder();
  let planner;
  for (const command of commands) {
    const [program, ...args] = command.split(' ');
    expect(program).toBe('sparetwin');
    const run = () => sparetwin(args, { cwd, env: { ...process.env, PORT: planner?.port } });
    const success = { status: 0, stderr: '' };
    if (args[0] === 'demo') planner = await startDemo(args, cwd);
    // Just after a day closes, the next one's routes are still being planned.
    else if (planner) await expect.poll(run).toMatchObject(success);
    else expect(run(), command).toMatchObject(success);
  }

  const answer = await fetch(new URL('/graphql', planner), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ query: '{ twins { id kpis { totalCost } } }' }),
  });
  const [twin] = (await answer.json()).data.twins;
  expect(twin.id).toBe('network');
  expect(twin.kpis.totalCost).toBeGreaterThan(0);
  const [sheet] = await openSheets(await readInputFile(join(cwd, 'drivers.xlsx')), {});
  expect((await headOf(sheet, 1))[0].cells).toEqual(expect.arrayContaining(['date', 'vehicle', 'action']));
}, 240_000);
