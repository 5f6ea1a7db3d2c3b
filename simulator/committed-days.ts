import { z } from 'zod';
import type { Bus, Delivery, Subscription } from '../src/bus/bus.js';
import { daySchema } from '../src/twin/disruption.js';

/** All that a feed needs of the planner's message, which may come in parts. */
const routesCommitted = z.union([
  z.object({ type: z.literal('routes.committed'), day: daySchema }),
  z.object({
    type: z.literal('message.part'),
    of: z.literal('routes.committed'),
    part: z.literal(1),
    day: daySchema,
  }),
]);

/** Calls `onDay` with the day that `twin` last committed routes for, if any, and then with each new one. */
export async function followCommittedDays(
  bus: Bus,
  twin: string,
  onDay: (day: number) => void,
): Promise<Subscription> {
  // The last and not the highest: the topic may still hold the days of a removed twin of the same id.
  let latest: number | undefined;
  let caughtUp = false;
  const subscription = await bus.watch('plans', (batch) => {
    const days = batch.filter(({ key }) => key === twin).flatMap(committedDay);
    latest = days.at(-1) ?? latest;
    if (caughtUp) days.forEach((day) => onDay(day));
  });
  caughtUp = true;
  if (latest) onDay(latest);
  return subscription;
}

function committedDay({ value }: Delivery): number[] {
  try {
    return [routesCommitted.parse(JSON.parse(value.toString())).day];
  } catch {
    return [];
  }
}
