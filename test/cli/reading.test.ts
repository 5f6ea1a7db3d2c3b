import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, sparetwin } from '../support/cli.js';

it('says how a history was understood, with the options that it was given', () => {
  const path = join(scratchFolder(), 'sales.csv');
  writeFileSync(path, 'day,depot,part,qty,UOM\n1,A,PAD,-2,pcs\n2,A,PAD,-1,Box\n2,A,PAD,30,pcs\n');
  const { stdout } = sparetwin([
    'fit',
    path,
    '--sales',
    'negative',
    '--unit',
    'Box=10',
    '--keep',
    'one-offs,launches',
  ]);
  expect(stdout).toContain(
    'Left out, being a receipt: row 4.\n  Period: day 1 to day 2 (2 days).\n  Total: 12 units',
  );
});

it('writes a template that suggests loads-first, and sums up each of its tables', () => {
  const folder = join(scratchFolder(), 'network');
  expect(sparetwin(['init', folder]).stdout).toContain("loaded before the day's orders are known?");
  expect(readFileSync(join(folder, 'settings.csv'), 'utf8')).toContain('timing,loads-first,');
  const { stdout, stderr } = sparetwin(['check', folder]);
  expect(stderr).toBe('');
  expect(stdout).toMatch(
    /1 order that will arrive once, 4 units[^]*Period: 2025-12-22 to 2026-03-14[^]*loads-first/,
  );
});
