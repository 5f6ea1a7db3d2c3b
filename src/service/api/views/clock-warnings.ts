import type { Fault } from '../../../input-error.js';
import type { Network } from '../../../network/network.js';
import { dayName } from '../../../twin/remarks.js';
import { type Clock, hasCome, momentOf } from '../../days/clock.js';

/** What a valid `clock` would do the moment that it is set, as neither step can be taken back. */
export function clockWarnings(network: Network, openDay: number, { releaseAt, closeAt }: Clock): Fault[] {
  const isDue = (day: number, time?: string | null): boolean => hasCome(momentOf(network, day, time ?? null));
  const first = dayName(network, openDay);
  let lastDue = openDay - 1;
  while (isDue(lastDue + 1, closeAt)) lastDue++;
  if (lastDue >= openDay) {
    const days = lastDue > openDay ? `${first} to ${dayName(network, lastDue)} close` : `${first} closes`;
    return [{ where: 'clock.closeAt', message: `has passed, so ${days} at once` }];
  }
  const message = `has passed, so the loads of ${first} are final at once`;
  return isDue(openDay, releaseAt) ? [{ where: 'clock.releaseAt', message }] : [];
}
