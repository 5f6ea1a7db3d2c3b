import { Injectable } from '@nestjs/common';
import { isRecord } from '../../../network/checks/finding.js';
import { describeEvent } from '../../../twin/describe-event.js';
import type { TwinEvent } from '../../../twin/events.js';
import { waitingLines } from '../../events/set-aside-lines.js';
import { Database } from '../../store/database.js';
import { eventOf } from '../../store/documents.js';
import type { AuditNote } from '../../twins/audit.js';
import { badArgument } from '../arguments.js';
import { cursorOf, pageOfRows, pageSize } from '../pages.js';
import type { AuditEntry, SetAsideLine, StoredEvent } from '../types/journal.js';
import type { Page, PageArgs } from '../types/paging.js';
import type { IdleEvents } from '../views/attention.js';
import { dated } from '../views/network.js';
import { isId, type TwinNode } from './twin-reads.js';

const MAX_NOTES = 100;

/** What a twin was told, and what was done to it. */
@Injectable()
export class JournalReads {
  constructor(private readonly database: Database) {}

  /** An event's id is the cursor. */
  async events(
    { id: twinId, network }: TwinNode,
    filter: { day?: number; type?: string },
    args: PageArgs,
  ): Promise<Page<StoredEvent>> {
    if (filter.type !== undefined && !isId(filter.type)) throw badArgument('type', 'is not a type of event');
    if (args.after != null && !isId(args.after)) throw badArgument('after', 'is not a cursor of this list');
    const [where, size] = [{ twinId, ...filter }, pageSize(args)];
    const [rows, totalCount] = await Promise.all([
      this.database.event.findMany({
        where,
        omit: { sent: true },
        orderBy: [{ receivedAt: 'desc' }, { id: 'desc' }],
        take: size + 1,
        ...(args.after != null && { cursor: { twinId_id: { twinId, id: args.after } }, skip: 1 }),
      }),
      this.database.event.count({ where }),
    ]);
    const bodies = rows.map(eventOf);
    const summaries = await this.summariesOf(twinId, bodies);
    const events = rows.map((row, at) => ({
      ...row,
      ...dated(network, bodies[at].day),
      body: bodies[at],
      summary: summaries[at],
    }));
    return pageOfRows(events, size, totalCount, ({ id }) => id);
  }

  /** A withdrawal is known by what it takes back, and the withdrawal of one by what it brings back. */
  private async summariesOf(twinId: string, events: readonly TwinEvent[]): Promise<string[]> {
    const targetsOf = async (
      list: readonly (TwinEvent | undefined)[],
    ): Promise<(TwinEvent | undefined)[]> => {
      const ids = list.map((each) => (each?.type === 'event.withdrawn' ? each.event : undefined));
      const where = { twinId, id: { in: ids.filter((id) => id !== undefined) } };
      if (where.id.in.length === 0) return [];
      const rows = await this.database.event.findMany({ where, select: { twinId: true, body: true } });
      const byId = new Map(rows.map(eventOf).map((event) => [event.id, event]));
      return ids.map((id) => (id === undefined ? undefined : byId.get(id)));
    };
    const undone = await targetsOf(events);
    const redone = await targetsOf(undone);
    return events.map((event, at) => {
      if (redone[at]) return `redo of ${describeEvent(redone[at])}`;
      return undone[at] ? `undo of ${describeEvent(undone[at])}` : describeEvent(event);
    });
  }

  /** For each note on events that are not yet in the books of a closed day: the first that got it, and how many did. */
  async idleEvents({ id }: TwinNode): Promise<IdleEvents[]> {
    const rows = await this.database.$queryRaw<
      (Omit<IdleEvents, 'first'> & { twinId: string; body: string })[]
    >`
      SELECT DISTINCT ON (note) note, "twinId", body, count(*) OVER (PARTITION BY note)::int AS count
      FROM "Event" WHERE "twinId" = ${id} AND "appliedOn" IS NULL AND "withdrawnBy" IS NULL AND note IS NOT NULL
      ORDER BY note, "receivedAt", id LIMIT ${MAX_NOTES}`;
    return rows.map((row) => ({ ...row, first: eventOf(row) }));
  }

  countSetAside({ id }: TwinNode): Promise<number> {
    return this.database.setAsideLine.count({ where: waitingLines(id) });
  }

  async setAside(twin: TwinNode, args: PageArgs): Promise<Page<SetAsideLine>> {
    const size = pageSize(args);
    const rows = await this.database.setAsideLine.findMany({
      where: { ...waitingLines(twin.id), id: { gt: cursorOf(args) } },
      orderBy: { id: 'asc' },
      take: size + 1,
    });
    const stored = await this.database.event.findMany({
      where: { twinId: twin.id, id: { in: [...new Set(rows.map(({ eventId }) => eventId))] } },
      select: { twinId: true, id: true, body: true },
    });
    const events = new Map(stored.map((row) => [row.id, eventOf(row)]));
    const lines = rows.flatMap((row): SetAsideLine[] => {
      const [event, line] = [events.get(row.eventId), JSON.parse(row.line) as unknown];
      if (!event) return [];
      const site = 'depot' in event ? event.depot : 'site' in event ? event.site : undefined;
      const part = isRecord(line) && typeof line.part === 'string' ? line.part : undefined;
      const { id, type, day } = event;
      return [
        {
          ...row,
          ...dated(twin.network, day),
          id: String(row.id),
          event: id,
          type,
          site,
          part,
          line: line ?? {},
        },
      ];
    });
    return pageOfRows(lines, size, await this.countSetAside(twin), ({ id }) => id);
  }

  async audit({ id: twinId, network }: TwinNode, args: PageArgs): Promise<Page<AuditEntry>> {
    const size = pageSize(args);
    const [rows, totalCount] = await Promise.all([
      this.database.auditEntry.findMany({
        where: { twinId, id: { lt: cursorOf(args) } },
        orderBy: { id: 'desc' },
        take: size + 1,
      }),
      this.database.auditEntry.count({ where: { twinId } }),
    ]);
    const entries = rows.map(({ figures, ...row }) => ({
      ...row,
      ...dated(network, row.day),
      ...(figures !== null && (JSON.parse(figures) as AuditNote['figures'])),
      id: String(row.id),
    }));
    return pageOfRows(entries, size, totalCount, ({ id }) => id);
  }
}
