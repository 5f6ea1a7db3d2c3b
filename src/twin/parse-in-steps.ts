import type { ZodType } from 'zod';
import { parseInput } from '../input-error.js';

const FIRST_LENGTH = 2000;
/** An event's lists are its own fields, or its disruption's. */
const LIST_DEPTH = 2;

/**
 * `parseInput` for a value whose lists may be long and all wrong: describing a fault takes a kilobyte. It tries
 * ever longer beginnings of the lists, so the faults that it finds are never many more than the sound items.
 */
export function parseInSteps<T>(schema: ZodType<T>, value: unknown, summary: string): T {
  for (let length = FIRST_LENGTH; length < longestList(value, LIST_DEPTH); length *= 2) {
    parseInput(schema, withListsCut(value, length, LIST_DEPTH), summary);
  }
  return parseInput(schema, value, summary);
}

function longestList(node: unknown, depth: number): number {
  if (Array.isArray(node)) return node.length;
  if (typeof node !== 'object' || node === null || depth === 0) return 0;
  return Object.values(node).reduce<number>((most, each) => Math.max(most, longestList(each, depth - 1)), 0);
}

function withListsCut(node: unknown, length: number, depth: number): unknown {
  if (Array.isArray(node)) return node.slice(0, length);
  if (typeof node !== 'object' || node === null || depth === 0) return node;
  return Object.fromEntries(
    Object.entries(node).map(([field, each]) => [field, withListsCut(each, length, depth - 1)]),
  );
}
