import { basename } from 'node:path';
import { findHeader, HEADER_SEARCH_ROWS, vocabularyOf } from '../sheets/header.js';
import { wordOf } from '../sheets/header-words.js';
import { headOf, type Sheet } from '../sheets/sheet.js';
import type { DayFileKind } from './lines.js';

/** Words of a header or a title, without their accents. */
const SIGNS: readonly (readonly [DayFileKind, RegExp])[] = [
  ['sales', /^(sales?|sold|ventes?|vendue?s?|verkauf|verkaufe|ventas?|invoices?|factures?)$/],
  [
    'counts',
    /^(counts?|counted|stock ?take|physical|inventaire|comptage|comptee?s?|inventur|gezahlt|recuento)$/,
  ],
  ['receipts', /^(receipts|received|grn|receptions?|recue?s?|wareneingang|recepcion|recibida)$/],
];
/** A file of plain orders is customers' orders. */
const PURCHASE_ORDERS =
  /(purchase|open|supplier|vendor)orders?|openpos?|commandes(encours|fournisseurs?)|offenebestellungen|pedidos(pendientes|decompra)/;
/** A sales export may show the stock beside its quantity, so this tells only where there is no other. */
const STOCK = /^(stock|onhand|qtyonhand|inventory|bestand)$/;

function kindsNamedIn(text: string): DayFileKind[] {
  const words = text.split(/[^\p{L}\p{M}]+|(?<=\p{Ll})(?=\p{Lu})/u).map(wordOf);
  return SIGNS.filter(([, sign]) => words.some((word) => sign.test(word))).map(([kind]) => kind);
}

/** What a sheet holds, by the header of its quantities or else by its name. Sales if neither tells. */
export async function kindOf(fileName: string, sheet: Sheet): Promise<DayFileKind> {
  const rows = await headOf(sheet, HEADER_SEARCH_ROWS);
  if (rows.length === 0) return 'sales';
  const { supplier, outstanding } = findHeader(
    rows,
    vocabularyOf(['part', 'supplier', 'outstanding'], {}),
  ).columns;
  const titles = [basename(fileName), sheet.title];
  const isOfOrders =
    titles.some((title) => PURCHASE_ORDERS.test(wordOf(title))) ||
    (supplier !== undefined && outstanding !== undefined);
  if (isOfOrders && titles.every((title) => kindsNamedIn(title).length === 0)) return 'orders';
  const fields = ['part', 'site', 'date', 'counted', 'received', 'quantity'] as const;
  const { row, columns } = findHeader(rows, vocabularyOf(fields, {}));
  const headers = [columns.quantity, columns.counted, columns.received].map((at) =>
    String(row.cells[at ?? -1] ?? ''),
  );
  const named = [...headers, ...titles].map(kindsNamedIn).find(({ length }) => length === 1);
  if (named) return named[0];
  return columns.quantity === undefined && STOCK.test(wordOf(headers[1])) ? 'counts' : 'sales';
}
