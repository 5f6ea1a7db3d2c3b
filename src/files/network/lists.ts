import { lawOf } from '../../demand/families.js';
import { type DemandLaw, MAX_MEAN_DEMAND, NO_DEMAND } from '../../demand/law.js';
import { formatNumber } from '../../format.js';
import { type ListName, MAX_CYCLE_DAYS, MAX_UNITS } from '../../network/spec.js';
import type { Field } from '../sheets/header-words.js';
import type { Row } from '../sheets/sheet.js';
import type { Table, TableShape } from './table.js';

/** A row of the network's JSON, still unchecked, and the table's row that it came from. */
export interface Sourced {
  readonly row: Row;
  readonly value: Record<string, unknown>;
}

/** The id that a cell means by a site or a part. */
export type Resolve = (kind: 'site' | 'part', text: string | undefined) => string | undefined;

interface ListReader extends TableShape {
  readonly read: (table: Table, resolve: Resolve) => Sourced[];
}

const ROLES = {
  warehouse: 'warehouse, central warehouse, central, hub, entrepot, entrepot central',
  depot: 'depot, branch, store, agence, magasin',
};
const KINDS = { oem: 'oem, original, genuine, origine', pattern: 'pattern, aftermarket, adaptable' };

const eachRow = (table: Table, valueOf: (row: Row) => Sourced['value']): Sourced[] =>
  table.rows.map((row) => ({ row, value: valueOf(row) }));

const numbersIn = (table: Table, row: Row, fields: readonly Field[]): Sourced['value'] =>
  Object.fromEntries(fields.map((field) => [field, table.number(row, field)]));

/** How each of a network's lists is read from its table. Sites and parts come first, as the others refer to them. */
export const LIST_READERS: Readonly<Record<ListName, ListReader>> = {
  sites: {
    required: ['id', 'role'],
    optional: ['name', 'lat', 'lon', 'x', 'y', 'capacity', 'overflowCost'],
    numbers: ['lat', 'lon', 'x', 'y', 'capacity', 'overflowCost'],
    idAlias: 'site',
    read: (table) =>
      eachRow(table, (row) => ({
        id: table.text(row, 'id'),
        role: table.choice(row, 'role', ROLES) ?? 'depot',
        name: table.text(row, 'name'),
        ...numbersIn(table, row, ['lat', 'lon', 'x', 'y', 'capacity', 'overflowCost']),
      })),
  },
  parts: {
    required: ['id'],
    optional: ['name', 'kind', 'size', 'price'],
    numbers: ['size', 'price'],
    idAlias: 'part',
    read: (table) =>
      eachRow(table, (row) => ({
        id: table.text(row, 'id'),
        name: table.text(row, 'name'),
        kind: table.choice(row, 'kind', KINDS),
        ...numbersIn(table, row, ['size', 'price']),
      })),
  },
  items: {
    required: ['site', 'part'],
    optional: ['stock', 'holdingCost', 'lostSaleCost', 'demand', 'variance'],
    numbers: ['stock', 'holdingCost', 'lostSaleCost', 'demand', 'variance'],
    read: (table, resolve) =>
      eachRow(table, (row) => ({
        site: resolve('site', table.text(row, 'site')),
        part: resolve('part', table.text(row, 'part')),
        ...numbersIn(table, row, ['stock', 'holdingCost', 'lostSaleCost']),
        demand: lawIn(table, row),
      })),
  },
  substitutions: {
    required: ['substitute', 'for', 'unitCost'],
    numbers: ['unitCost'],
    read: (table, resolve) =>
      eachRow(table, (row) => ({
        substitute: resolve('part', table.text(row, 'substitute')),
        for: resolve('part', table.text(row, 'for')),
        unitCost: table.number(row, 'unitCost'),
      })),
  },
  supply: {
    required: ['part', 'quantity'],
    optional: ['everyDays', 'firstDay'],
    numbers: ['quantity'],
    read: readSupply,
  },
  distances: {
    required: ['from', 'to', 'km'],
    numbers: ['km'],
    read: (table, resolve) =>
      eachRow(table, (row) => ({
        from: resolve('site', table.text(row, 'from')),
        to: resolve('site', table.text(row, 'to')),
        km: table.number(row, 'km'),
      })),
  },
};

/** Poisson from a daily mean alone; with a variance, the law that has both. */
function lawIn(table: Table, row: Row): DemandLaw | undefined {
  const mean = table.number(row, 'demand');
  const variance = table.number(row, 'variance') ?? mean;
  if (mean === undefined || variance === undefined) return undefined;
  if (mean < 0 || mean > MAX_MEAN_DEMAND) {
    return table.refuse(
      row,
      'demand',
      `must be from 0 to ${formatNumber(MAX_MEAN_DEMAND)} units a day, not ${mean}`,
    );
  }
  if (variance < 0) return table.refuse(row, 'variance', `must be at least 0, not ${variance}`);
  if (mean === 0) return NO_DEMAND;
  if (variance === 0 && Number.isInteger(mean)) return { kind: 'constant', quantity: mean };
  return lawOf(
    variance > mean ? 'negative-binomial' : variance < mean ? 'narrow' : 'poisson',
    mean,
    variance / mean,
  );
}

/** Each row is a lot that arrives at a fixed interval. A part's lots are laid over one another. */
function readSupply(table: Table, resolve: Resolve): Sourced[] {
  const byPart = new Map<string | undefined, { row: Row; quantities: number[] }>();
  for (const row of table.rows) {
    const whole = (field: Field, least: number, most: number, fallback?: number): number | undefined => {
      const value = table.number(row, field) ?? fallback ?? NaN;
      if (Number.isInteger(value) && value >= least && value <= most) return value;
      return table.refuse(row, field, `must be a whole number from ${least} to ${formatNumber(most)}`);
    };
    const quantity = whole('quantity', 0, MAX_UNITS) ?? 0;
    const interval = whole('everyDays', 1, MAX_CYCLE_DAYS, 1) ?? MAX_CYCLE_DAYS;
    const firstDay = whole('firstDay', 1, interval, 1) ?? 1;
    const part = resolve('part', table.text(row, 'part'));
    const earlier = byPart.get(part) ?? { row, quantities: [0] };
    let length = interval;
    while (length % earlier.quantities.length !== 0) length += interval;
    if (length > MAX_CYCLE_DAYS) {
      table.refuse(
        row,
        'everyDays',
        `this part's intervals must fall in step within ${formatNumber(MAX_CYCLE_DAYS)} days`,
      );
      continue;
    }
    const arrivals = (offset: number): number => (offset % interval === firstDay - 1 ? quantity : 0);
    const quantities = Array.from(
      { length },
      (_, at) => earlier.quantities[at % earlier.quantities.length] + arrivals(at),
    );
    byPart.set(part, { row: earlier.row, quantities });
  }
  return [...byPart].map(([part, { row, quantities }]) => ({ row, value: { part, quantities } }));
}
