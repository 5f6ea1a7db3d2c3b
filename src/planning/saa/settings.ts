import { z } from 'zod';
import { VARIANTS } from '../../network/variant.js';

export const METHODS = ['auto', 'exact', 'heuristic'] as const;

export type Method = (typeof METHODS)[number];

/** The paper's sizes. */
export const DEFAULTS = { replications: 20, sample: 20, evaluation: 800 } as const;

export const LIMITS = {
  replications: [1, 1000],
  sample: [1, 10_000],
  evaluation: [2, 1_000_000],
  effort: [0.001, 1000],
  timeLimit: [0.001, 604_800],
} as const;

const within = (number: z.ZodNumber, [min, max]: readonly [number, number]): z.ZodNumber =>
  number.min(min).max(max);

export const solveSettingsSchema = z.strictObject({
  variant: z.enum(VARIANTS).default('sirpts'),
  method: z.enum(METHODS).default('auto'),
  seed: z.int().min(0).default(1),
  replications: within(z.int(), LIMITS.replications).optional(),
  sample: within(z.int(), LIMITS.sample).default(DEFAULTS.sample),
  evaluation: within(z.int(), LIMITS.evaluation).default(DEFAULTS.evaluation),
  effort: within(z.number(), LIMITS.effort).default(1),
  timeLimit: within(z.number(), LIMITS.timeLimit).optional(),
  vss: z.boolean().default(false),
});

export type SolveSettings = z.output<typeof solveSettingsSchema>;
