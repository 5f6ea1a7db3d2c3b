import { Inject, Injectable } from '@nestjs/common';
import { InputError } from '../../input-error.js';
import { initialState, type TwinState } from '../../twin/state.js';
import { Decisions } from '../days/decisions.js';
import { UNSTOPPED } from '../jobs/threads.js';
import { Database } from '../store/database.js';
import { closingStocks } from '../store/movements.js';
import { Notices } from '../store/notices.js';
import { baseStateIn, STATE, stateIn } from '../store/states.js';
import { editionOn, TWIN_KEY, type TwinKey } from './editions.js';
import { storedDay } from './history.js';
import { Networks } from './networks.js';

/** A twin's state, with what tells it from any other. */
export interface CurrentState extends TwinKey {
  readonly version: number;
  readonly state: TwinState;
}

/** A twin's state now, which is read once for each version, and its states after past days. */
@Injectable()
export class States {
  private readonly latest = new Map<string, { key: string; read: Promise<CurrentState | undefined> }>();

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Networks) private readonly networks: Networks,
    @Inject(Decisions) private readonly decisions: Decisions,
    @Inject(Notices) notices: Notices,
  ) {
    notices.on((notice) => {
      if (notice.kind === 'twin-changed' && notice.removed) this.latest.delete(notice.twin);
    });
  }

  /** Of that version, or of a later one if the twin has moved on. Undefined if it is gone. */
  current({
    id,
    instance,
    version,
  }: Pick<CurrentState, 'id' | 'instance' | 'version'>): Promise<CurrentState | undefined> {
    const key = `${instance}/${version}`;
    if (this.latest.get(id)?.key !== key) {
      const read = this.database.twin
        .findUnique({ where: { id, instance }, select: { ...TWIN_KEY, version: true, ...STATE } })
        .then((row) => (row ? { ...row, state: stateIn(row) } : undefined));
      read.catch(() => this.latest.delete(id));
      this.latest.set(id, { key, read });
    }
    return this.latest.get(id)!.read;
  }

  /** In the terms of that day's edition. Throws an InputError if `day` has not closed or has been pruned. */
  async after(
    twin: TwinKey & { day: number },
    day: number,
    signal: AbortSignal = UNSTOPPED,
  ): Promise<TwinState> {
    if (!Number.isInteger(day) || day < 0 || day > twin.day)
      throw noSuchDay(`must be from 0 to the last closed day, ${twin.day}`);
    const { network } = await this.networks.on(twin, day);
    if (day === 0) return initialState(network);
    const row = await this.database.day.findUnique({
      where: { twinId_day: { twinId: twin.id, day } },
      select: { ...STATE, isCheckpoint: true },
    });
    const [stock] = await closingStocks(this.database, [{ twinId: twin.id, network, day }]);
    if (!row || !stock) throw noSuchDay('has been pruned');
    const state = { ...stateIn(row), stock };
    if (row.isCheckpoint) return state;
    const { learning, purchasing } = await this.rebuiltAfter(twin, day, signal);
    return { ...state, learning, ...(purchasing && { purchasing }) };
  }

  /** The state from which the stored events rebuild the twin, if that is still the one after `baseDay`. */
  async base({ id, baseDay }: { id: string; baseDay: number }): Promise<TwinState> {
    const select = { baseState: true, baseLearning: true };
    return baseStateIn(await this.database.twin.findUniqueOrThrow({ where: { id, baseDay }, select }));
  }

  /** Only checkpoints store these. For the days between, they are worked out again. */
  private async rebuiltAfter(
    twin: TwinKey,
    day: number,
    signal: AbortSignal,
  ): Promise<Pick<TwinState, 'learning' | 'purchasing'>> {
    const { id: twinId, instance } = twin;
    const row = await this.database.twin.findUniqueOrThrow({
      where: { id: twinId },
      select: { id: true, instance: true, version: true, day: true, baseDay: true },
    });
    const now = row.day === day ? await this.current(row) : undefined;
    if (now?.state.day === day && now.changedAfter.length === editionOn(twin, day)) return now.state;

    const checkpoint = await this.database.day.findFirstOrThrow({
      where: { twinId, day: { lt: day }, isCheckpoint: true },
      orderBy: { day: 'desc' },
      select: { day: true },
    });
    // A fork may have learned by other settings than its original did before it.
    const isFromBase = row.baseDay > checkpoint.day && row.baseDay <= day;
    const start = isFromBase ? await this.base(row) : await this.after({ ...twin, day }, checkpoint.day);
    if (start.day === day) return start;
    const days = [];
    for (let next = start.day + 1; next <= day; next++)
      days.push(await storedDay(this.database, twinId, next));
    const edition = { ...(await this.networks.on(twin, day)), instance };
    return (await this.decisions.replay(edition, start, days, signal)).state;
  }
}

function noSuchDay(message: string): InputError {
  return new InputError('The twin has no such day.', [{ where: 'day', message }]);
}
