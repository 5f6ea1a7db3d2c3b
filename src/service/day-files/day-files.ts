import { Inject, Injectable } from '@nestjs/common';
import type { DayFile } from '../../files/live/read-day-file.js';
import { type Fault, InputError } from '../../input-error.js';
import type { Network } from '../../network/network.js';
import { EVENT_VERSION } from '../../twin/events.js';
import { dayName } from '../../twin/remarks.js';
import { withdrawnIn } from '../../twin/withdrawals.js';
import { Inbox } from '../events/inbox.js';
import type { Outcome } from '../events/refusal.js';
import { Database } from '../store/database.js';
import { eventOf } from '../store/documents.js';
import { bodyOf, EVENT_TYPES, idOf, originOf, type Piece, piecesOf } from './file-events.js';
import { overlapOf, type SentPiece } from './overlap.js';

const MAX_SEND_MS = 300_000;

export interface SendOptions {
  readonly preview: boolean;
  /** What becomes of other files for the same day and site. */
  readonly earlier?: 'add' | 'replace';
  readonly by?: string;
}

interface BatchOutcome {
  readonly day: number;
  readonly site: string;
  readonly status: 'new' | 'duplicate' | 'refused';
  readonly lines: number;
  readonly units: number;
  readonly returned: number;
  readonly note?: string;
}

export interface Receipt {
  readonly batches: readonly BatchOutcome[];
  readonly setAside: readonly Fault[];
  readonly overlap?: string;
}

/** Turns a day's file into events, so that what was sent before, and has not been undone, counts once. */
@Injectable()
export class DayFiles {
  private lastSend: Promise<unknown> = Promise.resolve();

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Inbox) private readonly inbox: Inbox,
  ) {}

  /** Sends take turns: among planners on a lock, and within one in a queue, so that few connections wait. */
  send(twin: string, network: Network, file: DayFile, options: SendOptions): Promise<Receipt> {
    if (options.preview) return this.take(twin, network, file, options);
    const sending = this.lastSend.then(() =>
      this.database.$transaction(
        async (lock) => {
          await lock.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`files of ${twin}`}, 0))`;
          return this.take(twin, network, file, options);
        },
        { timeout: MAX_SEND_MS },
      ),
    );
    this.lastSend = sending.catch(() => undefined);
    return sending;
  }

  private async take(twin: string, network: Network, file: DayFile, options: SendOptions): Promise<Receipt> {
    const { preview, earlier, by } = options;
    const pieces = piecesOf(network, file);
    if (pieces.length === 0) return { batches: [], setAside: [] };
    const sent = await this.sentBefore(twin, file, pieces);
    const copyOf = ({ key, day }: Piece): SentPiece | undefined =>
      sent.find((each) => each.key === key && (each.event.day === day || !file.isDated));
    const fresh = pieces.filter((piece) => !copyOf(piece));

    // A later count, or a later list of numbered orders, replaces an earlier one by itself.
    const isNumbered =
      file.kind === 'orders' && fresh.every(({ lines }) => lines.every(({ order }) => order));
    const overlap = file.kind === 'counts' || isNumbered ? undefined : overlapOf(network, fresh, sent);
    if (overlap?.isRepeat && !preview && !earlier)
      throw new InputError(`${overlap.message} Settle it with --earlier replace or --earlier add.`);

    const now = new Date();
    const envelope = { version: EVENT_VERSION, twin, by };
    const events = fresh.map((piece) => ({ ...envelope, id: idOf(piece, now), ...bodyOf(file.kind, piece) }));
    const withdrawals = (earlier === 'replace' ? (overlap?.events ?? []) : []).map(({ id, day }, at) => ({
      ...envelope,
      id: `${now.toISOString()} replaced ${at}`,
      day,
      type: 'event.withdrawn',
      event: id,
    }));
    const outcomes = await this.inbox[preview ? 'preview' : 'report']([...events, ...withdrawals]);

    const results = pieces.map((piece) => {
      const copy = copyOf(piece);
      if (!copy) return resultOf(network, piece, outcomes[fresh.indexOf(piece)]);
      const note = `It counted for ${dayName(network, copy.event.day)}. Name the day to count it again.`;
      return resultOf(network, piece, {
        status: 'duplicate',
        note: copy.event.day === piece.day ? undefined : note,
      });
    });
    return {
      batches: merged(results),
      setAside: results.flatMap(({ setAside }) => setAside),
      overlap: overlap?.message,
    };
  }

  /** The events from files that still count: those of the file's days, and its own copies on any other. */
  private async sentBefore(twinId: string, file: DayFile, pieces: readonly Piece[]): Promise<SentPiece[]> {
    const days = [...new Set(pieces.map(({ day }) => day))];
    const type = EVENT_TYPES[file.kind];
    const rows = await this.database.event.findMany({
      where: {
        twinId,
        OR: [
          { type: 'event.withdrawn' },
          { type, day: { in: days }, id: { contains: ' file ' } },
          ...(file.isDated ? [] : [{ type, id: { contains: pieces[0].digest } }]),
        ],
      },
      select: { twinId: true, body: true },
    });
    const events = rows.map(eventOf);
    const withdrawn = withdrawnIn(events);
    return events.flatMap((event) => {
      const origin = originOf(event.id);
      return origin && 'lines' in event && !withdrawn.has(event.id) ? { ...origin, event } : [];
    });
  }
}

function resultOf(
  network: Network,
  { day, site, lines }: Piece,
  outcome: Outcome,
): BatchOutcome & { setAside: Fault[] } {
  const isRefused = outcome.status === 'refused';
  const aside = isRefused ? [] : (outcome.setAside ?? []);
  const positions = new Set(aside.map(({ position }) => position));
  // A copy's outcome lists nothing as set aside, and no outcome lists the codes that are no part.
  const usable = lines.flatMap(({ part, quantity }, position) =>
    !positions.has(position) && network.partIndex.has(part) && typeof quantity === 'number' ? quantity : [],
  );
  return {
    day,
    site,
    status: outcome.status === 'stored' ? 'new' : outcome.status,
    lines: usable.length,
    units: usable.reduce((sum, units) => sum + units, 0),
    returned: usable.reduce((sum, units) => sum + Math.max(0, -units), 0),
    note: isRefused ? outcome.error.message.replaceAll(/\s+/g, ' ') : outcome.note,
    setAside: aside.map(({ position, reason }) => ({ where: lines[position].source, message: reason })),
  };
}

/** The pieces of a long batch as one again. */
function merged(results: readonly BatchOutcome[]): BatchOutcome[] {
  const batches = new Map<string, BatchOutcome>();
  for (const { day, site, status, lines, units, returned, note } of results) {
    const key = `${day} ${status} ${site}`;
    const earlier = batches.get(key) ?? { lines: 0, units: 0, returned: 0 };
    batches.set(key, {
      day,
      site,
      status,
      note,
      lines: earlier.lines + lines,
      units: earlier.units + units,
      returned: earlier.returned + returned,
    });
  }
  return [...batches.values()];
}
