import { z } from 'zod';
import type { Outlook } from '../network/outlook.js';
import type { Schedule } from '../planning/schedule.js';
import type { Premium } from '../planning/value/warehouse-prices.js';
import { enforceRoutes } from '../twin/enforce.js';
import type { Plan } from '../twin/plan.js';

const memorySchema = z.object({
  /** The routes of the days after the plan's. */
  later: z.array(z.array(z.array(z.int()))),
  premiums: z.array(z.tuple([z.int(), z.int(), z.number()])),
  /** How often prices are adjusted before loading. */
  adjustments: z.int().min(0),
});

/** What a plan whose loads go by value carries to its loading and to the next day. */
type Memory = z.infer<typeof memorySchema>;

/** The plan that shows `schedule` up to the outlook's horizon, and remembers the rest. */
export function planOf(
  { firstDay, horizon }: Outlook,
  schedule: Schedule,
  premiums: readonly Premium[],
  adjustments: number,
): Plan {
  return {
    firstDay,
    days: schedule.slice(0, horizon),
    memory: { later: schedule.slice(horizon), premiums, adjustments },
  };
}

/** Undefined for the plan of a policy that keeps something else. */
export function recall(plan: Plan | undefined): Memory | undefined {
  return memorySchema.safeParse(plan?.memory).data;
}

/** The routes that `plan` foresees from the outlook's first day on, as far as they can now be driven; for `dayCount` days, if given. */
export function routesAhead(
  { network, firstDay, horizon, days }: Outlook,
  plan: Plan,
  dayCount?: number,
): Schedule {
  const foreseen = [...plan.days, ...(recall(plan)?.later ?? [])].slice(firstDay - plan.firstDay);
  return days
    .slice(0, dayCount ?? Math.max(horizon, foreseen.length))
    .map((conditions, offset) => enforceRoutes(network, conditions, foreseen[offset] ?? []));
}
