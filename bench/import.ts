// node dist/bench/import.js [HISTORY…]
// Times `sparetwin fit` on generated histories of 100,000 and 1,000,000 rows, and on any files given;
// then `sparetwin check` on a catalogue of 10,000 parts at 30 depots.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { textTable } from '../src/cli/text-table.js';
import { randomStream } from '../src/demand/random.js';
import { EXCEL_EPOCH_SERIAL } from '../src/files/sheets/dates.js';
import { columnLetters } from '../src/files/sheets/sheet.js';
import { csvBytes, workbookBytes } from '../src/files/sheets/write-sheets.js';
import { formatNumber } from '../src/format.js';
import { packagePath } from '../src/runtime/package-root.js';

const DEPOTS = 20;
const DAYS = 730;
const CATALOGUE = { parts: 10_000, depots: 30, rowsPerPart: 50 };
const MS_A_DAY = 86_400_000;
/** Has the command report its own CPU time, in microseconds, and its peak memory, in kB. */
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>{const u=process.resourceUsage();console.error(u.userCPUTime+u.systemCPUTime,u.maxRSS)})';

const HEADER = ['date', 'depot', 'part', 'quantity'];

/** Two years of order lines. The catalogue grows with the rows, and a few parts take most orders. */
function orderLines(
  rowCount: number,
  rowsPerPart: number,
  depotCount = DEPOTS,
): [Date, string, string, number][] {
  const random = randomStream(1, 'import', rowCount);
  return Array.from({ length: rowCount }, (_, at) => [
    new Date(Date.UTC(2024, 0, 1 + Math.floor((at / rowCount) * DAYS))),
    `Depot ${Math.floor(random() * depotCount)}`,
    String(Math.floor((random() ** 2 * rowCount) / rowsPerPart)).padStart(6, '0'),
    1 + Math.floor(-2 * Math.log(1 - random())),
  ]);
}

/** The sheet's XML is written as text, which takes far less memory than a million rows of cell objects. */
async function asWorkbook(lines: ReturnType<typeof orderLines>): Promise<Uint8Array> {
  const parts = unzipSync(await workbookBytes([{ title: 'Sales', header: HEADER, rows: lines.slice(0, 1) }]));
  const path = 'xl/worksheets/sheet1.xml';
  const rows = lines.map(([date, depot, part, quantity], at) => {
    const values = [date.getTime() / MS_A_DAY + EXCEL_EPOCH_SERIAL, depot, part, quantity];
    const cells = values.map(
      (value, column) =>
        `<c r="${columnLetters(column)}${at + 2}" t="${typeof value === 'string' ? 'str' : 'n'}"><v>${value}</v></c>`,
    );
    return `<row r="${at + 2}">${cells.join('')}</row>`;
  });
  parts[path] = Buffer.from(
    Buffer.from(parts[path])
      .toString()
      .replace(/<row r="2".*<\/row>/, () => rows.join('')),
  );
  return zipSync(parts, { level: 1 });
}

/** Every part is listed at every depot. Nothing sells on Sundays, so the history has a weekday pattern. */
function writeCatalogue(folder: string): void {
  const { parts: partCount, depots: depotCount, rowsPerPart } = CATALOGUE;
  const depots = Array.from({ length: depotCount }, (_, at) => `Depot ${at}`);
  const parts = Array.from({ length: partCount }, (_, at) => String(at).padStart(6, '0'));
  const tables: Record<string, Parameters<typeof csvBytes>[0]> = {
    settings: {
      header: ['setting', 'value'],
      rows: [
        ['vehicles', 10],
        ['vehicleCapacity', 1000],
        ['costPerKm', 1],
        ['startDate', '2026-01-01'],
      ],
    },
    sites: {
      header: ['id', 'role', 'x', 'y', 'shutOn'],
      rows: [
        ['Hub', 'warehouse', 0, 0, ''],
        ...depots.map((id, at) => [id, 'depot', 10 * at, 100, 'sunday']),
      ],
    },
    parts: { header: ['id', 'price'], rows: parts.map((id) => [id, 100]) },
    items: {
      header: ['site', 'part', 'stock'],
      rows: ['Hub', ...depots].flatMap((site) => parts.map((part) => [site, part, 1])),
    },
    history: {
      header: HEADER,
      rows: orderLines(partCount * rowsPerPart, rowsPerPart, depotCount).filter(
        ([date]) => date.getUTCDay() !== 0,
      ),
    },
  };
  mkdirSync(folder);
  for (const [name, table] of Object.entries(tables))
    writeFileSync(join(folder, `${name}.csv`), csvBytes(table));
}

function run(...args: string[]): { stdout: string; figures: string[] } {
  const command = ['--import', REPORT_USAGE, packagePath('dist/src/cli/main.js'), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (status !== 0) throw new Error(stderr);
  const [microseconds, kilobytes] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number);
  return { stdout, figures: [formatNumber(microseconds / 1e6, 1), formatNumber(kilobytes / 1024)] };
}

function measure(path: string): string[] {
  const { stdout, figures } = run('fit', path, '--json');
  return [basename(path), formatNumber((JSON.parse(stdout) as unknown[]).length), ...figures];
}

const folder = mkdtempSync(join(tmpdir(), 'sparetwin-import-'));
try {
  const cases = [
    ['100k-rows.csv', 100_000, 2000],
    ['1m-rows.csv', 1_000_000, 2000],
    ['1m-rows-sparse.csv', 1_000_000, 200],
    ['1m-rows.xlsx', 1_000_000, 2000],
  ] as const;
  for (const [name, rowCount, rowsPerPart] of cases) {
    const rows = orderLines(rowCount, rowsPerPart);
    writeFileSync(
      join(folder, name),
      name.endsWith('.csv') ? csvBytes({ header: HEADER, rows }) : await asWorkbook(rows),
    );
  }
  const paths = [...cases.map(([name]) => join(folder, name)), ...process.argv.slice(2)];
  const catalogue = join(folder, 'catalogue');
  writeCatalogue(catalogue);
  const rows = [
    ...paths.map(measure),
    ['catalogue', formatNumber(CATALOGUE.parts * CATALOGUE.depots), ...run('check', catalogue).figures],
  ];
  console.log(textTable(['history', 'series', 'CPU seconds', 'peak MB'], rows));
} finally {
  rmSync(folder, { recursive: true });
}
