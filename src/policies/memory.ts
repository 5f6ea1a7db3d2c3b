import { z } from 'zod';
import type { Outlook } from '../network/outlook.js';
import type { Schedule } from '../planning/schedule.js';
import { enforceRoutes } from '../twin/enforce.js';
import type { Json, Plan } from '../twin/plan.js';
import type { Candidate } from './candidate.js';
import type { Workload } from './effort.js';

const memorySchema = z.object({
  /** The routes of the days after the plan's. */
  later: z.array(z.array(z.array(z.int()))),
  premiums: z.array(z.tuple([z.int(), z.int(), z.number()])),
  /** Substitutes that are kept back on the first day: depot, substitute, wanted part, units. */
  reserves: z.array(z.tuple([z.int(), z.int(), z.int(), z.int()])),
  /** The days that were priced, and how often prices are adjusted before loading. */
  pricedDays: z.int().min(1),
  adjustments: z.int().min(0),
});

/** What a plan whose loads go by value carries to its loading and to the next day. */
type ValueMemory = z.infer<typeof memorySchema>;

export function memoryOf(
  { schedule, rules, premiums }: Candidate,
  horizon: number,
  { pricedDays, adjustments }: Workload,
): Json {
  const reserves = rules[0].swaps
    .filter(({ reserve }) => reserve > 0)
    .map(({ depot, substitute, wanted, reserve }) => [depot, substitute, wanted, reserve]);
  return { later: schedule.slice(horizon), premiums, reserves, pricedDays, adjustments };
}

/** Undefined for the plan of a policy that keeps something else. */
export function recall(plan: Plan | undefined): ValueMemory | undefined {
  return memorySchema.safeParse(plan?.memory).data;
}

/** All the routes that `plan` foresees from the outlook's first day on, as far as they can now be driven. */
export function routesAhead({ network, firstDay, days }: Outlook, plan: Plan): Schedule {
  return [...plan.days, ...(recall(plan)?.later ?? [])]
    .slice(firstDay - plan.firstDay)
    .slice(0, days.length)
    .map((routes, offset) => enforceRoutes(network, days[offset], routes));
}
