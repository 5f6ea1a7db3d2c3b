import { z } from 'zod';
import { InputError, parseInput } from '../input-error.js';
import type { Network } from '../network/network.js';
import { idSchema } from '../network/spec.js';
import { disruptionFaults } from '../twin/check-event.js';
import { withDayNumbers } from '../twin/dates.js';
import { daySchema, type Disruption, disruptionSchema } from '../twin/disruption.js';

/**
 * A disruption of the simulated world. The twin hears of it on the evening of `announcedOn`. Without that
 * it is a surprise: the twin hears on its first day, with the routes committed, and of a change in demand never.
 */
export type Shock = Disruption & { announcedOn?: number };

/** Shocks that strike together. */
export interface ShockSet {
  readonly name: string;
  readonly description?: string;
  readonly shocks: readonly Shock[];
}

const MAX_SHOCKS = 100;
const INVALID = 'The shocks are not valid.';

const shockSchema = z
  .looseObject({ announcedOn: daySchema.optional() })
  .transform(({ announcedOn, ...rest }, context): Shock => {
    const disruption = disruptionSchema.safeParse(rest);
    if (!disruption.success) {
      for (const { path, message } of disruption.error.issues)
        context.addIssue({ code: 'custom', path, message });
      return z.NEVER;
    }
    if (announcedOn === undefined) return disruption.data;
    if (announcedOn > disruption.data.fromDay) {
      context.addIssue({ code: 'custom', path: ['announcedOn'], message: 'is after fromDay' });
    }
    return { ...disruption.data, announcedOn };
  });

const shockSetSchema = z.strictObject({
  name: idSchema,
  description: z.string().max(1000).optional(),
  shocks: z.array(shockSchema).max(MAX_SHOCKS),
});

/** Checks a shock file's JSON value against `network`, for a run that starts with `firstDay`. */
export function parseShockSet(network: Network, value: unknown, firstDay = 1): ShockSet {
  const set = parseInput(shockSetSchema, withDayNumbers(value, network.calendar, INVALID), INVALID);
  const faults = set.shocks.flatMap((shock, at) => [
    ...disruptionFaults(network, shock, `shocks[${at}]`),
    ...(shock.fromDay < firstDay
      ? [{ where: `shocks[${at}].fromDay`, message: `is before the run's first day, ${firstDay}` }]
      : []),
  ]);
  if (faults.length) throw new InputError(INVALID, faults);
  return set;
}
