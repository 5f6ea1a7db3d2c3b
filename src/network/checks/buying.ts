import { WEEKDAYS } from '../calendar.js';
import type { Draft, Finding } from './finding.js';

export function supplierFindings({ suppliers }: Draft, hasCalendar: boolean): Finding[] {
  return suppliers.flatMap(({ orderOn = [], everyDays }, at): Finding | [] => {
    const path = ['suppliers', at, 'orderOn'];
    if (orderOn.length === 0) return [];
    if ((everyDays ?? 0) % WEEKDAYS.length !== 0)
      return { path, message: 'with weekdays, everyDays must be whole weeks' };
    return hasCalendar
      ? []
      : { path, message: "needs the calendar's startDate, which says what weekday day 1 is" };
  });
}
