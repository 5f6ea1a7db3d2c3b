import { formatNumber } from '../../format.js';
import { type Fault, InputError } from '../../input-error.js';
import { dateOfEpochDay, epochDayOf } from '../../network/calendar.js';
import type { ReadingOptions } from '../reading-options.js';
import { type Moment, momentsOf, type Unit } from '../sheets/dates.js';
import { unclearColumns } from '../sheets/header.js';
import { placeOf, quoted } from '../sheets/sheet.js';
import type { Entries } from './entries.js';

export const DAYS_IN: Readonly<Record<Unit, number>> = { day: 1, week: 7, month: 365.25 / 12 };
export const MAX_PERIODS = 30_000;
/** A stretch with no row at all is doubtful when it is this long, and longer than the rest of the history. */
const LONG_GAP = 30;

/** A history's dates as evenly spaced periods. */
export interface Timeline {
  readonly unit: Unit;
  readonly periodCount: number;
  /** The period, from 0, of each of the entries' date texts. */
  readonly periodOf: readonly number[];
  /** In days since 1970, where the history has dates: the earliest of them. */
  readonly earliestDay?: number;
  /** Where it has none, the number of period 0. */
  readonly firstNumber: number;
}

/** The first day of a period, in days since 1970; undefined without dates. */
export function startOf({ unit, earliestDay }: Timeline, period: number): number | undefined {
  if (earliestDay === undefined) return undefined;
  if (unit !== 'month') return earliestDay + period * DAYS_IN[unit];
  const [year, month] = dateOfEpochDay(earliestDay).split('-').map(Number);
  return epochDayOf(new Date(Date.UTC(year, month - 1 + period)).toISOString());
}

/** The periods from `from` up to `to`: `2026-03-02 to 2026-03-11`, `2026-03` or `week 4 to week 6`. */
export function spanLabel(timeline: Timeline, from: number, to: number): string {
  const labelOf = (period: number): string => {
    const day = startOf(timeline, period);
    if (day === undefined) return `${timeline.unit} ${timeline.firstNumber + period}`;
    return dateOfEpochDay(day).slice(0, timeline.unit === 'month' ? 7 : 10);
  };
  return to - from > 1 ? `${labelOf(from)} to ${labelOf(to - 1)}` : labelOf(from);
}

/** The moment of each of the entries' date texts. Throws if these or any other cells are at fault. */
export function checkedMoments(
  entries: Entries,
  options: ReadingOptions,
  others: readonly Fault[] = [],
  subject = 'demand',
): Moment[] {
  const dates = entries.texts.date;
  const { moments, problems } = momentsOf(dates.list, options);
  const odd = problems.size ? -1 : moments.findIndex(({ isDated }) => isDated !== moments[0].isDated);
  if (odd >= 0)
    problems.set(odd, `${quoted(dates.list[odd])} and ${quoted(dates.list[0])} mix dates and day numbers`);
  const faults = [
    ...entries.faults,
    ...[...problems].map(([at, problem]) => dates.fault(at, problem)),
    ...others,
  ];
  if (faults.length) throw new InputError(`${entries.sheet.label} cannot be read as ${subject}.`, faults);
  return moments;
}

export function timelineOf(entries: Entries, options: ReadingOptions): Timeline {
  const { layout, texts } = entries;
  const moments = checkedMoments(entries, options);
  if (entries.row.length === 0) throw new InputError(`${entries.sheet.label} has no rows of demand.`);
  const { isDated } = moments[0];
  const values = moments.map(({ value }) => value);
  const unit =
    options.period ??
    moments[0].unit ??
    (isDated ? unitOfDates(entries, values, options) : (layout.unit ?? 'day'));
  const earliest = values.reduce((a, b) => Math.min(a, b));

  const indices = isDated
    ? values.map((day) => periodOfDate(day, unit, earliest))
    : layout.across === 'date'
      ? unwrapped(values, unit)
      : values;
  const lowest = indices.reduce((a, b) => Math.min(a, b));
  // Days count from 1 even if nothing sold on the first ones.
  const first = !isDated && !layout.across && unit === 'day' ? Math.min(1, lowest) : lowest;
  const periodOf = indices.map((index) => index - first);
  const periodCount = periodOf.reduce((a, b) => Math.max(a, b)) + 1;
  if (periodCount > MAX_PERIODS) {
    const message = `makes the history longer than the limit of ${formatNumber(MAX_PERIODS)} periods`;
    throw new InputError(`${entries.sheet.label} is too long.`, [
      texts.date.fault(periodOf.indexOf(periodCount - 1), message),
    ]);
  }
  if (layout.across === 'part') refuseRepeatedRows(entries);
  if (!layout.across || layout.across === 'depot') warnOfGap(entries, periodOf, periodCount, options);
  return {
    unit,
    periodCount,
    periodOf,
    earliestDay: isDated ? earliest : undefined,
    firstNumber: values[periodOf.indexOf(0)] ?? first,
  };
}

/** Dates that all start or end a month stand for months, and dates that all fall on one weekday for weeks. */
function unitOfDates(entries: Entries, days: readonly number[], { onWarning }: ReadingOptions): Unit {
  if (new Set(days).size < (entries.layout.across ? 2 : 3)) return 'day';
  const dayOfMonth = (day: number): number => Number(dateOfEpochDay(day).slice(-2));
  const isMonthly = [0, 1].some((shift) =>
    days.every((day) => dayOfMonth(day + shift) === dayOfMonth(days[0] + shift)),
  );
  if (!isMonthly && days.some((day) => (day - days[0]) % 7 !== 0)) return 'day';
  const unit = isMonthly ? 'month' : 'week';
  onWarning?.({
    where: entries.sheet.label,
    message: `each date is read as a whole ${unit}; if not, set --period day`,
  });
  return unit;
}

export function periodOfDate(day: number, unit: Unit, earliest: number): number {
  if (unit !== 'month') return Math.floor((day - earliest) / DAYS_IN[unit]);
  const [year, month] = dateOfEpochDay(day).split('-').map(Number);
  return 12 * year + month;
}

/** Columns numbered 51, 52, 1, 2 run on into the next year, whichever way round they stand. */
function unwrapped(numbers: readonly number[], unit: Unit): readonly number[] {
  const steps = numbers.slice(1).map((number, at) => number - numbers[at]);
  const isNewYear = (step: number): boolean => Math.abs(step) >= { day: Infinity, week: 51, month: 11 }[unit];
  const votes = steps.map((step) => (Math.abs(step) === 1 ? step : isNewYear(step) ? -Math.sign(step) : 0));
  const direction = Math.sign(votes.reduce((sum, vote) => sum + vote, 0));
  const runsOn = steps.every((step, at) => step === direction || numbers[direction > 0 ? at + 1 : at] === 1);
  return direction !== 0 && runsOn ? numbers.map((_, at) => direction * at) : numbers;
}

/** Two rows for one date mean a long sheet whose headers were not understood, and not parts across the top. */
function refuseRepeatedRows(entries: Entries): void {
  const seen = new Set<string>();
  for (let at = 0; at < entries.row.length; at += entries.layout.valueColumns.length) {
    const key = `${entries.depot[at]} ${entries.date[at]}`;
    if (seen.has(key)) {
      const message =
        'repeats a date, so the columns are not parts; name them with --column part=HEADER and --column quantity=HEADER';
      throw unclearColumns(entries.sheet, [{ where: placeOf(entries.sheet, entries.row[at]), message }]);
    }
    seen.add(key);
  }
}

/** One mistyped year would bury the demand under years of zeros. */
function warnOfGap(
  { texts }: Entries,
  periodOf: readonly number[],
  periodCount: number,
  { onWarning }: ReadingOptions,
): void {
  const listed = [...new Set(periodOf)].sort((a, b) => a - b);
  listed.forEach((period, at) => {
    const gap = period - (listed[at - 1] ?? -1) - 1;
    if (gap < Math.max(LONG_GAP, periodCount / 2)) return;
    const message = `follows ${formatNumber(gap)} periods with no row; is a date mistyped?`;
    onWarning?.(texts.date.fault(periodOf.indexOf(period), message));
  });
}
