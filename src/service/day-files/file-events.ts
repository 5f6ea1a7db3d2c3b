import { createHash } from 'node:crypto';
import type { DayFileKind } from '../../files/live/lines.js';
import type { Batch, DayFile } from '../../files/live/read-day-file.js';
import { isShut, type Network, WAREHOUSE } from '../../network/network.js';

/** So many lines with the longest ids and file names still make an event that is small enough. */
const LINES_AN_EVENT = 500;

export const EVENT_TYPES = {
  sales: 'sales.recorded',
  counts: 'stock.counted',
  receipts: 'supply.received',
  orders: 'order.placed',
} as const satisfies Record<DayFileKind, string>;

/** As much of a batch as goes into one event. */
export interface Piece extends Batch {
  /** The same whenever the same rows are sent. */
  readonly key: string;
}

const FILE_EVENT_ID = /^\S+ file (?<key>(?<digest>[0-9a-f]{16})-[0-9a-f]{8}-\d+) \d+$/;

/** The time comes first, so that the later of two counts holds. */
export const idOf = ({ key, day }: Piece, sentAt: Date): string =>
  `${sentAt.toISOString()} file ${key} ${day}`;

/** Undefined for an event that did not come from a file. */
export function originOf(id: string): Pick<Piece, 'key' | 'digest'> | undefined {
  return FILE_EVENT_ID.exec(id)?.groups as Pick<Piece, 'key' | 'digest'> | undefined;
}

export function piecesOf(network: Network, { kind, batches }: DayFile): Piece[] {
  const all = kind === 'sales' ? [...batches, ...withoutSales(network, batches)] : batches;
  return all
    .toSorted((a, b) => a.day - b.day || network.siteIndex.get(a.site)! - network.siteIndex.get(b.site)!)
    .flatMap((batch) => {
      const site = createHash('sha256').update(batch.site).digest('hex').slice(0, 8);
      return runsOf(kind, batch.lines).map((lines, at) => ({
        ...batch,
        key: `${batch.digest}-${site}-${at}`,
        lines,
      }));
    });
}

/** An order's lines for one part stay together, since those of a later event would take their place. */
function runsOf(kind: DayFileKind, lines: Batch['lines']): Batch['lines'][] {
  const runs: Batch['lines'][number][][] = [[]];
  for (const line of lines) {
    const run = runs[runs.length - 1];
    const last = run.at(-1);
    const goesOn = kind === 'orders' && line.order && line.order === last?.order && line.part === last.part;
    if (run.length < LINES_AN_EVENT || goesOn) run.push(line);
    else runs.push([line]);
  }
  return runs;
}

/** A file with most of the open depots is the whole company's, so the others sold nothing and are not silent. */
function withoutSales(network: Network, batches: readonly Batch[]): Batch[] {
  const digests = new Map(batches.map(({ day, digest }) => [day, digest]));
  const listed = new Set(batches.map(({ day, site }) => `${day} ${site}`));
  return [...digests].flatMap(([day, digest]) => {
    const open = network.sites.filter((_, site) => site !== WAREHOUSE && !isShut(network, site, day));
    const absent = open.filter(({ id }) => !listed.has(`${day} ${id}`));
    return 2 * absent.length < open.length
      ? absent.map(({ id }) => ({ day, site: id, digest, lines: [] }))
      : [];
  });
}

export function bodyOf(kind: DayFileKind, { day, site, lines }: Piece): object {
  const place = { sales: { depot: site }, counts: { site }, receipts: {}, orders: {} }[kind];
  return { type: EVENT_TYPES[kind], day, ...place, lines };
}
