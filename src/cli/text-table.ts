import Table from 'cli-table3';

/** A table for the terminal: the first `textColumns` columns are aligned left, the figures right. */
export function textTable(head: readonly string[], rows: readonly string[][], textColumns = 1): string {
  const table = new Table({
    head: [...head],
    colAligns: head.map((_, column) => (column < textColumns ? 'left' : 'right')),
    style: { head: [], border: [], compact: true },
  });
  table.push(...rows);
  return table.toString();
}
