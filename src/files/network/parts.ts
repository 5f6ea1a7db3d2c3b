import { formatNumber } from '../../format.js';
import { someOf } from '../../network/checks/finding.js';
import { unknownId } from '../../network/unknown-id.js';
import { idMatcher } from '../sheets/id-matcher.js';
import { isBlank } from '../sheets/numbers.js';
import { quoted, type Row, textOf } from '../sheets/sheet.js';
import { termsIn } from './buying.js';
import { idIn } from './cells.js';
import type { ListContext, Sourced } from './lists.js';
import type { Table } from './table.js';

export const KINDS = {
  oem: 'oem, oe, original, genuine, origine, originalteil',
  pattern: 'pattern, aftermarket, adaptable, nachbau, alternativo',
};

export function readParts(table: Table, context: ListContext): Sourced[] {
  const parts = table.rows.map((row) => ({ id: idIn(table, row), name: table.text(row, 'name') }));
  const successors = successorsIn(table, parts);
  warnOfCurrencies(table);
  const listed = table.rows.map((row, at) => ({
    row,
    value: {
      ...parts[at],
      kind: table.choice(row, 'kind', KINDS),
      size: table.number(row, 'size'),
      price: priceIn(table, row),
      class: labelIn(table, row, 'class'),
      waitDays: table.number(row, 'waitDays'),
      replacedBy: successors[at],
    },
  }));
  if (context.partsHaveTerms)
    return [...listed, ...table.rows.flatMap((row, at) => termsIn(table, row, parts[at].id, context))];
  if (table.has('supplier'))
    table.warn(
      table.header,
      'supplier',
      'not read: terms are taken from here only with a table of suppliers and none of sourcing',
    );
  return listed;
}

/** SAP prices a cheap part by the hundred. */
function priceIn(table: Table, row: Row): number | undefined {
  const faultCount = table.faults.length;
  const price = table.number(row, 'price');
  // A price that is at fault must not be called missing at each of its items as well.
  if (price === undefined) return table.faults.length > faultCount ? 0 : undefined;
  const units = /^\d/.test(textOf(table.cell(row, 'priceUnit'))) ? table.number(row, 'priceUnit') : 1;
  return price / (units || 1);
}

function warnOfCurrencies(table: Table): void {
  const currencies = new Set(table.rows.map((row) => textOf(table.cell(row, 'currency')).toUpperCase()));
  currencies.delete('');
  const message = `prices are in ${someOf([...currencies].map(quoted))}, and none is converted; give all in one currency`;
  if (currencies.size > 1) table.warn(table.header, 'currency', message);
}

/** Exports fill an empty field with a dash or `NULL`, and a lookup that finds nothing gives `#N/A`. */
function labelIn(table: Table, row: Row, field: 'class' | 'replacedBy'): string | undefined {
  const cell = table.cell(row, field);
  return isBlank(cell) || /^[-–—]+$/.test(String(cell)) ? undefined : table.text(row, field);
}

/** An ERP may name a current part as its own successor, or one that the network leaves out. */
function successorsIn(
  table: Table,
  parts: readonly { id?: string; name?: string }[],
): (string | undefined)[] {
  if (!table.has('replacedBy')) return [];
  const known = parts.flatMap(({ id, name }) => (id ? { id, name } : []));
  const idOf = idMatcher(known);
  const strangers: Row[] = [];
  const successors = table.rows.map((row, at) => {
    const text = labelIn(table, row, 'replacedBy');
    const id = text && idOf(text);
    if (text && !id && text !== '0') strangers.push(row);
    return id === parts[at].id ? undefined : id;
  });
  if (strangers.length) {
    const problem = unknownId(
      'part',
      table.text(strangers[0], 'replacedBy')!,
      known.map(({ id }) => id),
    );
    const others = strangers.length > 1 ? ` (and ${formatNumber(strangers.length - 1)} more)` : '';
    table.warn(strangers[0], 'replacedBy', `not read, so the part stays current${others}: ${problem}`);
  }
  return successors;
}
