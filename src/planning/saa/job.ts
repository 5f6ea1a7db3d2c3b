import type { Outlook } from '../../network/outlook.js';
import type { Schedule } from '../schedule.js';
import type { SolveSettings } from './settings.js';
import type { Timetable } from './timetable.js';

/** One solve in progress. */
export interface Job {
  readonly outlook: Outlook;
  readonly settings: SolveSettings;
  readonly timetable: Timetable;
  /** Valid routes from elsewhere, which compete with the solve's own. */
  readonly starts: readonly Schedule[];
}

/** Searches that run side by side. Without a time limit their number must not depend on the machine. */
export function chainCount({ timetable }: Job): number {
  return timetable.timeLimit === undefined ? 2 : timetable.threads;
}

/** Drops repeats, whichever vehicle drives which route. */
export function distinct(schedules: readonly Schedule[]): Schedule[] {
  const keys = schedules.map((days) => days.map((routes) => routes.map(String).sort().join(';')).join('/'));
  return schedules.filter((_, at) => keys.indexOf(keys[at]) === at);
}
