import { Inject, Injectable } from '@nestjs/common';
import { z } from 'zod';
import { InputError, parseInput } from '../../input-error.js';
import type { Network } from '../../network/network.js';
import { parseNetwork } from '../../network/parse.js';
import { idSchema, type NetworkSpec } from '../../network/spec.js';
import { policyNamed } from '../../policies/index.js';
import type { Plan } from '../../twin/plan.js';
import { parseSettings, type TwinSettings } from '../../twin/settings.js';
import { asReal, initialState, type TwinState } from '../../twin/state.js';
import { CONFIG, type Config, MAX_DEADLINE_SECONDS } from '../config.js';
import { checkClock, type Clock } from '../days/clock.js';
import { queueAdvance } from '../jobs/queue.js';
import { Database, takeTurn, type Transaction } from '../store/database.js';
import { read } from '../store/documents.js';
import type { TwinKind } from '../store/generated/client.js';
import { specText } from '../store/network-text.js';
import { notify } from '../store/notices.js';
import { baseColumns, stateColumns } from '../store/states.js';
import { copyHistory, lastWriteOf, leaveBuyingTo, planOf, withoutMemory } from './history.js';
import { findTwin, Networks, unknownTwin } from './networks.js';
import { States } from './states.js';

export interface TwinOptions {
  readonly settings?: Partial<TwinSettings>;
  readonly dayDeadlineSeconds?: number;
  /** By default its first demand decides. */
  readonly kind?: TwinKind;
  readonly clock?: Clock;
}

export interface ForkOptions {
  /** Changes to the original's. */
  readonly settings?: Partial<TwinSettings>;
  readonly fleet?: Partial<NetworkSpec['fleet']>;
  /** Let the fork live through the original's later days, with their real events. */
  readonly replayEvents?: boolean;
}

interface NewTwin extends TwinOptions {
  readonly id: string;
  readonly network: Network;
  readonly state: TwinState;
  /** A fork's original, and the state after their last common day in the terms of that day's edition. */
  readonly origin?: { id: string; baseState: TwinState; changedAfter: number[]; roster: string | null };
}

export const deadlineSchema = z.number().positive().max(MAX_DEADLINE_SECONDS);
const newTwinSchema = z.object({ id: idSchema, dayDeadlineSeconds: deadlineSchema });

export function checkSize({ siteCount, partCount }: Network, { maxCells }: Config): void {
  if (siteCount * partCount <= maxCells) return;
  const message = `sites × parts is ${siteCount * partCount}, and SPARETWIN_MAX_CELLS allows ${maxCells}`;
  throw new InputError('The network is too large.', [{ where: 'network', message }]);
}

function withFleet(network: Network, fleet: ForkOptions['fleet'] = {}): Network {
  const { spec } = network;
  return Object.keys(fleet).length > 0
    ? parseNetwork({ ...spec, fleet: { ...spec.fleet, ...fleet } })
    : network;
}

/** A twin's life from creation to removal. Every method throws an InputError for what the caller got wrong. */
@Injectable()
export class Twins {
  constructor(
    @Inject(CONFIG) private readonly config: Config,
    @Inject(Database) private readonly database: Database,
    @Inject(Networks) private readonly networks: Networks,
    @Inject(States) private readonly states: States,
  ) {}

  /** Its first plan follows in a moment. */
  async create(id: string, network: Network, options: TwinOptions = {}): Promise<void> {
    const twin = { ...options, id, network, state: initialState(network) };
    await this.database.$transaction((transaction) => this.insert(transaction, twin));
  }

  /** Leaves a twin of that id as it is, even if another planner has only just created it. */
  async createIfAbsent(id: string, network: Network, options: TwinOptions = {}): Promise<void> {
    await this.create(id, network, options).catch(async (error: unknown) => {
      if (!(await this.database.twin.count({ where: { id } }))) throw error;
    });
  }

  /** A new twin that shares the original's past up to and including `day`, and has its present master data. */
  async fork(id: string, forkId: string, day: number, options: ForkOptions = {}): Promise<void> {
    const twin = await findTwin(this.database, id);
    const network = withFleet(await this.networks.of(twin), options.fleet);
    const lastWrite = await lastWriteOf(this.database, id, day);
    const baseState = await this.states.after(twin, day);
    const state = await this.networks.carry(twin, baseState);
    await this.database.$transaction(async (transaction) => {
      // Holds the original still, so that no restatement or update comes between its copied days.
      const original = await transaction.twin.update({
        where: { id },
        data: { version: { increment: 0 } },
        select: { changedAfter: true, kind: true, settings: true, dayDeadlineSeconds: true, roster: true },
      });
      const isSamePast = lastWrite === (await lastWriteOf(transaction, id, day));
      if (!isSamePast || original.changedAfter.length !== twin.changedAfter.length)
        throw new InputError('The twin changed meanwhile, so nothing was forked. Try again.');
      const changedAfter = original.changedAfter.map((each) => Math.min(each, day));
      await this.insert(transaction, {
        id: forkId,
        network,
        state,
        kind: original.kind === 'undecided' ? 'undecided' : 'simulated',
        settings: { ...read(original, 'settings'), ...options.settings },
        dayDeadlineSeconds: original.dayDeadlineSeconds,
        origin: { id, baseState, changedAfter, roster: original.roster },
      });
      const { replayEvents = false } = options;
      await copyHistory(transaction, { original: id, fork: forkId, day, replayEvents });
      await leaveBuyingTo(transaction, forkId, network, state);
      const lastPlan = await planOf(transaction, forkId, day);
      if (lastPlan && Object.keys({ ...options.settings, ...options.fleet }).length > 0) {
        const data = { plan: JSON.stringify(withoutMemory(lastPlan)) };
        await transaction.plan.updateMany({ where: { twinId: forkId, day, current: true }, data });
      }
    });
  }

  /** A paused twin stores its events and closes no day. Its deadline starts afresh when it resumes. */
  async setPaused(id: string, paused: boolean): Promise<void> {
    await findTwin(this.database, id);
    const data = { paused, openedAt: new Date() };
    await this.database.twin.updateMany({ where: { id, paused: !paused }, data });
    await notify(this.database, { kind: 'twin-changed', twin: id });
    await queueAdvance(this.database, [id]);
  }

  /** Deletes the twin with all its events, days, plans and stress tests. */
  async remove(id: string): Promise<void> {
    await findTwin(this.database, id);
    await this.database.twin.deleteMany({ where: { id } });
    await notify(this.database, { kind: 'twin-changed', twin: id, removed: true });
  }

  /** Where a simulation of the twin's future starts: after `day`, or by default as the twin now stands. */
  async startAt(id: string, day?: number): Promise<{ state: TwinState; previous?: Plan }> {
    const twin = await findTwin(this.database, id);
    const now = day === undefined && (await this.states.current(twin));
    if (now === undefined) throw unknownTwin(id);
    const state = now ? now.state : await this.networks.carry(twin, await this.states.after(twin, day!));
    const previous = await this.networks.planOf(twin, state.day);
    return { state, previous: previous && withoutMemory(previous) };
  }

  private async insert(transaction: Transaction, twin: NewTwin): Promise<void> {
    const { id, network, state, origin, kind, dayDeadlineSeconds = this.config.dayDeadlineSeconds } = twin;
    parseInput(newTwinSchema, { id, dayDeadlineSeconds }, 'The twin is not valid.');
    const settings = parseSettings(twin.settings);
    policyNamed(settings.policy);
    const clock = checkClock(network, state.day + 1, twin.clock ?? {});
    checkSize(network, this.config);
    const columns = stateColumns(asReal(state, kind !== 'simulated'));
    await this.checkRoom(transaction, id);
    await transaction.twin.create({
      data: {
        id,
        network: specText(network.spec),
        settings: JSON.stringify(settings),
        ...columns,
        ...baseColumns(origin ? stateColumns(origin.baseState) : columns),
        day: state.day,
        plannedDay: state.day,
        baseDay: state.day,
        dayDeadlineSeconds,
        kind,
        ...clock,
        ...(origin && {
          forkedFrom: origin.id,
          forkedOnDay: state.day,
          changedAfter: origin.changedAfter,
          roster: origin.roster,
        }),
      },
      select: { id: true },
    });
    await notify(transaction, { kind: 'twin-changed', twin: id });
    await queueAdvance(transaction, [id]);
  }

  private async checkRoom(transaction: Transaction, id: string): Promise<void> {
    const { maxTwins } = this.config;
    await takeTurn(transaction, 'twinCount');
    if (await transaction.twin.count({ where: { id } })) {
      const message = `there is a twin ${JSON.stringify(id)} already`;
      throw new InputError('The twin is not valid.', [{ where: 'id', message }]);
    }
    if ((await transaction.twin.count()) >= maxTwins) {
      throw new InputError(`SPARETWIN_MAX_TWINS allows ${maxTwins} twins. Remove one first.`);
    }
  }
}
