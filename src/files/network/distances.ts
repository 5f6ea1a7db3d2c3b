import { plainText } from '../sheets/header-words.js';
import { type Cell, quoted, type Row } from '../sheets/sheet.js';
import type { ListContext, Sourced } from './lists.js';
import type { Table } from './table.js';

const LENGTHS = [
  { name: 'km', words: /\b(kms?|kilomet(er|re|ro)s?)\b/, km: 1 },
  { name: 'metres', words: /\b(m|met(er|re|ro)s?)\b/, km: 0.001 },
  { name: 'miles', words: /\b(mi|miles?|meilen|millas)\b/, km: 1.609344 },
];

const lengthIn = (cell: Cell): (typeof LENGTHS)[number] | undefined =>
  LENGTHS.find(({ words }) => words.test(plainText(cell)));

export function readDistances(table: Table, { resolve }: ListContext): Sourced[] {
  return table.rows.map((row) => ({
    row,
    value: {
      from: resolve('site', table.text(row, 'from')),
      to: resolve('site', table.text(row, 'to')),
      km: kmIn(table, row),
    },
  }));
}

/** The unit may follow the figure, have a column, or stand in the header. */
function kmIn(table: Table, row: Row): number | undefined {
  const [, figure, suffix] = /^(.*\d) ?(\p{L}+)$/u.exec(String(table.cell(row, 'km'))) ?? [];
  const [own, unit] = [lengthIn(suffix), table.cell(row, 'unit')];
  if (unit !== undefined && !lengthIn(unit))
    return table.refuse(row, 'unit', `must be km, m or miles, not ${quoted(unit)}`);
  const distance = table.number(row, 'km', own && figure);
  const ofRow = own ?? lengthIn(unit);
  const length = ofRow ?? lengthIn(table.headerOf('km'));
  if (distance === undefined || !length || length.km === 1) return distance;
  table.warn(ofRow ? row : table.header, 'km', `read as ${length.name}, and turned into km`);
  return Number((distance * length.km).toPrecision(9));
}
