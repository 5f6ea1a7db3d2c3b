import { sumOf } from '../../demand/history.js';
import { countOf, formatNumber } from '../../format.js';
import type { ListName } from '../../network/spec.js';
import type { ReadingOptions } from '../reading-options.js';
import { spoiltIdProblem } from '../sheets/doubtful-cells.js';
import { type Field, plainText } from '../sheets/header-words.js';
import type { Row } from '../sheets/sheet.js';
import { daysIn } from './days.js';
import { readItems } from './items.js';
import { readSupply } from './supply.js';
import type { Table, TableShape } from './table.js';

/** A row of the network's JSON, still unchecked, and the table's row that it came from. */
export interface Sourced {
  readonly row: Row;
  readonly value: Record<string, unknown>;
  /** The list that it belongs in, if not that of its table. */
  readonly list?: ListName;
}

/** The id that a cell means by a site or a part. */
export type Resolve = (kind: 'site' | 'part', text: string | undefined) => string | undefined;

export interface ListContext {
  readonly resolve: Resolve;
  readonly startDate?: string;
  readonly options: ReadingOptions;
}

interface ListReader extends TableShape {
  readonly read: (table: Table, context: ListContext) => Sourced[];
  /** What the rows come to. */
  readonly sumUp: (rows: readonly Sourced[]) => string;
}

const ROLES = {
  warehouse:
    'warehouse, central warehouse, central, hub, entrepot, entrepot central, zentrallager, almacen central',
  depot: 'depot, branch, store, agence, magasin, filiale, niederlassung, sucursal, delegacion, tienda',
};
const KINDS = {
  oem: 'oem, original, genuine, origine, originalteil',
  pattern: 'pattern, aftermarket, adaptable, nachbau, alternativo',
};
const KM_IN = [
  [/\b(m|met(er|re|ro)s?)\b/, 0.001],
  [/\b(mi|miles?|meilen|millas)\b/, 1.609344],
] as const;

const eachRow = (table: Table, valueOf: (row: Row) => Sourced['value']): Sourced[] =>
  table.rows.map((row) => ({ row, value: valueOf(row) }));

const numbersIn = (table: Table, row: Row, fields: readonly Field[]): Sourced['value'] =>
  Object.fromEntries(fields.map((field) => [field, table.number(row, field)]));

const totalOf = (rows: readonly Sourced[], field: string): string =>
  countOf(
    sumOf(rows, ({ value }) => Number(value[field] ?? 0)),
    'unit',
  );

const SUPPLY = {
  required: ['part', 'quantity'],
  optional: ['everyDays', 'firstDay', 'dueDay', 'outstanding', 'received'],
  numbers: ['quantity', 'outstanding', 'received'],
  hasStatus: true,
  sumUp(rows) {
    const [orders, lots] = [true, false].map((isOrder) =>
      rows.filter(({ list }) => Boolean(list) === isOrder),
    );
    const daily = sumOf(
      lots,
      ({ value }) => sumOf(value.quantities as number[], Number) / (value.quantities as number[]).length,
    );
    return [
      ...(lots.length || !orders.length
        ? [`repeating lots of ${countOf(lots.length, 'part')}, ${formatNumber(daily, 1)} units a day`]
        : []),
      ...(orders.length
        ? [`${countOf(orders.length, 'order')} that will arrive once, ${totalOf(orders, 'quantity')}`]
        : []),
    ].join('; ');
  },
} satisfies Omit<ListReader, 'read'>;

/** How each of a network's lists is read from its table. Sites and parts come first, as the others refer to them. */
export const LIST_READERS: Readonly<Record<ListName, ListReader>> = {
  sites: {
    required: ['id', 'role'],
    optional: ['name', 'lat', 'lon', 'x', 'y', 'capacity', 'overflowCost', 'shutOn'],
    numbers: ['lat', 'lon', 'x', 'y', 'capacity', 'overflowCost'],
    idAlias: 'site',
    read: (table, { options }) =>
      eachRow(table, (row) => ({
        id: idIn(table, row),
        role: table.choice(row, 'role', ROLES) ?? 'depot',
        name: table.text(row, 'name'),
        ...numbersIn(table, row, ['lat', 'lon', 'x', 'y', 'capacity', 'overflowCost']),
        shutOn: daysIn(table, row, 'shutOn', options),
      })),
    sumUp: ({ length }) => countOf(length, 'site'),
  },
  parts: {
    required: ['id'],
    optional: ['name', 'kind', 'size', 'price'],
    numbers: ['size', 'price'],
    idAlias: 'part',
    read: (table) =>
      eachRow(table, (row) => ({
        id: idIn(table, row),
        name: table.text(row, 'name'),
        kind: table.choice(row, 'kind', KINDS),
        ...numbersIn(table, row, ['size', 'price']),
      })),
    sumUp: ({ length }) => countOf(length, 'part'),
  },
  items: {
    required: ['site', 'part'],
    optional: ['stock', 'holdingCost', 'lostSaleCost', 'demand', 'variance'],
    numbers: ['stock', 'holdingCost', 'lostSaleCost', 'demand', 'variance'],
    fillsDown: ['site', 'part'],
    read: readItems,
    sumUp: (rows) => `${countOf(rows.length, 'item')}, ${totalOf(rows, 'stock')} in stock`,
  },
  substitutions: {
    required: ['substitute', 'for', 'unitCost'],
    numbers: ['unitCost'],
    read: (table, { resolve }) =>
      eachRow(table, (row) => ({
        substitute: resolve('part', table.text(row, 'substitute')),
        for: resolve('part', table.text(row, 'for')),
        unitCost: table.number(row, 'unitCost'),
      })),
    sumUp: ({ length }) => countOf(length, 'rule'),
  },
  supply: { ...SUPPLY, read: readSupply },
  openOrders: {
    ...SUPPLY,
    required: [...SUPPLY.required, 'dueDay'],
    optional: ['outstanding', 'received'],
    fillsDown: ['dueDay', 'part'],
    read: readSupply,
  },
  distances: {
    required: ['from', 'to', 'km'],
    numbers: ['km'],
    read(table, { resolve }) {
      const factor = KM_IN.find(([unit]) => unit.test(plainText(table.headerOf('km'))))?.[1];
      if (factor)
        table.warn(table.header, 'km', `read as ${factor < 1 ? 'metres' : 'miles'}, and turned into km`);
      return eachRow(table, (row) => {
        const distance = table.number(row, 'km');
        return {
          from: resolve('site', table.text(row, 'from')),
          to: resolve('site', table.text(row, 'to')),
          km: distance && factor ? Number((distance * factor).toPrecision(9)) : distance,
        };
      });
    },
    sumUp: ({ length }) => countOf(length, 'distance'),
  },
};

function idIn(table: Table, row: Row): string | undefined {
  const id = table.text(row, 'id');
  const problem = id && spoiltIdProblem(id);
  if (problem) table.warn(row, 'id', problem, 'spoilt');
  return id;
}
