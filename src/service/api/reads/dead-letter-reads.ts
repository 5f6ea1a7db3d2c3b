import { Injectable } from '@nestjs/common';
import { Database } from '../../store/database.js';
import { Prisma } from '../../store/generated/client.js';
import { badArgument } from '../arguments.js';
import { cursorOf, pageOfRows, pageSize } from '../pages.js';
import type { DeadLetter } from '../types/event.js';
import type { Page, PageArgs } from '../types/paging.js';
import { byTwin } from './batch.js';
import { isId } from './twin-reads.js';

const PAYLOAD_BYTES = 2000;

/** Only the letters that no retry has stored yet. */
@Injectable()
export class DeadLetterReads {
  constructor(private readonly database: Database) {}

  private readonly counts = byTwin(
    (ids) => this.database.$queryRaw<{ twinId: string; count: number }[]>`
      SELECT "twinId", count(*)::int FROM "DeadLetter"
      WHERE "twinId" = ANY(${ids}) AND "resolvedAt" IS NULL GROUP BY "twinId"`,
  );

  async count(twinId: string): Promise<number> {
    return (await this.counts(twinId))?.count ?? 0;
  }

  async page(twinId: string | undefined, args: PageArgs): Promise<Page<DeadLetter>> {
    if (twinId !== undefined && !isId(twinId)) throw badArgument('twin', 'is not the id of a twin');
    const [size, before] = [pageSize(args), cursorOf(args)];
    const [rows, totalCount] = await Promise.all([
      // Payloads are cut in Postgres, since each may be hundreds of kilobytes.
      this.database.$queryRaw<(Omit<DeadLetter, 'payload'> & { payload: Uint8Array })[]>`
        SELECT d.id::text, "twinId", kind, reason, position, "receivedAt",
          substr(payload, 1, ${PAYLOAD_BYTES}::int) AS payload
        FROM "DeadLetter" d WHERE "resolvedAt" IS NULL
          ${twinId === undefined ? Prisma.empty : Prisma.sql`AND "twinId" = ${twinId}`}
          ${before === undefined ? Prisma.empty : Prisma.sql`AND d.id < ${before}`}
        ORDER BY d.id DESC LIMIT ${size + 1}`,
      this.database.deadLetter.count({ where: { twinId, resolvedAt: null } }),
    ]);
    const letters = rows.map((row) => ({ ...row, payload: Buffer.from(row.payload).toString() }));
    return pageOfRows(letters, size, totalCount, ({ id }) => id);
  }
}
