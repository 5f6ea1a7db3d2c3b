import type { Draft, Finding } from './finding.js';

export function supplierFindings({ suppliers }: Draft, hasCalendar: boolean): Finding[] {
  return suppliers.flatMap(({ orderOn = [], everyDays }, at): Finding | [] => {
    const path = ['suppliers', at, 'orderOn'];
    if (orderOn.length === 0) return [];
    if (everyDays !== undefined) return { path, message: 'give either the weekdays or everyDays' };
    return hasCalendar
      ? []
      : { path, message: "needs the calendar's startDate, which says what weekday day 1 is" };
  });
}
