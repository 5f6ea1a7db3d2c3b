import { sumOf } from '../../demand/history.js';
import { formatNumber } from '../../format.js';
import type { ReadingOptions } from '../reading-options.js';
import type { Entries } from './entries.js';

/** How long after a sale it may be taken back. */
const MAX_DAYS = 92;
/** Lines of different quantities are matched only when all are this many times the usual line. */
const LARGE_TIMES_USUAL = 4;

/**
 * Takes a negative line off the earlier sale that it undoes, where it is larger than the usual line or calls itself
 * a reversal. What stays negative is a customer's return. `dayOf` gives the day of each date text.
 */
export function cancelReversals(
  entries: Entries,
  dayOf: readonly number[],
  { onWarning }: ReadingOptions,
): void {
  const { quantity, row, scenario, depot, part, date } = entries;
  const keyAt = (at: number): string => `${scenario[at]} ${depot[at]} ${part[at]}`;
  const series = new Map<string, number[]>();
  const parts = new Set<number>();
  quantity.forEach((units, at) => {
    if (!(units < 0)) return;
    series.set(keyAt(at), []);
    parts.add(part[at]);
  });
  if (series.size === 0) return;
  quantity.forEach((units, at) => {
    if (units && parts.has(part[at])) series.get(keyAt(at))?.push(at);
  });
  const usualAnywhere = medianOf(quantity.filter((units) => units > 0));
  const undone: [reversal: number, sale: number][] = [];
  for (const members of series.values()) {
    const dayAt = (at: number): number => dayOf[date[at]];
    // Within a day, sales come first.
    members.sort((a, b) => dayAt(a) - dayAt(b) || quantity[b] - quantity[a]);
    const sales = members.map((at) => quantity[at]).filter((units) => units > 0);
    const usual = sales.length > 1 ? medianOf(sales) : usualAnywhere;
    members.forEach((at, position) => {
      const units = -quantity[at];
      if (units <= 0 || (units <= usual && !entries.reversals.has(row[at]))) return;
      let first = position;
      while (first > 0 && dayAt(at) - dayAt(members[first - 1]) <= MAX_DAYS) first--;
      const earlier = members.slice(first, position).reverse();
      const exact = earlier.find((sale) => quantity[sale] === units);
      if (exact === undefined && entries.mirrorsStruckLine(at)) {
        quantity[at] = 0;
        return entries.leftOut.add('the credit for a line that is left out', row[at]);
      }
      const isLarge = (amount: number): boolean => amount >= LARGE_TIMES_USUAL * usual;
      const large = isLarge(units) ? earlier.filter((sale) => isLarge(quantity[sale])) : [];
      const matches = exact === undefined ? large : [exact];
      if (sumOf(matches, (sale) => quantity[sale]) < units) return;
      for (const sale of matches) {
        const taken = Math.min(quantity[sale], -quantity[at]);
        quantity[sale] -= taken;
        quantity[at] += taken;
      }
      undone.push([at, matches[0]]);
    });
  }
  if (undone.length === 0) return;
  const [[at, sale]] = undone;
  const others = undone.length > 1 ? ` (and ${formatNumber(undone.length - 1)} more)` : '';
  onWarning?.(
    entries.fault(at, `a reversal or a large return: it is taken off the sale in row ${row[sale]}${others}`),
  );
  entries.notes.push(`Reversals taken off their sales: ${formatNumber(undone.length)}.`);
}

/** The lower of two middles. */
function medianOf(values: readonly number[]): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1] ?? 0;
}
