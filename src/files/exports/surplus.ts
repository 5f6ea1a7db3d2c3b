import type { Network } from '../../network/network.js';
import type { Surplus } from '../../policies/explain/surplus.js';
import { csvBytes, type OutputSheet, workbookBytes } from '../sheets/write-sheets.js';
import { type ExportedFile, exportedFile } from './index.js';

/** The excess and dead stock on the morning of `day`. */
export async function surplusFile(
  network: Network,
  day: number,
  rows: readonly Surplus[],
  format: 'csv' | 'xlsx',
): Promise<ExportedFile> {
  const sheet = surplusSheet(network, rows);
  return exportedFile(
    'surplus',
    format,
    { network, day },
    format === 'csv' ? csvBytes(sheet) : await workbookBytes([sheet]),
  );
}

function surplusSheet({ sites, parts }: Network, rows: readonly Surplus[]): OutputSheet {
  const rounded = (amount: number): number => Math.round(100 * amount) / 100;
  return {
    title: 'Surplus',
    header: [
      'kind',
      'site',
      'part',
      'name',
      'stock',
      'units',
      'value',
      'holdingCostAYear',
      'salesAYear',
      'wantedAt',
    ],
    rows: rows.map((row) => [
      row.kind,
      sites[row.site].id,
      parts[row.part].id,
      parts[row.part].name ?? '',
      row.stock,
      row.units,
      row.value === undefined ? '' : rounded(row.value),
      rounded(row.holdingCostAYear),
      rounded(row.salesAYear),
      sites[row.wantedAt ?? -1]?.id ?? '',
    ]),
  };
}
