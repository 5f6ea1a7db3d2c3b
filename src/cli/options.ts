import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import { VARIANTS } from '../network/variant.js';

/** A parser for a flag that takes a number from `min` to `max`. */
export function numberIn(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Expected a number from ${min} to ${max}.`);
  };
}

/** A parser for a flag that takes a whole number from `min` to `max`. */
export function integerIn(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number from ${min} to ${max}.`);
  };
}

/** A parser for a flag that takes a day's number or a date. */
export const dayOrDate = (text: string): number | string => (/^\d+$/.test(text) ? Number(text) : text);

export const variantOption = (): Option =>
  new Option('--variant <name>', 't allows transshipment, the final s substitution')
    .choices(VARIANTS)
    .default('sirpts');

export const seedOption = (): Option =>
  new Option('--seed <n>', 'the same seed gives the same result')
    .argParser(integerIn(0, Number.MAX_SAFE_INTEGER))
    .default(1);

export const threadsOption = (): Option =>
  new Option('--threads <n>', 'worker threads')
    .argParser(integerIn(1, 256))
    .default(availableParallelism(), 'one a core');

/** A parser for a flag that may be repeated and may hold a list with commas. */
export function commaList(text: string, earlier: readonly string[] = []): string[] {
  const items = text.split(',').map((item) => item.trim());
  if (items.includes('')) throw new InvalidArgumentError('Expected names with commas between them.');
  return [...earlier, ...items];
}
