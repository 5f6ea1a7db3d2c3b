import { DateTime } from 'luxon';
import { z } from 'zod';
import { InputError, parseInput } from '../../input-error.js';
import { dateOfDay, dayOfDate } from '../../network/calendar.js';
import type { Network } from '../../network/network.js';
import { EVENT_VERSION, type TwinEvent } from '../../twin/events.js';
import type { Database } from '../store/database.js';
import { TWIN_KEY } from '../twins/editions.js';
import type { Networks } from '../twins/networks.js';

/** The sender of what the clock does, in the audit trail. */
export const THE_CLOCK = 'the clock';
/** A clock closes every day that is behind it, and a closed day cannot be opened again. */
const MAX_DAYS_BEHIND = 7;
const INVALID = 'The clock is not valid.';

const timeSchema = z
  .string()
  .regex(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/, 'must be a time from 00:00 to 24:00, such as 07:30')
  .nullish()
  .transform((time) => time ?? null);
const clockSchema = z.strictObject({ releaseAt: timeSchema, closeAt: timeSchema });

/** The local times at which each day's loads are released and the day closes, if not by hand. */
export type Clock = z.input<typeof clockSchema>;

/** Throws an InputError unless a twin of `network` can keep to `given` from `openDay` on. */
export function checkClock(network: Network, openDay: number, given: Clock): z.output<typeof clockSchema> {
  const clock = parseInput(clockSchema, given, INVALID);
  const { releaseAt, closeAt } = clock;
  const refuse = (where: string, message: string): never => {
    throw new InputError(INVALID, [{ where, message }]);
  };
  if (!releaseAt && !closeAt) return clock;
  if (!network.calendar) return refuse('clock', 'needs a network with a calendar');
  if (releaseAt && closeAt && releaseAt >= closeAt) refuse('clock.releaseAt', 'must be before closeAt');
  const behind = dayOfDate(network.calendar, new Date().toISOString()) - openDay;
  if (closeAt && behind > MAX_DAYS_BEHIND) {
    const date = dateOfDay(network.calendar, openDay)!;
    refuse(
      'clock.closeAt',
      `the open day is ${date}, so ${behind} days would close at once. Close them first`,
    );
  }
  return clock;
}

/** When it is `time` on `day` in the calendar's zone. A time that a clock change skips is taken an hour later. */
export function momentOf({ calendar }: Network, day: number, time: string | null): Date | undefined {
  if (!calendar || !time) return undefined;
  const zone = calendar.timeZone ?? 'utc';
  return DateTime.fromISO(`${dateOfDay(calendar, day)}T${time}`, { zone }).toJSDate();
}

export function hasCome(moment: Date | undefined, secondsAgo = 0): boolean {
  return moment !== undefined && moment.getTime() <= Date.now() - 1000 * secondsAgo;
}

/** The twins whose loads were due for release `secondsAgo`, and a `day.closed` for each whose day was over. */
export async function dueByTheClock(
  database: Database,
  networks: Networks,
  secondsAgo: number,
): Promise<{ toRelease: string[]; closings: TwinEvent[] }> {
  const twins = await database.twin.findMany({
    where: { paused: false, OR: [{ releaseAt: { not: null } }, { closeAt: { not: null } }] },
    select: { ...TWIN_KEY, day: true, plannedDay: true, releaseAt: true, closeAt: true },
  });
  const [toRelease, closings]: [string[], TwinEvent[]] = [[], []];
  for (const twin of twins.filter(({ day, plannedDay }) => plannedDay > day)) {
    const [network, day] = [await networks.of(twin), twin.day + 1];
    if (hasCome(momentOf(network, day, twin.releaseAt), secondsAgo)) {
      const where = { twinId: twin.id, day, current: true, releasedAt: null };
      if (await database.plan.count({ where })) toRelease.push(twin.id);
    }
    if (hasCome(momentOf(network, day, twin.closeAt), secondsAgo)) {
      const id = `clock-${day}-${twin.instance}`;
      closings.push({ version: EVENT_VERSION, id, twin: twin.id, day, type: 'day.closed', by: THE_CLOCK });
    }
  }
  return { toRelease, closings };
}
