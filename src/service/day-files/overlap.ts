import { formatNumber } from '../../format.js';
import { type Network, WAREHOUSE } from '../../network/network.js';
import type { TwinEvent } from '../../twin/events.js';
import { dayName } from '../../twin/remarks.js';
import type { Piece } from './file-events.js';

/** Fewer lines than this may well come again by chance. */
const LEAST_REPEATED_LINES = 3;

export interface SentPiece extends Pick<Piece, 'key' | 'digest'> {
  readonly event: Extract<TwinEvent, { lines: unknown }>;
}

export interface Overlap {
  readonly message: string;
  /** Whether most of their lines come again, as in a mended file or a later export of the same day. */
  readonly isRepeat: boolean;
  /** All that those files said of the days in question. */
  readonly events: readonly TwinEvent[];
}

/** The other files that have lines for a day and site of `pieces`. */
export function overlapOf(
  network: Network,
  pieces: readonly Piece[],
  sent: readonly SentPiece[],
): Overlap | undefined {
  const siteOf = ({ event }: SentPiece): string =>
    'depot' in event ? event.depot : network.sites[WAREHOUSE].id;
  const fileOf = ({ digest, event }: SentPiece): string => `${event.day} ${digest}`;
  const rivals = sent.filter(
    (each) =>
      each.event.lines.length > 0 &&
      pieces.some(
        ({ day, site, digest, lines }) =>
          lines.length > 0 && day === each.event.day && site === siteOf(each) && digest !== each.digest,
      ),
  );
  if (rivals.length === 0) return undefined;

  const keysOf = (
    day: number,
    site: string,
    lines: readonly { part: string; quantity?: unknown }[],
  ): string[] => lines.map(({ part, quantity }) => JSON.stringify([day, site, part, quantity]));
  const now = new Set(pieces.flatMap(({ day, site, lines }) => keysOf(day, site, lines)));
  const before = rivals.flatMap((each) => keysOf(each.event.day, siteOf(each), each.event.lines));
  const repeated = before.filter((key) => now.has(key)).length;
  const days = [...new Set(rivals.map(({ event }) => event.day))].sort((a, b) => a - b);
  const files = new Set(rivals.map(fileOf));
  return {
    message:
      `An earlier file for ${days.map((day) => dayName(network, day)).join(', ')} has lines for the same sites, ` +
      `and this one repeats ${formatNumber(repeated)} of those ${formatNumber(before.length)}.`,
    isRepeat: repeated >= LEAST_REPEATED_LINES && 2 * repeated > before.length,
    events: sent.filter((each) => files.has(fileOf(each))).map(({ event }) => event),
  };
}
