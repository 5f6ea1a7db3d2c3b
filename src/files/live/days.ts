import { InputError } from '../../input-error.js';
import { type Calendar, epochDayOf } from '../../network/calendar.js';
import { DATE_ORDERS, type ReadingOptions } from '../reading-options.js';
import { type Moment, momentOf, momentsOf } from '../sheets/dates.js';
import { quoted } from '../sheets/sheet.js';

/** Swapping day and month moves a date by 27 days at least, so only one reading can be this near. */
const NEAR_DAYS = 13;

export type DayOrProblem = number | { readonly problem: string };

/**
 * The twin's day for each date as written. One day's file cannot show whether 03/04 is March or April,
 * so the reading near the open day is taken.
 */
export function daysOf(
  texts: readonly string[],
  calendar: Calendar | undefined,
  openDay: number,
  options: ReadingOptions,
): Map<string, DayOrProblem> {
  // One problem for all such dates, or a year's history sent by mistake would give a fault for each.
  let tooEarly: DayOrProblem | undefined;
  function dayOf(text: string, moment: Moment | undefined): DayOrProblem {
    if (!moment) return { problem: text ? `${quoted(text)} is not a date or a day number` : 'has no date' };
    if (moment.unit && moment.unit !== 'day')
      return { problem: `${quoted(text)} is a ${moment.unit}, not a day` };
    if (moment.isDated && !calendar)
      return { problem: `${quoted(text)} is a date, and the twin has no start date` };
    const day = moment.isDated ? moment.value - epochDayOf(calendar!.startDate) + 1 : moment.value;
    return day >= 1 ? day : (tooEarly ??= { problem: `${quoted(text)} is before the twin's first day` });
  }

  const orders = options.dateOrder ? [options.dateOrder] : DATE_ORDERS;
  const [best, other] = orders
    .map((order) => {
      tooEarly = undefined;
      const moments = texts.map((text) => momentOf(text, order));
      const days = moments.map((moment, at) => dayOf(texts[at], moment));
      const near = days.filter((day) => typeof day === 'number' && Math.abs(day - openDay) <= NEAR_DAYS);
      return { days, near: near.length, read: moments.filter(Boolean).length };
    })
    .sort((a, b) => b.read - a.read || b.near - a.near);
  if (other?.read === best.read && other.near === best.near) {
    const readable = texts.filter((text) => DATE_ORDERS.every((order) => momentOf(text, order)));
    const [doubt] = momentsOf(readable, options).problems.values();
    if (doubt) throw new InputError(`The dates are not clear: ${doubt}.`);
  }
  return new Map(texts.map((text, at) => [text, best.days[at]]));
}
