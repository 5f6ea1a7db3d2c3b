import { z } from 'zod';
import type { Outlook, ServiceTotal } from '../../network/outlook.js';
import type { ServiceTarget } from '../../network/spec.js';
import type { Plan } from '../../twin/plan.js';
import { NO_SERVICE } from '../../twin/service-totals.js';

const totalSchema = z.object({ demanded: z.number(), lost: z.record(z.string(), z.number()) });

const steeringSchema = z.object({
  /** Says which target this is. It holds ids, so it outlasts a change of master data. */
  key: z.string(),
  firstPrice: z.number().positive(),
  price: z.number().positive(),
  /** What the price's logarithm has yet to move, for days that called for more than one step. */
  owed: z.number(),
  /** The day on which the target was set, and that of the latest plan. */
  since: z.int(),
  day: z.int(),
  /** The twin's running totals on the morning of `day`. */
  seen: totalSchema,
  /** What has happened since the stock settled, fading with its age. */
  recent: totalSchema.extend({ days: z.number() }),
});

/** What a plan keeps about one service target. */
export type Steering = z.infer<typeof steeringSchema>;

/** What is lost in a target's first days is the doing of the stock that it found, not of its price. */
const SETTLING_DAYS = 7;
/** A day's weight in `recent` falls e-fold in so many days. */
const MEMORY_DAYS = 28;
/**
 * Losing so many days' allowance too much raises the price e-fold. It is few at first, when the price may be far off,
 * and grows by this share of each day, so that chance moves a settled price less.
 */
const PATIENCE = { firstDays: 7, growth: 0.1, mostDays: 10 };
/**
 * Where the allowance is tiny, it takes at least so many days' demand, within these units: one order must not swing the
 * price, and yet a small depot's must get to where it belongs within weeks.
 */
const STEADINESS = { days: 1.5, fewestUnits: 3, mostUnits: 10 };
/** The most that a day moves the price's logarithm, and the most that it leaves for later days. */
const LONGEST_STEP = 0.3;
const MOST_OWED = 1;
/** The price stays within this factor of the first. Beyond that it buys next to no service, at any cost. */
const RANGE = 20;
/** See `excusedShare`. */
const EXCUSED = 0.8;

function keyOf(target: ServiceTarget): string {
  return JSON.stringify([target.fillRate, target.class, target.depot]);
}

/** By the network's service target, what `plan` keeps about it. */
export function steeringIn({ network }: Pick<Outlook, 'network'>, plan?: Plan): (Steering | undefined)[] {
  const kept = z.array(steeringSchema).safeParse(plan?.targets).data ?? [];
  const byKey = new Map(kept.map((steering) => [steering.key, steering]));
  return network.serviceTargets.map((target) => byKey.get(keyOf(target)));
}

export function startSteering(
  target: ServiceTarget,
  price: number,
  day: number,
  totals = NO_SERVICE,
): Steering {
  const [seen, recent] = [combined(totals), { ...combined(NO_SERVICE), days: 0 }];
  return { key: keyOf(target), firstPrice: price, price, owed: 0, since: day, day, seen, recent };
}

/**
 * The steering on the morning of `day`, when the twin's running totals are `totals`. This is dual ascent: the price
 * is the multiplier of "lost ≤ (1 − fill rate) · demanded", and its logarithm moves with that row's excess. So the excess
 * over any period is bounded by how far the price has moved in it, and the realised fill rate tends to the target.
 */
export function steer(
  before: Steering,
  { fillRate }: ServiceTarget,
  day: number,
  totals = NO_SERVICE,
): Steering {
  const days = day - before.day;
  if (days <= 0) return before;
  const settledDays = day - before.since - SETTLING_DAYS;
  const seen = combined(totals);
  if (settledDays <= 0) return { ...before, day, seen };

  const news = combined(totals, -1, before.seen);
  const fading = Math.exp(-days / MEMORY_DAYS);
  const recent = { ...combined(news, fading, before.recent), days: days + fading * before.recent.days };
  const patience = Math.min(PATIENCE.mostDays, PATIENCE.firstDays + PATIENCE.growth * settledDays);
  const allowed = 1 - fillRate;
  const daily = recent.demanded / recent.days;
  const leastUnits = Math.max(
    STEADINESS.fewestUnits,
    Math.min(STEADINESS.mostUnits, STEADINESS.days * daily),
  );
  const excess =
    unitsLost(news) - allowed * news.demanded - excusedShare(recent, allowed) * unitsOutOfReach(news);
  // Losses come in lumps, and good days do not. To drop what exceeds a step would leave the fill rate too low.
  const due = before.owed + excess / Math.max(leastUnits, patience * allowed * daily);
  const step = within(days * LONGEST_STEP, due);
  const owed = within(MOST_OWED, due - step);
  const drift = within(Math.log(RANGE), driftOf(before) + step);
  return { ...before, price: before.firstPrice * Math.exp(drift), owed, day, seen, recent };
}

/**
 * Where supply, closures and absent customers alone lose more than is allowed, a higher price mends little, and would
 * be slow to come down once they are over. So most of what they lose beyond the allowance does not move it.
 */
function excusedShare(recent: ServiceTotal, allowed: number): number {
  const outOfReach = unitsOutOfReach(recent);
  return outOfReach > 0 ? EXCUSED * Math.max(0, 1 - (allowed * recent.demanded) / outOfReach) : 0;
}

function unitsOutOfReach({ lost }: ServiceTotal): number {
  return (lost['warehouse-out'] ?? 0) + (lost['depot-closed'] ?? 0) + (lost['not-collected'] ?? 0);
}

/** Whether the price is about as high as it goes. One good day takes it a little way down. */
export function isAtCeiling(steering: Steering): boolean {
  return driftOf(steering) > Math.log(RANGE) - LONGEST_STEP;
}

function driftOf({ price, firstPrice }: Steering): number {
  return Math.log(price / firstPrice);
}

export function unitsLost({ lost }: ServiceTotal): number {
  return Object.values(lost).reduce<number>((sum, units = 0) => sum + units, 0);
}

/** `units` plus `factor` times `others`. */
function combined(units: ServiceTotal, factor = 0, others = NO_SERVICE): Steering['seen'] {
  const lost = Object.keys({ ...units.lost, ...others.lost })
    .sort()
    .map((reason) => [reason, (units.lost[reason] ?? 0) + factor * (others.lost[reason] ?? 0)] as const);
  return { demanded: units.demanded + factor * others.demanded, lost: Object.fromEntries(lost) };
}

function within(limit: number, value: number): number {
  return Math.max(-limit, Math.min(limit, value));
}
