import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { packagePath } from '../../src/runtime/package-root.js';

export const CLI = packagePath('dist/src/cli/main.js');

/** Runs the built command to its end. */
export const sparetwin = (args, options = {}) =>
  spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', timeout: 120_000, ...options });

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sparetwin-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts a command that runs a planner, and waits for its address. It is stopped when the current test ends. */
export async function startCommand(args, { cwd, env }) {
  const settings = { ...process.env, PORT: '0', SPARETWIN_THREADS: '1', KAFKA_BROKERS: undefined, ...env };
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: settings });
  const ended = once(child, 'close');
  const running = {
    output: '',
    async stop(signal) {
      child.kill(signal);
      await ended;
    },
  };
  onTestFinished(() => running.stop());
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (running.output += text));
  const address = /http:\/\/127\.0\.0\.1:(\d+)/;
  await expect.poll(() => child.exitCode !== null || address.test(running.output)).toBe(true);
  expect(running.output).toMatch(address);
  const [url, port] = address.exec(running.output);
  return Object.assign(running, { url, port });
}
