import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as library from '../src/index.js';
import { tinyNetwork } from './support/tiny-network.js';

it('exports these values and no others', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'generateNetwork',
    'parseNetwork',
    'policyNamed',
    'readDemand',
    'readNetwork',
    'readScenarios',
    'simulateDays',
    'solve',
  ]);
});

it('names a bad option', async () => {
  await expect(library.simulateDays(tinyNetwork(), { days: 0 }).next()).rejects.toThrow('days:');
  await expect(library.simulateDays(tinyNetwork(), { days: 1, varient: 'sirp' }).next()).rejects.toThrow(
    'varient',
  );
});

it("runs the manual's program", () => {
  const [, program] = /```js\n(.*?)```/s.exec(readFileSync('docs/library.md', 'utf8'));
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '--eval', program], {
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  expect(stdout).toMatch(/^expected cost \d+\n(day \d: \d routes, \d+ so far\n){3}$/);
});
