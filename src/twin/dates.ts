import { type Fault, fieldPath, InputError } from '../input-error.js';
import { type Calendar, dayOfDate } from '../network/calendar.js';

const DAY_FIELDS = ['day', 'fromDay', 'toDay', 'announcedOn', 'dueDay', 'orderedOn'];
const NESTED_FIELDS = ['disruption', 'shocks', 'lines'];
/** An event's disruption or line, or a list's shock, is as deep as a day lies. */
const MAX_DEPTH = 2;

/** A copy of an unchecked event or shock file in which every day given as a date is a day number. */
export function withDayNumbers(value: unknown, calendar: Calendar | undefined, summary: string): unknown {
  const faults: Fault[] = [];
  const dayNumber = (text: string, path: PropertyKey[]): number => {
    const day = calendar ? dayOfDate(calendar, text) : NaN;
    // An order that is still open may be older than the twin.
    if (!(day >= (path.at(-1) === 'orderedOn' ? -Infinity : 1)))
      faults.push({ where: fieldPath(path), message: dateFault(calendar, day) });
    return day;
  };
  const convert = (node: unknown, path: PropertyKey[]): unknown => {
    if (typeof node !== 'object' || node === null || path.length > MAX_DEPTH) return node;
    if (Array.isArray(node)) return node.map((item, at) => convert(item, [...path, at]));
    const fields = Object.entries(node).map(([field, content]: [string, unknown]) => {
      if (NESTED_FIELDS.includes(field)) return [field, convert(content, [...path, field])];
      const isDate = DAY_FIELDS.includes(field) && typeof content === 'string';
      return [field, isDate ? dayNumber(content, [...path, field]) : content];
    });
    return Object.fromEntries(fields);
  };
  const converted = convert(value, []);
  if (faults.length) throw new InputError(summary, faults);
  return converted;
}

function dateFault(calendar: Calendar | undefined, day: number): string {
  if (!calendar) return 'expected a day number; dates need a network with a calendar';
  return Number.isNaN(day)
    ? 'expected a day number or a date such as 2026-03-31'
    : `is before the calendar's start, ${calendar.startDate}`;
}
