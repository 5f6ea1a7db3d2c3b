import { Inject, Injectable } from '@nestjs/common';
import { type Fault, InputError } from '../../input-error.js';
import { isRecord } from '../../network/checks/finding.js';
import { counted } from '../../twin/describe-event.js';
import { TAKEN_IN } from '../days/late-events.js';
import { Database } from '../store/database.js';
import { eventOf } from '../store/documents.js';
import type { Event, Prisma, SetAsideLine } from '../store/generated/client.js';
import { notify } from '../store/notices.js';
import { audit, checkSender } from '../twins/audit.js';
import { findTwin } from '../twins/networks.js';
import { Inbox } from './inbox.js';

const MAX_AT_ONCE = 1000;

/** The lines that wait for somebody's decision. Those of a withdrawn event do not. */
export function waitingLines(twinId: string): Prisma.SetAsideLineWhereInput {
  return { twinId, settledAt: null, event: { withdrawnBy: null } };
}

/** What takes the place of a line's own. */
export interface LineChanges {
  readonly part?: string;
  readonly quantity?: number;
}

/** The lines that the inbox set aside. Every method throws an InputError, and then changes nothing. */
@Injectable()
export class SetAsideLines {
  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Inbox) private readonly inbox: Inbox,
  ) {}

  /** Each becomes an event of its own, with the day and place of the one that it came in. Returns their notes. */
  async takeIn(twinId: string, ids: readonly number[], changes: LineChanges, by?: string): Promise<string[]> {
    const lines = await this.find(twinId, ids);
    const events = lines.map(({ id, event, line }) => {
      const given: unknown = JSON.parse(line);
      return {
        ...eventOf(event),
        id: `${TAKEN_IN}${id}`,
        by,
        lines: [{ ...(isRecord(given) && given), ...changes }],
      };
    });
    const faults = (await this.inbox.preview(events)).flatMap((outcome, at): Fault[] => {
      const where = `line ${lines[at].id}`;
      if (outcome.status !== 'refused')
        return (outcome.setAside ?? []).map(({ reason }) => ({ where, message: reason }));
      return outcome.error.faults.map((fault) => ({ where, message: `${fault.where}: ${fault.message}` }));
    });
    if (faults.length > 0) throw new InputError('The lines still cannot be used.', faults);
    // The ids are fixed, so a line that is taken in twice, or again after a crash here, counts once.
    const outcomes = await this.inbox.report(events);
    const taken = lines.filter((_, at) => outcomes[at].status !== 'refused').map(({ id }) => id);
    await this.database.$executeRaw`
      UPDATE "SetAsideLine" SET "settledAt" = now(), "takenAs" = ${TAKEN_IN} || id WHERE id = ANY(${taken}::int[])`;
    await notify(this.database, { kind: 'twin-changed', twin: twinId });
    const notes = outcomes.flatMap((each) =>
      each.status === 'refused' ? each.error.message : (each.note ?? []),
    );
    return [...new Set(notes)];
  }

  /** For lines that are no part at all, such as carriage. */
  async dismiss(twinId: string, ids: readonly number[], by?: string): Promise<void> {
    checkSender(by);
    const lines = await this.find(twinId, ids);
    const { day } = await findTwin(this.database, twinId);
    const summary = `Dismissed ${counted(lines.length, 'line')} set aside, the first for: ${lines[0].reason}`;
    await this.database.$transaction(async (transaction) => {
      const where = { id: { in: [...ids] }, settledAt: null };
      await transaction.setAsideLine.updateMany({ where, data: { settledAt: new Date() } });
      await audit(transaction, twinId, day + 1, [{ kind: 'dismissal', by, summary }]);
      await notify(transaction, { kind: 'twin-changed', twin: twinId });
    });
  }

  private async find(twinId: string, ids: readonly number[]): Promise<(SetAsideLine & { event: Event })[]> {
    await findTwin(this.database, twinId);
    const refuse = (message: string): never => {
      throw new InputError('An argument is not valid.', [{ where: 'ids', message }]);
    };
    if (ids.length === 0 || ids.length > MAX_AT_ONCE) refuse(`must name 1 to ${MAX_AT_ONCE} lines`);
    const lines = await this.database.setAsideLine.findMany({
      where: { ...waitingLines(twinId), id: { in: [...ids] } },
      include: { event: true },
      orderBy: { id: 'asc' },
    });
    const missing = ids.find((id) => !lines.some((line) => line.id === id));
    return missing === undefined ? lines : refuse(`line ${missing} is not waiting`);
  }
}
