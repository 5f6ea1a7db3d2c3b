import type { ReadingOptions } from '../reading-options.js';
import { placeOf } from '../sheets/sheet.js';
import type { Entries } from './entries.js';

/** Two customers may buy the same few things. Within one day they may even buy the same kit. */
const MIN_RUN = { overDays: 6, inOneDay: 25 };
/** In a longer sheet only some rows are remembered, and a run is found from the first of those. */
const MAX_REMEMBERED = 100_000;

/** Warns of a run of rows that repeats an earlier one, as when two exports that overlap are pasted together. */
export function warnOfOverlap(entries: Entries, { onWarning }: ReadingOptions): void {
  const { sheet, layout, texts, scenario, depot, part, date, quantity, row } = entries;
  if (layout.across) return;
  const isAlike = (a: number, b: number): boolean =>
    part[a] === part[b] &&
    date[a] === date[b] &&
    depot[a] === depot[b] &&
    quantity[a] === quantity[b] &&
    scenario[a] === scenario[b];
  const stride = Math.ceil(row.length / MAX_REMEMBERED);
  const firsts = new Map<number, number>();
  for (let at = 0; at < row.length; at++) {
    const key = (part[at] * texts.depot.list.length + depot[at]) * texts.date.list.length + date[at];
    const first = firsts.get(key);
    if (first === undefined) {
      if (at % stride === 0) firsts.set(key, at);
      continue;
    }
    let length = 0;
    while (first + length < at && isAlike(first + length, at + length)) length++;
    if (length < MIN_RUN.overDays) continue;
    const distinct = (list: readonly number[]): number => new Set(list.slice(at, at + length)).size;
    if (distinct(date) > 1 || distinct(part) >= MIN_RUN.inOneDay) {
      const [last, earlier] = [row[at + length - 1], `${row[first]} to ${row[first + length - 1]}`];
      const message = `the rows from here to ${last} repeat rows ${earlier}, and count again; if two exports overlap, delete them`;
      return onWarning?.({ where: placeOf(sheet, row[at]), message });
    }
    at += length - 1;
  }
}
