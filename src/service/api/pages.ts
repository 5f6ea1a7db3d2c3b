import { badArgument, type Period } from './arguments.js';
import { type DayPageArgs, MAX_PAGE_SIZE, type Page, type PageArgs } from './types/paging.js';

export function pageSize({ first }: Pick<PageArgs, 'first'>): number {
  if (first >= 0 && first <= MAX_PAGE_SIZE) return first;
  throw badArgument('first', `must be from 0 to ${MAX_PAGE_SIZE}`);
}

/** The whole number that `after` stands for: a day, a position or a serial number. */
export function cursorOf({ after }: PageArgs): number | undefined {
  if (after == null) return undefined;
  if (/^\d{1,9}$/.test(after)) return Number(after);
  throw badArgument('after', 'is not a cursor of this list');
}

/** A page from `rows`, which hold one more than `size` if more follow. */
export function pageOfRows<Node>(
  rows: readonly Node[],
  size: number,
  totalCount: number,
  cursor: (node: Node) => number | string,
): Page<Node> {
  const nodes = rows.slice(0, size);
  const endCursor = nodes.length ? String(cursor(nodes[nodes.length - 1])) : null;
  return { nodes, totalCount, pageInfo: { hasNextPage: rows.length > size, endCursor } };
}

/** A page of a list that is in memory. Only the page's entries are turned into nodes. */
export function pageOfList<Entry, Node>(
  list: readonly Entry[],
  args: PageArgs,
  nodeOf: (entry: Entry, position: number) => Node,
): Page<Node> {
  const start = cursorOf(args) ?? 0;
  const nodes = list.slice(start, start + pageSize(args)).map((entry, at) => nodeOf(entry, start + at));
  const end = start + nodes.length;
  const pageInfo = { hasNextPage: end < list.length, endCursor: nodes.length ? String(end) : null };
  return { nodes, totalCount: list.length, pageInfo };
}

/** A page with an entry for each day of `period`. A day whose entry has just been pruned is left out. */
export async function pageOfDays<Node extends { day: number }>(
  { fromDay, toDay }: Period,
  args: DayPageArgs,
  nodeOn: (day: number) => Promise<Node | undefined>,
): Promise<Page<Node>> {
  const size = pageSize(args);
  const after = cursorOf(args);
  const start = args.newestFirst
    ? Math.min(toDay, (after ?? Infinity) - 1)
    : Math.max(fromDay, (after ?? 0) + 1);
  const left = Math.max(0, args.newestFirst ? start - fromDay + 1 : toDay - start + 1);
  const days = Array.from({ length: Math.min(size, left) }, (_, at) => start + (args.newestFirst ? -at : at));
  const nodes = await Promise.all(days.map(nodeOn));
  return {
    nodes: nodes.filter((node) => node !== undefined),
    totalCount: Math.max(0, toDay - fromDay + 1),
    pageInfo: { hasNextPage: left > size, endCursor: days.at(-1)?.toString() ?? null },
  };
}
