import { Inject, Injectable } from '@nestjs/common';
import type { Bus, Delivery, Subscription, Topic } from '../bus/bus.js';
import { CONFIG, type Config } from './config.js';
import { overdueClosings } from './days/deadlines.js';
import { DeadLetters } from './events/dead-letters.js';
import { Inbox } from './events/inbox.js';
import { relayOutbox } from './events/outbox.js';
import { FeedSender } from './feeds/feed-sender.js';
import { dropSpentJobs, queueAdvance, queueStressRuns } from './jobs/queue.js';
import { LOG, type Log } from './log.js';
import { Metrics } from './monitoring/metrics.js';
import { Routine } from './routine.js';
import { Database } from './store/database.js';
import { Notices } from './store/notices.js';
import { prune } from './store/pruning.js';
import { Networks } from './twins/networks.js';

export const BUS = Symbol('Bus');

const SECOND_MS = 1000;
const HOUSEKEEPING_MS = 60_000;
/** How long an overdue day waits for a bus that works but never runs empty. */
const CATCH_UP_MS = 60_000;

/** All that a planner does unasked: events in, messages out, simulated feeds, deadlines and housekeeping. */
@Injectable()
export class Dispatcher {
  isRunning = false;
  private subscription?: Subscription;
  private routines: Routine[] = [];
  private behindSince?: number;

  constructor(
    @Inject(CONFIG) private readonly config: Config,
    @Inject(LOG) private readonly log: Log,
    @Inject(BUS) private readonly bus: Bus,
    @Inject(Database) private readonly database: Database,
    @Inject(Notices) private readonly notices: Notices,
    @Inject(Networks) private readonly networks: Networks,
    @Inject(Inbox) private readonly inbox: Inbox,
    @Inject(DeadLetters) private readonly deadLetters: DeadLetters,
    @Inject(Metrics) private readonly metrics: Metrics,
  ) {}

  async start(): Promise<void> {
    const subscription = await this.bus.consume('events', (batch) => this.takeIn(batch));
    this.subscription = subscription;
    this.metrics.gauge('sparetwin_consumer_lag', 'Events on the bus and not yet stored.', () =>
      subscription.lag(),
    );
    const sender = new FeedSender(this.database, this.networks, this.bus);

    const every = (ms: number, name: string, work: () => Promise<number | void>): Routine => {
      const routine = new Routine(name, ms, this.log, work);
      this.routines.push(routine);
      return routine;
    };
    const plans = every(SECOND_MS, 'publishing plans', () => this.relay('plans'));
    const refusals = every(SECOND_MS, 'publishing dead letters', () => this.relay('deadLetters'));
    const feeds = every(SECOND_MS, 'sending simulated days', () => sender.sendDue());
    every(SECOND_MS, 'checking deadlines', () => this.closeOverdueDays(subscription));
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
    await Promise.all([this.subscription?.stop(), ...this.routines.map((routine) => routine.stop())]);
  }

  /** Publishes what the last jobs committed. What it cannot stays in the outbox for the next planner. */
  async flush(): Promise<void> {
    await Promise.allSettled([this.relay('plans'), this.relay('deadLetters')]);
  }

  /** The bus acknowledges the batch when this resolves: by then each message is an event or a dead letter. */
  private async takeIn(batch: readonly Delivery[]): Promise<void> {
    const outcomes = await this.inbox.receive(batch.map(({ value }) => value));
    await this.deadLetters.keep(
      outcomes.flatMap((refusal, at) =>
        refusal.status === 'refused' ? { delivery: batch[at], refusal } : [],
      ),
    );
  }

  private async relay(topic: Topic): Promise<number> {
    return (await relayOutbox(this.database, this.bus, topic)) ? 0 : Infinity;
  }

  /** A depot is not silent while its report may be on the bus, as it is after an outage of ours. */
  private async closeOverdueDays(subscription: Subscription): Promise<void> {
    const behindSince = this.behindSince ?? performance.now();
    this.behindSince = undefined;
    const closings = await overdueClosings(this.database);
    if (closings.length === 0 || !(await this.bus.isHealthy())) return;
    if ((await subscription.lag()) > 0 && performance.now() - behindSince < CATCH_UP_MS) {
      this.behindSince = behindSince;
      return;
    }
    const outcomes = await this.inbox.report(closings);
    closings.forEach(({ twin, day }, at) => {
      if (outcomes[at].status === 'stored')
        this.log.warn({ twin, day }, 'the deadline for reports has passed');
    });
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
    await prune(this.database, this.config);
  }
}
