import type { ReadingOptions } from '../reading-options.js';
import { NOTE_OR_TOTAL } from '../sheets/outline.js';
import { quoted } from '../sheets/sheet.js';
import { isSummaryLabel, mayBeTotal } from '../sheets/totals.js';
import type { Entries } from './entries.js';

type Key = 'depot' | 'part';

/** Sums that must agree before chance is ruled out, where no label speaks for a total or it has a single term. */
const CONVINCING_SUMS = 3;

/**
 * Leaves out the depots, parts and dates that are totals of the others. `All branches` can be nothing else; `ALL` or
 * `Company` is one if the figures agree. A depot or part with an ordinary name only draws a warning if they do.
 */
export function dropTotalSeries(entries: Entries, { onWarning }: ReadingOptions): void {
  const { texts, layout } = entries;
  const labelled = {
    depot: texts.depot.list.map(mayBeTotal),
    part: texts.part.list.map(mayBeTotal),
    date: texts.date.list.map(mayBeTotal),
  };
  const totals = { depot: new Set<number>(), part: new Set<number>() };
  for (const key of ['depot', 'part'] as const) {
    const { list } = texts[key];
    if (list.length < 2 || layout.across === key) continue;
    const units = unitsBy(entries, key, labelled);
    const half = units.reduce((sum, each, at) => sum + (labelled[key][at] ? 0 : each), 0) / 2;
    list.forEach((text, at) => {
      const warn = (doubt: string): void =>
        onWarning?.(
          texts[key].fault(
            at,
            `${quoted(text)} counts as a ${key}, but ${doubt}; if it is one, delete its rows`,
          ),
        );
      if (!labelled[key][at]) {
        const isSum = units[at] > 0 && list.length > 2 && isNear(units[at], half);
        if (isSum && sumsOf(entries, key, at, labelled).varied >= CONVINCING_SUMS)
          warn('is always the total of the others');
        return;
      }
      if (isSummaryLabel(text) || units[at] === 0) return void totals[key].add(at);
      const { agreeing, varied } = sumsOf(entries, key, at, labelled);
      if (varied > 0 || agreeing >= CONVINCING_SUMS) totals[key].add(at);
      else warn('is named like a total');
    });
  }
  const { depot, part, date } = entries;
  const isTotal = (at: number): boolean =>
    totals.depot.has(depot[at]) || totals.part.has(part[at]) || labelled.date[date[at]];
  if (totals.depot.size + totals.part.size > 0 || labelled.date.includes(true))
    entries.drop((at) => (isTotal(at) ? NOTE_OR_TOTAL : undefined));
}

type Labelled = Readonly<Record<Key | 'date', readonly boolean[]>>;

const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6;

/** Visits the quantities that are not in a margin of the other keys. */
function forEachInner(
  entries: Entries,
  key: Key,
  labelled: Labelled,
  visit: (at: number, units: number) => void,
): void {
  const other = key === 'depot' ? 'part' : 'depot';
  const isMargin = labelled[other].includes(false) ? labelled[other] : [];
  entries.quantity.forEach((units, at) => {
    if (units && !isMargin[entries[other][at]] && !labelled.date[entries.date[at]]) visit(at, units);
  });
}

function unitsBy(entries: Entries, key: Key, labelled: Labelled): number[] {
  const sums = entries.texts[key].list.map(() => 0);
  forEachInner(entries, key, labelled, (at, units) => (sums[entries[key][at]] += units));
  return sums;
}

/**
 * If `candidate` is everywhere the sum of the others: in how many places, and how many different sums of several
 * terms there are among them. Else both are 0.
 */
function sumsOf(
  entries: Entries,
  key: Key,
  candidate: number,
  labelled: Labelled,
): { agreeing: number; varied: number } {
  const others = entries[key === 'depot' ? 'part' : 'depot'];
  // Each depot's block of columns lists the dates again.
  const numbers = new Map(entries.texts.date.list.map((text, at) => [text, at]));
  const dates = entries.texts.date.list.map((text) => numbers.get(text)!);
  const places = new Map<number, { own: number; rest: number; terms: number }>();
  forEachInner(entries, key, labelled, (at, units) => {
    const id = others[at] * dates.length + dates[entries.date[at]];
    const place = places.get(id) ?? places.set(id, { own: 0, rest: 0, terms: 0 }).get(id)!;
    if (entries[key][at] === candidate) place.own += units;
    else if (!labelled[key][entries[key][at]])
      [place.rest, place.terms] = [place.rest + units, place.terms + 1];
  });
  const all = [...places.values()];
  if (!all.every(({ own, rest }) => isNear(own, rest))) return { agreeing: 0, varied: 0 };
  return {
    agreeing: all.length,
    varied: new Set(all.flatMap(({ own, terms }) => (terms > 1 ? own : []))).size,
  };
}
