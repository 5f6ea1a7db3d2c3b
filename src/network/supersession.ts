import type { PartSpec } from './spec.js';

const CURRENT = -1;

/** By part, the last of the parts that replace it one after another; -1 for a current part. There must be no cycle. */
export function successorsOf(parts: readonly PartSpec[], partIndex: ReadonlyMap<string, number>): Int32Array {
  const next = Int32Array.from(parts, ({ replacedBy }) =>
    replacedBy === undefined ? CURRENT : partIndex.get(replacedBy)!,
  );
  for (const part of next.keys()) {
    const chain: number[] = [];
    let last = part;
    for (; next[last] !== CURRENT; last = next[last]) chain.push(last);
    for (const replaced of chain) next[replaced] = last;
  }
  return next;
}
