import { z } from 'zod';

/** Units a day. Laws are tabulated unit by unit, so their range has to end somewhere. */
export const MAX_MEAN_DEMAND = 100_000;

export const MAX_ORDER_RATE = 500;
/** The least `theta` or `mu`, which bounds a law's variance. */
export const MIN_PROBABILITY = 0.001;

const probability = z.number().min(MIN_PROBABILITY).max(1);

export const demandLawSchema = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.literal('poisson'), rate: z.number().min(0) }),
    z.object({
      kind: z.literal('stuttering-poisson'),
      rate: z.number().min(0).max(MAX_ORDER_RATE),
      theta: probability,
    }),
    z.object({ kind: z.literal('negative-binomial'), r: z.number().min(0), mu: probability }),
    z.object({
      kind: z.literal('empirical'),
      weights: z
        .array(z.number().min(0))
        .refine((weights) => weights.some((weight) => weight > 0), 'needs at least one weight above 0'),
    }),
    z.object({ kind: z.literal('constant'), quantity: z.int().min(0) }),
  ])
  .refine((law) => !(meanOf(law) > MAX_MEAN_DEMAND), `the mean is above ${MAX_MEAN_DEMAND} units a day`);

/** The distribution of one depot's demand for one part on one day. */
export type DemandLaw =
  | { kind: 'poisson'; rate: number }
  /** Orders arrive at `rate`; each is of geometric size with mean 1 / `theta`. */
  | { kind: 'stuttering-poisson'; rate: number; theta: number }
  /** Mean r (1 − mu) / mu. */
  | { kind: 'negative-binomial'; r: number; mu: number }
  /** Relative weights of 0, 1, 2, … units. */
  | { kind: 'empirical'; weights: number[] }
  | { kind: 'constant'; quantity: number };

/** With fewer days without a sale than this for each day with one, demand is not intermittent. */
const MIN_IDLE_ODDS = 0.25;

export const NO_DEMAND: DemandLaw = { kind: 'constant', quantity: 0 };

export function meanOf(law: DemandLaw): number {
  switch (law.kind) {
    case 'poisson':
      return law.rate;
    case 'stuttering-poisson':
      return law.rate / law.theta;
    case 'negative-binomial':
      return (law.r * (1 - law.mu)) / law.mu;
    case 'empirical':
      return weightedMean(law.weights, (units) => units);
    case 'constant':
      return law.quantity;
  }
}

export function varianceOf(law: DemandLaw): number {
  const mean = meanOf(law);
  switch (law.kind) {
    case 'poisson':
      return mean;
    case 'stuttering-poisson':
      return (mean * (2 - law.theta)) / law.theta;
    case 'negative-binomial':
      return mean / law.mu;
    case 'empirical':
      return weightedMean(law.weights, (units) => (units - mean) ** 2);
    case 'constant':
      return 0;
  }
}

/** The law with `factor` times the mean: more orders of the same size where the law has orders, else larger ones. */
export function scaleLaw(law: DemandLaw, factor: number): DemandLaw {
  if (factor === 1) return law;
  switch (law.kind) {
    case 'poisson':
    case 'stuttering-poisson':
      return { ...law, rate: law.rate * factor };
    case 'negative-binomial':
      return { ...law, r: law.r * factor };
    case 'empirical':
      return stretched([...law.weights.entries()], factor);
    case 'constant':
      return stretched([[law.quantity, 1]], factor);
  }
}

/** Like `scaleLaw`, but an intermittent table keeps its order sizes, such as a pack of four, and sells more or less often. */
export function reweighLaw(law: DemandLaw, factor: number): DemandLaw {
  if (law.kind !== 'empirical') return scaleLaw(law, factor);
  const [none, ...sizes] = law.weights;
  const some = sizes.reduce((sum, weight) => sum + weight, 0);
  if (some === 0 || none < some * MIN_IDLE_ODDS) return scaleLaw(law, factor);
  // Once it sells every day, only larger orders can raise the mean.
  const oftener = Math.min(factor, (none + some) / some);
  const weights = [Math.max(0, none + some * (1 - oftener)), ...sizes.map((weight) => weight * oftener)];
  return oftener === factor ? { ...law, weights } : scaleLaw({ ...law, weights }, factor / oftener);
}

/** Moves each quantity's weight to the two whole numbers around its multiple, which keeps the mean exact. */
function stretched(points: readonly (readonly [number, number])[], factor: number): DemandLaw {
  const weights = new Array<number>(Math.floor(points[points.length - 1][0] * factor) + 2).fill(0);
  for (const [units, weight] of points) {
    const below = Math.floor(units * factor);
    const shareAbove = units * factor - below;
    weights[below] += weight * (1 - shareAbove);
    weights[below + 1] += weight * shareAbove;
  }
  return { kind: 'empirical', weights };
}

function weightedMean(weights: readonly number[], valueOf: (units: number) => number): number {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.reduce((sum, weight, units) => sum + weight * valueOf(units), 0) / total;
}
