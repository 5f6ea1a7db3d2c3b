import { expect, it, onTestFinished } from 'vitest';
import { createLog, divertConsoleErrors } from '../../src/service/log.js';

it("a library's console error reaches the log without its stack or a password", () => {
  const { error } = console;
  onTestFinished(() => void (console.error = error));
  const lines = [];
  divertConsoleErrors(createLog('warn', { write: (line) => lines.push(JSON.parse(line)) }));
  console.error('Still failed:', new Error('no answer from postgresql://twin:hunter2@db/twin'));
  expect(lines).toMatchObject([
    { level: 'warn', msg: 'Still failed: no answer from postgresql://twin:***@db/twin' },
  ]);
});
