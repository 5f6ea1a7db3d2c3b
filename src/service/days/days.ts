import { Inject, Injectable } from '@nestjs/common';
import { InputError } from '../../input-error.js';
import { isDayComplete } from '../../twin/morning.js';
import type { Plan } from '../../twin/plan.js';
import { queueAdvance } from '../jobs/queue.js';
import { LOG, type Log } from '../log.js';
import { Database, type Transaction } from '../store/database.js';
import { read } from '../store/documents.js';
import { notify } from '../store/notices.js';
import { dueEvents, planOf } from '../twins/history.js';
import { Networks } from '../twins/networks.js';
import { claim, storeDay, storePlan, type TwinSnapshot } from './commit.js';
import { Decisions } from './decisions.js';
import { instructed, type ReplanAnswer, type ReplanRequest } from './replan-request.js';

/** The jobs that change a twin. Each reads it, decides outside any transaction, and stores all in one. */
@Injectable()
export class Days {
  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Networks) private readonly networks: Networks,
    @Inject(Decisions) private readonly decisions: Decisions,
    @Inject(LOG) private readonly log: Log,
  ) {}

  /** Takes one step if one is due: the first plan, or closing the open day and planning the next. */
  async advance(id: string, signal: AbortSignal): Promise<void> {
    const twin = await this.snapshot(id);
    if (!twin || twin.state.day >= twin.network.lastDay) return;
    if (!twin.plan) await this.makeFirstPlan(twin, signal);
    else if (twin.paused || !(await this.closeIfComplete(twin, twin.plan, signal))) return;
    // One step a job, so that other twins and the operator get their turn.
    await queueAdvance(this.database, [id]);
  }

  /** Answers an operator's request, unless they have stopped waiting. */
  async replan(id: string, signal: AbortSignal): Promise<void> {
    const row = await this.database.replan.findUnique({ where: { id, answer: null } });
    let twin = row && (await this.snapshot(row.twinId));
    if (twin && !twin.plan) {
      await this.advance(twin.id, signal);
      twin = await this.snapshot(twin.id);
    }
    if (!row || !twin) return;
    const { id: twinId } = twin;
    const reply = async (store: Transaction, answer: ReplanAnswer): Promise<void> => {
      // Throws if the request has been withdrawn, and so undoes the transaction.
      await store.replan.update({
        where: { id },
        data: { answer: JSON.stringify(answer) },
        select: { id: true },
      });
      await notify(store, { kind: 'replan', twin: twinId, id });
    };
    try {
      await this.carryOut(twin, JSON.parse(row.request) as ReplanRequest, reply, signal);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      await reply(this.database, { refused: { summary: error.summary, faults: error.faults } });
    }
  }

  private async snapshot(id: string): Promise<TwinSnapshot | undefined> {
    const row = await this.database.twin.findUnique({
      where: { id },
      omit: { network: true, baseState: true },
    });
    if (!row) return undefined;
    return {
      id,
      instance: row.instance,
      version: row.version,
      paused: row.paused,
      network: await this.networks.of(row),
      settings: read(row, 'settings'),
      state: read(row, 'state'),
      plan: await planOf(this.database, id, row.day + 1),
    };
  }

  private async makeFirstPlan(twin: TwinSnapshot, signal: AbortSignal): Promise<void> {
    const previous = await planOf(this.database, twin.id, twin.state.day);
    const solved = await this.decisions.solve(twin, twin.state, previous, signal);
    await this.database.$transaction(async (transaction) => {
      const changes = { plannedDay: solved.plan.firstDay, openedAt: new Date() };
      if (await claim(transaction, twin, changes)) await storePlan(transaction, twin, solved, previous);
    });
  }

  private async closeIfComplete(twin: TwinSnapshot, plan: Plan, signal: AbortSignal): Promise<boolean> {
    const day = twin.state.day + 1;
    const events = await dueEvents(this.database, twin.id, day);
    if (!isDayComplete(twin.network, twin.state, events)) return false;

    const closed = await this.decisions.closeDay(twin, plan, events, signal);
    const next =
      day < twin.network.lastDay ? await this.decisions.solve(twin, closed.state, plan, signal) : undefined;
    const changes = {
      day,
      state: JSON.stringify(closed.state),
      plannedDay: next ? day + 1 : day,
      openedAt: new Date(),
    };
    const isStored = await this.database.$transaction(async (transaction) => {
      if (!(await claim(transaction, twin, changes))) return false;
      await storeDay(transaction, twin, closed, events);
      if (next) await storePlan(transaction, twin, next, plan);
      return true;
    });
    const { cost } = closed.record;
    if (isStored)
      this.log.info({ twin: twin.id, day, cost: cost.total, solveSeconds: next?.solveSeconds }, 'day closed');
    return true;
  }

  private async carryOut(
    twin: TwinSnapshot,
    { change, apply }: ReplanRequest,
    reply: (store: Transaction, answer: ReplanAnswer) => Promise<void>,
    signal: AbortSignal,
  ): Promise<void> {
    if (!twin.plan) throw new InputError(`Operations ended with day ${twin.state.day}.`);
    const state = instructed(twin.network, twin.state, change);
    const where = { twinId: twin.id, day: twin.plan.firstDay, current: true };
    const before = read(await this.database.plan.findFirstOrThrow({ where }), 'forecast');
    const yesterdays = await planOf(this.database, twin.id, state.day);
    const solved = await this.decisions.solve(twin, state, twin.plan, signal);
    const priced = { before, after: solved.forecast, plan: solved.plan, loads: solved.loads };
    if (!apply) return reply(this.database, { ...priced, revision: null });
    await this.database.$transaction(async (transaction) => {
      if (!(await claim(transaction, twin, { state: JSON.stringify(state) }))) {
        throw new InputError('The twin changed meanwhile, so nothing was applied. Try again.');
      }
      await reply(transaction, {
        ...priced,
        revision: await storePlan(transaction, twin, solved, yesterdays),
      });
    });
  }
}
