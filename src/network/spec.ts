import { z } from 'zod';
import { demandLawSchema } from '../demand/law.js';
import { calendarSchema } from './calendar.js';

/** Whole units in any one figure. Sums of such figures stay exact in a double. */
export const MAX_UNITS = 1_000_000_000;

/** Postgres text cannot hold NUL or half a surrogate pair, and other control characters would corrupt a terminal. */
export const textSchema = z
  .string()
  .max(200)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must not contain control characters');
export const idSchema = textSchema.min(1);
export const unitsSchema = z.int().min(0).max(MAX_UNITS);
const amount = z.number().min(0).max(1e12);

const site = z.object({
  id: idSchema,
  role: z.enum(['warehouse', 'depot']),
  name: textSchema.optional(),
  x: z.number().optional(),
  y: z.number().optional(),
  lat: z.number().min(-90).max(90).optional(),
  lon: z.number().min(-180).max(180).optional(),
  capacity: amount.optional(),
  overflowCost: amount.optional(),
});

const part = z.object({
  id: idSchema,
  name: textSchema.optional(),
  kind: z.enum(['oem', 'pattern']).optional(),
  size: amount.positive().optional(),
});

const item = z.object({
  site: idSchema,
  part: idSchema,
  stock: unitsSchema.optional(),
  holdingCost: amount,
  lostSaleCost: amount.optional(),
  demand: z.union([demandLawSchema, z.array(demandLawSchema).min(1)]).optional(),
});

export const networkSpecSchema = z.object({
  formatVersion: z.literal(1),
  name: idSchema,
  horizon: z.int().min(1).max(60),
  fleet: z.object({
    vehicles: z.int().min(0).max(1000),
    capacity: amount,
    costPerKm: amount,
    maxRouteKm: amount.optional(),
  }),
  sites: z.array(site).min(2),
  parts: z.array(part).min(1),
  items: z.array(item),
  substitutions: z.array(z.object({ substitute: idSchema, for: idSchema, unitCost: amount })).optional(),
  supply: z.array(z.object({ part: idSchema, quantities: z.array(unitsSchema).min(1) })).optional(),
  distances: z.array(z.object({ from: idSchema, to: idSchema, km: amount })).optional(),
  transshipmentRate: amount.optional(),
  detourFactor: amount.positive().optional(),
  roundDistances: z.boolean().optional(),
  timing: z.enum(['orders-first', 'loads-first']).optional(),
  lastDay: z.int().min(1).optional(),
  calendar: calendarSchema.optional(),
});

/** A network as it stands in a JSON file. */
export type NetworkSpec = z.infer<typeof networkSpecSchema>;
export type SiteSpec = NetworkSpec['sites'][number];
export type PartSpec = NetworkSpec['parts'][number];
