// node dist/bench/import.js [HISTORY…]
// Times `sparetwin fit` on generated histories of 100,000 and 1,000,000 rows, and on any files given.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { textTable } from '../src/cli/text-table.js';
import { randomStream } from '../src/demand/random.js';
import { csvBytes } from '../src/files/sheets/write-sheets.js';
import { formatNumber } from '../src/format.js';
import { packagePath } from '../src/runtime/package-root.js';

const DEPOTS = 20;
const DAYS = 730;
/** Has the command report its own peak memory, in kB. */
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** Two years of order lines. The catalogue grows with the rows, and a few parts take most orders. */
function generated(rowCount: number, rowsPerPart: number): Buffer {
  const random = randomStream(1, 'import', rowCount);
  const rows = Array.from({ length: rowCount }, (_, at) => [
    new Date(Date.UTC(2024, 0, 1 + Math.floor((at / rowCount) * DAYS))),
    `Depot ${Math.floor(random() * DEPOTS)}`,
    String(Math.floor((random() ** 2 * rowCount) / rowsPerPart)).padStart(6, '0'),
    1 + Math.floor(-2 * Math.log(1 - random())),
  ]);
  return csvBytes({ header: ['date', 'depot', 'part', 'quantity'], rows });
}

function measure(path: string): string[] {
  const start = performance.now();
  const command = ['--import', REPORT_MEMORY, packagePath('dist/src/cli/main.js'), 'fit', path, '--json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(stderr);
  const megabytes = Number(stderr.trim().split('\n').at(-1)) / 1024;
  const series = (JSON.parse(stdout) as unknown[]).length;
  return [basename(path), formatNumber(series), formatNumber(seconds, 1), formatNumber(megabytes)];
}

const folder = mkdtempSync(join(tmpdir(), 'sparetwin-import-'));
try {
  const cases = [
    ['100k-rows.csv', 100_000, 2000],
    ['1m-rows.csv', 1_000_000, 2000],
    ['1m-rows-sparse.csv', 1_000_000, 200],
  ] as const;
  for (const [name, rows, rowsPerPart] of cases)
    writeFileSync(join(folder, name), generated(rows, rowsPerPart));
  const paths = [...cases.map(([name]) => join(folder, name)), ...process.argv.slice(2)];
  console.log(textTable(['history', 'series', 'seconds', 'peak MB'], paths.map(measure)));
} finally {
  rmSync(folder, { recursive: true });
}
