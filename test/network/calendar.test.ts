import { expect, it } from 'vitest';
import { dateOfDay, dayOfDate, isDrivingDay } from '../../src/network/calendar.js';

const calendar = { startDate: '2026-03-27', timeZone: 'Europe/Paris', noDriving: ['sunday', '2026-03-31'] };

it('counts days across a clock change and a leap day', () => {
  expect(dateOfDay(calendar, 4)).toBe('2026-03-30');
  expect(dateOfDay({ startDate: '2028-02-28' }, 3)).toBe('2028-03-01');
  expect(dateOfDay(undefined, 1)).toBeUndefined();
  for (let day = -3; day < 400; day += 7) expect(dayOfDate(calendar, dateOfDay(calendar, day))).toBe(day);
});

it("puts a time on the day that the calendar's zone sees", () => {
  expect(dayOfDate(calendar, '2026-03-27T22:30:00Z')).toBe(1);
  expect(dayOfDate(calendar, '2026-03-29T22:30:00Z')).toBe(4);
  expect(dayOfDate(calendar, '2026-03-29T23:30')).toBe(3);
  for (const text of ['2026-02-30', '10:30', '3']) expect(dayOfDate(calendar, text)).toBeNaN();
});

it('drives on all but the listed weekdays and dates', () => {
  expect([1, 2, 3, 4, 5, 6].filter((day) => !isDrivingDay(calendar, day))).toEqual([3, 5]);
});
