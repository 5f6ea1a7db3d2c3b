import { z } from 'zod';
import { parseInput } from '../input-error.js';
import { idSchema } from '../network/spec.js';
import { VARIANTS } from '../network/variant.js';

export const settingsSchema = z.strictObject({
  policy: idSchema.default('saa'),
  variant: z.enum(VARIANTS).default('sirpts'),
  seed: z.int().min(0).default(1),
  /** Multiplies the policy's default amount of work. */
  effort: z.number().min(0.01).max(100).default(1),
  /** This many days of each plan keep the routes that the plan before gave them. */
  freezeDays: z.int().min(0).max(60).default(0),
  /** The cost of adding or removing one of the visits already planned for the next day. */
  changePenalty: z.number().min(0).max(1e12).default(0),
  /** Which demand laws follow the demand that the twin sees. */
  learning: z.enum(['fitted', 'all', 'off']).default('fitted'),
});

export type TwinSettings = z.infer<typeof settingsSchema>;

/** Checks settings and fills in their defaults. */
export function parseSettings(value: unknown = {}): TwinSettings {
  return parseInput(settingsSchema, value, 'The settings are not valid.');
}
