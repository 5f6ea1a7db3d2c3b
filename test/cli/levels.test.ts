import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fillRateOf } from '../../src/cli/fill-rate-option.js';
import { scratchFolder, sparetwin } from '../support/cli.js';
import { tinySpec } from '../support/tiny-network.js';

/** Runs a command on the tiny network with a dead part, in a folder of its own. */
function run(command, line, cwd = scratchFolder()) {
  const { parts, items } = tinySpec();
  const spec = tinySpec({
    parts: [...parts, { id: '=OLD', price: 25 }],
    items: [...items, { site: 'W', part: '=OLD', stock: 4 }],
  });
  writeFileSync(join(cwd, 'tiny.json'), JSON.stringify(spec));
  return sparetwin([command, 'tiny.json', '--effort', '0.05', ...line.split(' ')], { cwd });
}

it('reads a fill rate as a share or a percentage', () => {
  expect(['0.95', '95', '95%', ' 99.7 %', '0.5%'].map(fillRateOf)).toEqual([0.95, 0.95, 0.95, 0.997, 0.005]);
  for (const text of ['', '0', '1', '100%', '-5', '95,5', 'high'])
    expect(() => fillRateOf(text)).toThrow('such as 95%');
});

it('says why, with the price of a target, and names a slip', () => {
  expect(run('why', 'A PAD --fill-rate 97').stdout).toMatch(
    /^A stocks PAD up to \d+ units\.\n.*To meet the 97\.0% target/s,
  );
  expect(run('why', 'A PAT')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did you mean "PAD"'),
  });
});

it('lists dead stock, and keeps its text from running in a spreadsheet', () => {
  const cwd = scratchFolder();
  expect(run('surplus', '--out dead.csv', cwd).stdout).toContain('Dead stock: 4 units of 1 item, worth 100.');
  expect(readFileSync(join(cwd, 'dead.csv'), 'utf8')).toContain("dead,W,'=OLD,,4,4,100,25,0,");
});

it('prints the curve', () => {
  expect(run('curve', '--fill-rates 90,95').stdout).toMatch(/90\.0%.*95\.0%.*\(no target\).*not simulated/s);
});

it("reports on simulate's target", () => {
  expect(run('simulate', '--days 3 --fill-rate 95%').stdout).toMatch(
    /the network\s+│\s+95\.0%.*too early to tell/s,
  );
});
