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

it('forecasts the periods after a history, as a table or as JSON', () => {
  const [sales, inStock] = ['sales.csv', 'in-stock.csv'].map((name) => join(scratchFolder(), name));
  const header = 'depot,part,2026-08,2026-09,2026-10,2026-11';
  writeFileSync(sales, `${header}\nA,007,60,60,0,60\n`);
  writeFileSync(inStock, `${header}\nA,007,1,1,0,1\n`);
  const command = ['forecast', sales, '--in-stock', inStock, '--periods', '2'];
  expect(JSON.parse(sparetwin([...command, '--json']).stdout)).toMatchObject([
    { depot: 'A', part: '007', means: [expect.closeTo(60, 0), expect.closeTo(60, 0)], seasonal: false },
  ]);
  expect(sparetwin(command).stdout).toMatch(
    /1 month in 1 series[^]* 2026-12 .* 2027-01 .* all 2[^]* 007 .* 60\.\d \(\d+–\d+\)/,
  );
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
