import { Inject, Injectable } from '@nestjs/common';
import type { Bus } from '../bus/bus.js';
import { CONFIG, type Config } from './config.js';
import { dueByTheClock } from './days/clock.js';
import { overdueClosings } from './days/deadlines.js';
import { Inbox } from './events/inbox.js';
import { Intake } from './events/intake.js';
import { Outbox } from './events/outbox.js';
import { FeedSender } from './feeds/feed-sender.js';
import { dropSpentJobs, queueAdvance, queueStressRuns } from './jobs/queue.js';
import { LOG, type Log } from './log.js';
import { BUS } from './resources.js';
import { Routine } from './routine.js';
import { Database } from './store/database.js';
import { Notices } from './store/notices.js';
import { prune } from './store/pruning.js';
import { Networks } from './twins/networks.js';
import { States } from './twins/states.js';

const SECOND_MS = 1000;
const HOUSEKEEPING_MS = 60_000;

/** All that a planner does unasked: events in, messages out, simulated feeds, deadlines and housekeeping. */
@Injectable()
export class Dispatcher {
  isRunning = false;
  private routines: Routine[] = [];

  constructor(
    @Inject(CONFIG) private readonly config: Config,
    @Inject(LOG) private readonly log: Log,
    @Inject(BUS) private readonly bus: Bus,
    @Inject(Database) private readonly database: Database,
    @Inject(Notices) private readonly notices: Notices,
    @Inject(Networks) private readonly networks: Networks,
    @Inject(States) private readonly states: States,
    @Inject(Inbox) private readonly inbox: Inbox,
    @Inject(Intake) private readonly intake: Intake,
    @Inject(Outbox) private readonly outbox: Outbox,
  ) {}

  async start(): Promise<void> {
    await this.intake.start();
    const sender = new FeedSender(this.database, this.networks, this.bus);

    const every = (ms: number, name: string, work: () => Promise<number | void>): Routine => {
      const routine = new Routine(name, ms, this.log, work);
      this.routines.push(routine);
      return routine;
    };
    const plans = every(SECOND_MS, 'publishing plans', () => this.outbox.relay('plans'));
    const refusals = every(SECOND_MS, 'publishing dead letters', () => this.outbox.relay('deadLetters'));
    const feeds = every(SECOND_MS, 'sending simulated days', () => sender.sendDue());
    every(SECOND_MS, 'checking deadlines', () => this.closeOverdueDays());
    every(SECOND_MS, 'keeping to the clock', () => this.keepToTheClock());
    every(HOUSEKEEPING_MS, 'housekeeping', () => this.keepHouse());
    this.notices.on(({ kind }) => {
      if (kind === 'plan' || kind === 'day-closed') plans.wake();
      if (kind === 'plan' || kind === 'twin-changed') feeds.wake();
      if (kind === 'dead-letter') refusals.wake();
    });
    this.isRunning = true;
  }

  /** Finishes the batch and the rounds in hand. */
  async stop(): Promise<void> {
    this.isRunning = false;
    await Promise.all([this.intake.stop(), ...this.routines.map((routine) => routine.stop())]);
  }

  /** Publishes what the last jobs committed. What it cannot stays in the outbox for the next planner. */
  async flush(): Promise<void> {
    await Promise.allSettled([this.outbox.relay('plans'), this.outbox.relay('deadLetters')]);
  }

  private async closeOverdueDays(): Promise<void> {
    const closings = await overdueClosings(this.database, this.intake.secondsBehind);
    if (closings.length === 0) return;
    const outcomes = await this.inbox.report(closings);
    closings.forEach(({ twin, day }, at) => {
      if (outcomes[at].status === 'stored')
        this.log.warn({ twin, day }, 'the deadline for reports has passed');
    });
  }

  private async keepToTheClock(): Promise<void> {
    const { toRelease, closings } = await dueByTheClock(
      this.database,
      this.networks,
      this.intake.secondsBehind,
    );
    await queueAdvance(this.database, toRelease);
    if (closings.length > 0) await this.inbox.report(closings);
  }

  /** Makes up for any job that is missing from the queue, as after a restore from a back-up. */
  private async keepHouse(): Promise<void> {
    const twins = await this.database.twin.findMany({ select: { id: true } });
    await queueAdvance(
      this.database,
      twins.map(({ id }) => id),
    );
    await dropSpentJobs(this.database);
    await queueStressRuns(this.database);
    await prune(this.database, this.states, this.config);
  }
}
