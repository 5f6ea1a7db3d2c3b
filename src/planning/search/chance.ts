import type { Random } from '../../demand/random.js';

/** A whole number from 0 up to, but not including, `count`. */
export const below = (random: Random, count: number): number => Math.floor(random() * count);

export const pick = <T>(random: Random, items: readonly T[]): T => items[below(random, items.length)];

/** A number between `low` and `high` whose logarithm is uniform. */
export const logUniform = (random: Random, low: number, high: number): number =>
  low * (high / low) ** random();

/** The rise in cost that annealing at `temperature` accepts this time. */
export const acceptedRise = (random: Random, temperature: number): number =>
  -temperature * Math.log(1 - random());

export function shuffle(random: Random, items: number[]): void {
  for (let at = items.length - 1; at > 0; at--) {
    const other = below(random, at + 1);
    [items[at], items[other]] = [items[other], items[at]];
  }
}

/** A list to `pick` from, in which each item stands as often as its weight says. */
export const weighted = <T>(...items: readonly (readonly [item: T, weight: number])[]): T[] =>
  items.flatMap(([item, weight]) => new Array<T>(weight).fill(item));
