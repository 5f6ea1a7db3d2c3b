import type { RunResult } from './run.js';

/** Service has recovered when a week's fill rate is this close to that of the same week without the shock. */
const FILL_RATE_MARGIN = 0.01;
const WINDOW_DAYS = 7;

type Days = RunResult['days'];

/**
 * Days from the end of a shock to the first week of normal service; null if the run ends before one is seen.
 * `shocked` and `calm` are summed over the same replications; `firstCalmDay` indexes them.
 */
export function daysToRecover(shocked: Days, calm: Days, firstCalmDay: number): number | null {
  for (let start = firstCalmDay; start + WINDOW_DAYS <= shocked.length; start++) {
    const lostShare = (days: Days): number => {
      const week = days.slice(start, start + WINDOW_DAYS);
      const demanded = week.reduce((sum, day) => sum + day.demanded, 0);
      return week.reduce((sum, day) => sum + day.lost, 0) / Math.max(1, demanded);
    };
    if (lostShare(shocked) <= lostShare(calm) + FILL_RATE_MARGIN) return start - firstCalmDay;
  }
  return null;
}
