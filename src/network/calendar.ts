import { DateTime, IANAZone } from 'luxon';
import { z } from 'zod';

export const WEEKDAYS = [
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
  'sunday',
] as const;

const MS_A_DAY = 86_400_000;
/** 1970-01-01 was a Thursday. */
const EPOCH_WEEKDAY = 3;

export const dateSchema = z.iso.date('must be a date such as 2026-03-16');

/** Weekdays, which recur, and single dates. */
export const dayListSchema = z
  .array(
    z.union([z.enum(WEEKDAYS), dateSchema], 'must be a weekday such as sunday, or a date such as 2026-05-01'),
  )
  .max(5000);

export const calendarSchema = z.object({
  /** The date of day 1. */
  startDate: dateSchema,
  /** Where midnight falls; UTC when absent. */
  timeZone: z
    .string()
    .refine((name) => IANAZone.isValidZone(name), 'must be a time zone such as Africa/Casablanca')
    .optional(),
  /** Weekdays and single dates on which no vehicle drives. Depots still sell. */
  noDriving: dayListSchema.optional(),
});

export type Calendar = z.infer<typeof calendarSchema>;

/** Days since 1970-01-01. Dates are counted without a zone, so a clock change cannot shift them. */
export function epochDayOf(date: string): number {
  return Date.parse(date) / MS_A_DAY;
}

export function dateOfEpochDay(epochDay: number): string {
  return new Date(epochDay * MS_A_DAY).toISOString().split('T')[0];
}

/** An index into `WEEKDAYS`. */
export function weekdayOf(epochDay: number): number {
  return (((epochDay + EPOCH_WEEKDAY) % 7) + 7) % 7;
}

/** The date of `day`, as `2026-03-16`; undefined for a twin that has no calendar. */
export function dateOfDay(calendar: Calendar | undefined, day: number): string | undefined {
  return calendar && dateOfEpochDay(epochDayOf(calendar.startDate) + day - 1);
}

/**
 * The day of an ISO date, or of an ISO time as the calendar's zone sees it (a time without an offset is
 * local). Below 1 before the start; NaN if `text` is neither.
 */
export function dayOfDate(calendar: Calendar, text: string): number {
  const local =
    /^\d{4}-\d\d-\d\d/.test(text) && DateTime.fromISO(text, { zone: calendar.timeZone ?? 'utc' }).toISODate();
  return local ? epochDayOf(local) - epochDayOf(calendar.startDate) + 1 : NaN;
}

export function isDrivingDay(calendar: Calendar | undefined, day: number): boolean {
  return !isListed(calendar, calendar?.noDriving, day);
}

/** Whether `list` names the weekday or the date of `day`. Without a calendar it names none. */
export function isListed(
  calendar: Calendar | undefined,
  list: readonly string[] | undefined,
  day: number,
): boolean {
  if (!calendar || !list) return false;
  const epochDay = epochDayOf(calendar.startDate) + day - 1;
  return list.includes(WEEKDAYS[weekdayOf(epochDay)]) || list.includes(dateOfEpochDay(epochDay));
}

/** Which of the first seven days, counted from 0, fall on a weekday that `shutOn` does not list. */
export function openDaysOf(calendar: Calendar | undefined, shutOn: readonly string[] = []): number[] {
  const weekdays = WEEKDAYS.filter((weekday) => shutOn.includes(weekday));
  return [...WEEKDAYS.keys()].filter((offset) => !isListed(calendar, weekdays, offset + 1));
}
