import type { Cell, Row } from './sheet.js';

/** A cell that is merged down from row `first` to row `last`. */
export interface Merge {
  readonly column: number;
  readonly first: number;
  readonly last: number;
}

/** Tells each row of the cells that are merged down into it. */
export async function* withMerges(
  batches: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>,
  merges: readonly Merge[],
): AsyncGenerator<readonly Row[]> {
  const waiting = merges.toSorted((a, b) => b.first - a.first);
  const open = new Map<number, { last: number; cell: Cell }>();
  const marked = (row: Row): Row => {
    const merged = new Map<number, Cell>();
    for (const [column, { last, cell }] of open) {
      if (last < row.number) open.delete(column);
      else merged.set(column, cell);
    }
    while (waiting.length && waiting.at(-1)!.first <= row.number) {
      const { column, first, last } = waiting.pop()!;
      const cell = row.cells[column];
      if (first === row.number && cell !== undefined) open.set(column, { last, cell });
    }
    if (merged.size === 0) return row;
    // Some programs write the value into every cell of the range.
    const cells = row.cells.map((cell, column) => (merged.has(column) ? undefined : cell));
    return { number: row.number, cells, merged };
  };
  for await (const batch of batches) yield merges.length ? batch.map(marked) : batch;
}
