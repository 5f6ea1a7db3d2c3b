import { setImmediate as nextTurn } from 'node:timers/promises';

const TURN_MS = 20;

/** `items.map(change)`, with breaks in which the main thread answers requests and sends its heartbeats. */
export async function mapInTurns<T, Result>(
  items: readonly T[],
  change: (item: T) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let turnBegan = performance.now();
  for (const item of items) {
    if (performance.now() - turnBegan > TURN_MS) {
      await nextTurn();
      turnBegan = performance.now();
    }
    results.push(change(item));
  }
  return results;
}
