import { z } from 'zod';
import type { Outlook } from '../network/outlook.js';
import type { Schedule } from '../planning/schedule.js';
import { enforceRoutes } from '../twin/enforce.js';
import type { Plan } from '../twin/plan.js';

const memorySchema = z.object({
  /** The routes of the days after the plan's. */
  later: z.array(z.array(z.array(z.int()))),
  premiums: z.array(z.tuple([z.int(), z.int(), z.number()])),
  /** The days that were priced, and how often prices are adjusted before loading. */
  pricedDays: z.int().min(1),
  adjustments: z.int().min(0),
});

/** What a plan whose loads go by value carries to its loading and to the next day. */
export type ValueMemory = z.infer<typeof memorySchema>;

/** Undefined for the plan of a policy that keeps something else. */
export function recall(plan: Plan | undefined): ValueMemory | undefined {
  return memorySchema.safeParse(plan?.memory).data;
}

/** All the routes that `plan` foresees from the outlook's first day on, as far as they can now be driven. */
export function routesAhead(
  { network, firstDay, days }: Outlook,
  plan: Plan,
  memory = recall(plan),
): Schedule {
  return [...plan.days, ...(memory?.later ?? [])]
    .slice(firstDay - plan.firstDay)
    .slice(0, days.length)
    .map((routes, offset) => enforceRoutes(network, days[offset], routes));
}
