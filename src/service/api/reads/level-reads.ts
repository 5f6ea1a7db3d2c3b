import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import { InputError } from '../../../input-error.js';
import { progressOf, type TargetProgress } from '../../../policies/service-target/progress.js';
import { CONFIG, type Config, scaledDeadline } from '../../config.js';
import { inputsOf } from '../../days/decisions.js';
import { Snapshots } from '../../days/snapshots.js';
import type { Answer, Asked, Topic } from '../../jobs/inquiry.js';
import { Threads } from '../../jobs/threads.js';
import { specText } from '../../store/network-text.js';
import { unknownTwin } from '../../twins/editions.js';
import { type PlanNode, PlanReads } from './plan-reads.js';
import { changedWhileRead, type TwinNode, TwinReads } from './twin-reads.js';

const MAX_WAITING = 64;
/** A catalogue takes seconds to load and to value, so the thread lasts from one day's plan to the next. */
const IDLE_MS = 36 * 3_600_000;

/**
 * What the latest plan's valuation says of the stock levels. It is worked out on a thread of its own, which holds up
 * neither the API nor a day, and which keeps the valuation until the plan changes.
 */
@Injectable()
export class LevelReads implements OnModuleDestroy {
  private readonly thread: Threads;
  private readonly stopping = new AbortController();
  private waiting = 0;
  /** Questions take turns, so that of several about a new plan only the first has to bring it. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    @Inject(CONFIG) private readonly config: Config,
    private readonly twins: TwinReads,
    private readonly plans: PlanReads,
    private readonly snapshots: Snapshots,
  ) {
    this.thread = new Threads({ ...config, threads: 1 }, IDLE_MS);
  }

  /** Undefined while there is no plan for the twin's master data, and once operations have ended. */
  async ask<About extends Topic>(
    twin: TwinNode,
    topic: About,
    asked: Asked<About>,
  ): Promise<Answer<About> | undefined> {
    const plan = await this.latestPlan(twin);
    if (!plan || twin.day >= twin.network.lastDay) return undefined;
    if (this.waiting >= MAX_WAITING)
      throw new InputError(
        `${MAX_WAITING} questions about stock levels are waiting already. Try again shortly.`,
      );
    this.waiting++;
    const answer = this.turn.then(() => this.answer(twin, plan, topic, asked)).finally(() => this.waiting--);
    this.turn = answer.catch(() => {});
    return answer as Promise<Answer<About>>;
  }

  async progress(twin: TwinNode): Promise<TargetProgress[]> {
    if (twin.network.serviceTargets.length === 0) return [];
    const node = await this.plans.find(twin, twin.plannedDay);
    const plan = node && (await this.plans.routes(node)).plan;
    const { day, service } = await this.twins.state(twin);
    return progressOf({ network: twin.network, firstDay: day + 1, service }, plan);
  }

  onModuleDestroy(): Promise<void> {
    this.stopping.abort();
    return this.thread.stop();
  }

  /** While the open day is being planned, that is yesterday's. */
  private async latestPlan(twin: TwinNode): Promise<PlanNode | undefined> {
    const plan = await this.plans.find(twin, twin.plannedDay);
    return plan?.network === twin.network ? plan : undefined;
  }

  private async answer(twin: TwinNode, node: PlanNode, topic: Topic, asked: Asked<Topic>): Promise<unknown> {
    const key = [twin.instance, twin.edition, twin.day, node.day, node.revision].join();
    const limits = [
      scaledDeadline(this.config.solveDeadlineSeconds, twin.network),
      this.stopping.signal,
    ] as const;
    const known = await this.thread.run('inquire', { key, topic, asked }, ...limits);
    if (known) return known;

    const { plan } = await this.plans.routes(node);
    const now = await this.snapshots.steady(twin.id);
    if (!now) throw unknownTwin(twin.id);
    if (now.instance !== twin.instance || now.number !== twin.edition) throw changedWhileRead();
    const about = {
      instance: now.instance,
      network: specText(now.network.spec),
      settings: now.settings,
      ...inputsOf(now),
      plan,
    };
    return this.thread.run('inquire', { key, topic, asked, about }, ...limits);
  }
}
