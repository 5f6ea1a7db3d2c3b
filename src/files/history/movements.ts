import { formatNumber } from '../../format.js';
import { InputError } from '../../input-error.js';
import { someOf } from '../../network/checks/finding.js';
import type { ReadingOptions } from '../reading-options.js';
import { headerWordOf, wordsIn } from '../sheets/header-words.js';
import { figureOf } from '../sheets/numbers.js';
import { type Cell, placeOf, quoted } from '../sheets/sheet.js';
import { valuesAskedFor } from '../sheets/status.js';
import type { Entries } from './entries.js';
import { isCustomers, type MovementKind, movementKindOf } from './movement-kinds.js';

/** These may as well head the type of a part or of a customer. */
const VAGUE_HEADERS = wordsIn('type, typ, art, tipo');
const RECEIPT = 'a receipt';

/** Leaves each entry positive for a sale and negative for a return, and drops those that are neither. */
export function readMovements(entries: Entries, options: ReadingOptions): void {
  const { quantity, extra } = entries;
  if (extra.from && extra.to) return readMoves(entries, extra.from, extra.to);
  const kinds = kindsOf(entries, options);
  const kindAt = (at: number): MovementKind => kinds.get(extra.movement?.[at]) ?? 'unknown';
  const isLedger = areSalesNegative(entries, kindAt, options);
  if (isLedger) entries.notes.push('Sales are negative, as in a stock ledger.');
  entries.drop((at) => {
    const kind = kindAt(at);
    if (kind === 'other') return `of type ${quoted(extra.movement![at])}`;
    const inflow = quantity[at] ? 0 : figureOf(extra.inflow?.[at]);
    if (inflow && kind === 'unknown') return RECEIPT;
    if (isLedger && kind === 'unknown' && quantity[at] > 0) return RECEIPT;
    if (inflow) quantity[at] = -Math.abs(inflow);
    else if (kind === 'return' || kind === 'reversal') quantity[at] = 0 - Math.abs(quantity[at]);
    else if (isLedger) quantity[at] = 0 - quantity[at];
    if (kind === 'reversal') entries.reversals.add(entries.row[at]);
    return undefined;
  });
  nameTypes(entries, kinds, isLedger || extra.inflow !== undefined, options);
}

/** A move to the customers is a sale by the place that it comes from, and a move back is a return. */
function readMoves(entries: Entries, from: readonly Cell[], to: readonly Cell[]): void {
  const { quantity, depot, texts, row, layout, hasDepots } = entries;
  entries.notes.push('Moves to the customers are sales, and moves from them returns.');
  entries.hasDepots = true;
  entries.drop((at) => {
    const isSale = isCustomers(to[at]);
    if (isSale === isCustomers(from[at])) return 'a move that is not to or from the customers';
    quantity[at] = isSale ? Math.abs(quantity[at]) : 0 - Math.abs(quantity[at]);
    const [place, column] = isSale ? [from[at], layout.extra.from] : [to[at], layout.extra.to];
    if (!hasDepots) depot[at] = texts.depot.numberOf(String(place ?? ''), row[at], column);
    return undefined;
  });
}

/** The kind of each type that the sheet has; none if its column turns out to be about something else. */
function kindsOf({ layout, extra }: Entries, { only }: ReadingOptions): Map<Cell, MovementKind> {
  const column = layout.extra.movement;
  if (column === undefined) return new Map();
  const header = headerWordOf(layout.header.cells[column]);
  const isAskedFor = valuesAskedFor(layout.header, only).has(column);
  const kinds = new Map<Cell, MovementKind>();
  for (const type of new Set(extra.movement)) {
    const kind = movementKindOf(type, layout.header.cells[column]);
    kinds.set(type, isAskedFor && (kind === 'other' || kind === 'unknown') ? 'sale' : kind);
  }
  const isTelling = [...kinds.values()].some((kind) => kind !== 'other' && kind !== 'unknown');
  return isTelling || !VAGUE_HEADERS.includes(header) ? kinds : new Map<Cell, MovementKind>();
}

/** The lines that say they are sales settle the sign. Without any, many negatives could be returns or issues. */
function areSalesNegative(
  entries: Entries,
  kindAt: (at: number) => MovementKind,
  { sales }: ReadingOptions,
): boolean {
  if (sales) return sales === 'negative';
  const counts = { sale: [0, 0], unknown: [0, 0], other: [0, 0], return: [0, 0] };
  const alike = { ...counts, order: counts.sale, reversal: counts.return };
  entries.quantity.forEach((units, at) => {
    if (units) alike[kindAt(at)][Number(units < 0)]++;
  });
  const hasOthers = counts.other[0] > 0 || counts.unknown[0] > 0;
  if (counts.sale[0] + counts.sale[1] > 0)
    return counts.sale[1] > counts.sale[0] && (counts.sale[1] > 1 || hasOthers);
  const [positive, negative] = counts.unknown;
  if (entries.extra.inflow) return negative > positive;
  if (!(negative >= 3 && negative > positive) && !(negative >= 5 && 2 * negative >= positive)) return false;
  const message =
    `${formatNumber(negative)} of ${formatNumber(negative + positive)} quantities are negative, as the issues in a stock ledger are; ` +
    'set --sales negative to read those as the sales, or --sales positive if they are returns';
  const first = entries.quantity.findIndex((units) => units < 0);
  throw new InputError(`${entries.sheet.label} looks like a stock ledger.`, [entries.fault(first, message)]);
}

/** Says which types count as sales, and warns where that is a guess. */
function nameTypes(
  entries: Entries,
  kinds: ReadonlyMap<Cell, MovementKind>,
  isLedger: boolean,
  { onWarning }: ReadingOptions,
): void {
  const { sheet, layout, extra } = entries;
  const column = layout.extra.movement;
  if (column === undefined) return;
  const header = layout.header.cells[column];
  const counted = [...new Set(extra.movement)].filter((type) => type !== undefined);
  const ofKind = (...wanted: MovementKind[]): string[] =>
    counted.filter((type) => wanted.includes(kinds.get(type) ?? 'unknown')).map(quoted);
  const [orders, sales, unknown, returns] = [
    ofKind('order'),
    ofKind('sale'),
    ofKind('unknown'),
    ofKind('return', 'reversal'),
  ];
  const all = [...sales, ...orders, ...unknown];
  if (all.length) entries.notes.push(`Counted as sales, by ${quoted(header)}: ${someOf(all, 8)}.`);
  if (returns.length) entries.notes.push(`Counted as returns: ${someOf(returns, 8)}.`);
  const isDelivery = (type: string): boolean => /deliver|shipment|livraison|liefer|albar|entrega/i.test(type);
  const stages = [
    orders,
    sales.filter(isDelivery),
    sales.filter((type) => /invoice|factur|rechnung/i.test(type)),
  ];
  const warn = (doubt: string): void =>
    onWarning?.({
      where: placeOf(sheet, layout.header.number, column, header),
      message: `${doubt}; choose the types that count with --only ${quoted(`${header}=VALUE`)}`,
    });
  // A ledger lists what moved stock, which a sale does once.
  if (!isLedger && stages.filter(({ length }) => length).length > 1)
    warn(`${someOf(stages.flat(), 6)} all count, so a sale that has a line of each counts again`);
  if ((kinds.size > 0 || isLedger) && unknown.length > 0 && all.length > 1)
    warn(`counted as sales: ${someOf(unknown, 8)}`);
}
