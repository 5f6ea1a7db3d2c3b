import { formatNumber } from '../../format.js';
import type { Reading } from '../reading-options.js';
import { describeColumns } from '../sheets/header.js';
import { columnLetters, quoted } from '../sheets/sheet.js';
import type { Entries } from './entries.js';

/** How a sheet of demand was understood. `outcome` says what was made of its rows. */
export function readingOf(entries: Entries, outcome: readonly string[]): Reading {
  const { sheet, layout, filter, leftOut, notes } = entries;
  const { header, columns, extra, across, valueColumns, measure } = layout;
  const span = `${columnLetters(valueColumns[0])} to ${columnLetters(valueColumns.at(-1)!)}`;
  const more = [
    ...(across
      ? [
          `${formatNumber(valueColumns.length)} ${across === 'date' ? 'period' : across}s from columns ${span}`,
        ]
      : []),
    ...(layout.depots && across === 'date' ? ['depot from the header above them'] : []),
    ...(measure ? [`quantity from ${quoted(measure.name)}`] : []),
    ...filter.columns.map((column) => `rows chosen by ${quoted(header.cells[column])}`),
  ];
  const lines = [
    ...describeColumns(header, { ...columns, ...extra }, entries.unread, more),
    ...filter.passed(),
    ...notes,
    ...leftOut.lines().map((line) => `Left out, being ${line}.`),
    ...outcome,
  ];
  return { where: sheet.label, lines };
}
