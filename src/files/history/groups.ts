import type { ReadingOptions } from '../reading-options.js';
import { NOTE_OR_TOTAL } from '../sheets/outline.js';
import type { Entries } from './entries.js';

/**
 * Excel's default pivot table has one column of labels: a depot with its subtotal, then its parts. Only the sums
 * show which is which. The groups are depots if a part comes under two of them, and else mere subtotals.
 */
export function readGroups(entries: Entries, { onWarning }: ReadingOptions): void {
  const { layout, texts, quantity, part, depot, row } = entries;
  if (layout.across !== 'date' || entries.hasDepots || layout.columns.year !== undefined) return;
  const width = layout.valueColumns.length;
  const rowCount = quantity.length / width;
  const headOf: number[] = [];
  while (headOf.length < rowCount) {
    const head = headOf.length;
    const left = quantity.slice(head * width, (head + 1) * width).map((units) => units || 0);
    const isSpent = (): boolean => left.every((units) => Math.abs(units) < 1e-6);
    const isEmpty = (at: number): boolean => !quantity.slice(at * width, (at + 1) * width).some(Boolean);
    if (isSpent()) return;
    headOf.push(head);
    while (headOf.length < rowCount && (!isSpent() || isEmpty(headOf.length))) {
      const start = headOf.length * width;
      for (let column = 0; column < width; column++) left[column] -= quantity[start + column] || 0;
      headOf.push(head);
    }
    if (!isSpent()) return;
  }
  const members = [...headOf.keys()].filter((at) => headOf[at] !== at);
  const hasDepots = new Set(members.map((at) => part[at * width])).size < members.length;
  const sellers = members.filter((at) => quantity.slice(at * width, (at + 1) * width).some(Boolean));
  // Two parts that sold alike are no group, and in a short sheet one row may be the sum of two by chance.
  const isPivot = /^(row labels|.tiquettes de lignes|zeilenbeschriftungen|etiquetas de fila)$/i.test(
    String(layout.header.cells[layout.columns.part!]),
  );
  const groupCount = rowCount - members.length;
  if (
    members.length === 0 ||
    !(isPivot || hasDepots || (width >= 3 && groupCount > 1 && sellers.length > groupCount))
  )
    return;

  const headAt = (at: number): number => headOf[Math.floor(at / width)] * width;
  if (hasDepots) {
    for (let at = 0; at < depot.length; at++)
      depot[at] = texts.depot.numberOf(
        texts.part.list[part[headAt(at)]],
        row[headAt(at)],
        layout.columns.part,
      );
    entries.hasDepots = true;
    onWarning?.(texts.part.fault(part[0], 'is the sum of the rows under it, so it is read as their depot'));
  }
  entries.drop((at) => (at - headAt(at) < width ? NOTE_OR_TOTAL : undefined));
}
