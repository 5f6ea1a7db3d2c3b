import { type History, sumOf } from '../../demand/history.js';
import type { Oddity } from '../../demand/oddity.js';
import { historyUntil, screenHistory } from '../../demand/screen.js';
import { countOf, formatNumber } from '../../format.js';
import type { Fault } from '../../input-error.js';
import { epochDayOf, weekdayOf } from '../../network/calendar.js';
import type { ReadingOptions } from '../reading-options.js';
import { readingOf } from './describe.js';
import type { ReadHistory } from './history-of.js';
import { spanLabel, startOf } from './timeline.js';

const WARNINGS_OF_A_KIND = 5;
const KIND_NAMES = {
  closures: 'closures',
  launches: 'periods before a launch',
  'one-offs': 'one-off orders',
};

const unitsIn = ({ series }: History): number =>
  sumOf(series, ({ quantities }) => sumOf(quantities, (units) => units || 0));

/** What laws are fitted on: the history before `startDate`, without its oddities. It says how the sheet was understood. */
export function historyToFit(read: ReadHistory, options: ReadingOptions, startDate?: string): History {
  const past = beforeStart(read, options, startDate);
  const { history, oddities } = screenHistory(past, options.keep);
  const { entries, timeline } = read.source;
  const periods = ({ periodCount }: History): string =>
    `${spanLabel(timeline, 0, periodCount)} (${countOf(periodCount, read.unit)})`;
  const leftOut =
    past === read
      ? []
      : [`${spanLabel(timeline, past.periodCount, read.periodCount)}, from the start date on`];
  for (const [kind, name] of Object.entries(KIND_NAMES)) {
    const found = oddities.filter((oddity) => oddity.kind === kind);
    for (const oddity of found.slice(0, WARNINGS_OF_A_KIND)) options.onWarning?.(warningOf(oddity, read));
    const more = `${formatNumber(found.length - WARNINGS_OF_A_KIND)} more cases of ${name} are left out of the fit`;
    if (found.length > WARNINGS_OF_A_KIND) options.onWarning?.({ where: entries.sheet.label, message: more });
    if (found.length) leftOut.push(`${name} (${formatNumber(found.length)})`);
  }
  const selling = read.series.filter(({ quantities }) => quantities.some(Boolean));
  const distinct = (key: 'depot' | 'part'): string =>
    countOf(new Set(selling.map((each) => each[key])).size, key);
  options.onRead?.(
    readingOf(entries, [
      `Period: ${periods(read)}.`,
      `Total: ${countOf(unitsIn({ ...read, series: read.sold ?? read.series }), 'unit')} of ${distinct('part')} at ${distinct('depot')}.`,
      ...(leftOut.length
        ? [`Left out of the fit: ${leftOut.join('; ')}. ${countOf(unitsIn(history), 'unit')} remain.`]
        : []),
    ]),
  );
  return history;
}

/** A report for the whole year shows the months to come as 0, and the running one in part. */
function beforeStart(read: ReadHistory, { keep, onWarning }: ReadingOptions, startDate?: string): History {
  const { entries, timeline } = read.source;
  if (startDate === undefined || timeline.earliestDay === undefined || keep?.includes('later')) return read;
  // A week that is dated by another day than Monday may be dated by its last.
  const isDatedByEnd = read.unit === 'week' && weekdayOf(timeline.earliestDay) !== 0;
  const endOf = (period: number): number =>
    isDatedByEnd ? startOf(timeline, period)! + 1 : startOf(timeline, period + 1)!;
  let count = read.periodCount;
  while (count > 0 && endOf(count - 1) > epochDayOf(startDate)) count--;
  if (count === read.periodCount) return read;
  const where = entries.sheet.label;
  if (count === 0) {
    onWarning?.({
      where,
      message: `all of it is used, though none ends before the start date, ${startDate}; is that date right?`,
    });
    return read;
  }
  const past = historyUntil(read, count);
  const what = `${spanLabel(timeline, count, read.periodCount)} (${countOf(read.periodCount - count, read.unit)}, ${countOf(unitsIn(read) - unitsIn(past), 'unit')})`;
  onWarning?.({
    where,
    message: `left out, being on or after the start date of ${startDate}: ${what}; move that date, or set --keep later`,
  });
  return past;
}

function warningOf({ kind, depot, part, from, to }: Oddity, { source, unit }: ReadHistory): Fault {
  const { entries, timeline, ids } = source;
  const where = entries.sheet.label;
  const whose = [part && `of ${part}`, depot && `at ${depot}`].filter(Boolean).join(' ') || 'anywhere';
  const span = `${spanLabel(timeline, from, to)} (${countOf(to - from, unit)})`;
  const outcome = `left out of the fit; to count it, set --keep ${kind}`;
  if (kind === 'closures')
    return {
      where,
      message: `no sale ${whose} in ${span}: this gap is taken for a closure or missing data, and ${outcome}`,
    };
  if (kind === 'launches')
    return {
      where,
      message: `no sale ${whose} in ${span}: this is taken for the time before a launch, and ${outcome}`,
    };
  let largest = -1;
  entries.quantity.forEach((units, at) => {
    const isMember =
      timeline.periodOf[entries.date[at]] === from &&
      ids.part[entries.part[at]] === part &&
      ids.depot[entries.depot[at]] === depot;
    if (isMember && units > (entries.quantity[largest] ?? 0)) largest = at;
  });
  const units = formatNumber(entries.quantity[largest]);
  return entries.fault(
    largest,
    `${units} ${whose} dwarfs every other sale: this ${unit} is taken for a one-off order, and ${outcome}`,
  );
}
