import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, sparetwin } from '../support/cli.js';

it('prints fits as JSON alone, and warnings on standard error', () => {
  const path = join(scratchFolder(), 'sales.csv');
  writeFileSync(path, 'Dzien,depot,part,qty\n1,A,007,3\n2,A,007,-1\n');
  const { stdout, stderr } = sparetwin(['fit', path, '--json', '--column', 'date=Dzien']);
  expect(JSON.parse(stdout)).toMatchObject([
    { depot: 'A', part: '007', mean: 1.5, demand: { kind: expect.any(String) } },
  ]);
  expect(stderr).toMatch(/^warning: .*row 3.*a return/);
});

it("never writes a template over a user's files", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'sites.csv'), 'mine');
  expect(sparetwin(['init', folder])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('already exists'),
  });
  expect(readFileSync(join(folder, 'sites.csv'), 'utf8')).toBe('mine');
});
