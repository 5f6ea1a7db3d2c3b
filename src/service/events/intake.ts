import { Inject, Injectable } from '@nestjs/common';
import type { Backlog, Bus, Delivery, Gap, Subscription } from '../../bus/bus.js';
import { LOG, type Log } from '../log.js';
import { Metrics } from '../monitoring/metrics.js';
import { BUS } from '../resources.js';
import { Routine } from '../routine.js';
import { Database } from '../store/database.js';
import { DeadLetters } from './dead-letters.js';
import { recordGap } from './gaps.js';
import { Inbox } from './inbox.js';

const LOOK_MS = 500;
/** Longer than it takes to replace a dead planner or a silent connection. */
const STUCK_MS = 30_000;

/** Takes events from the bus into the inbox, and knows how far all the planners together have come with that. */
@Injectable()
export class Intake {
  private subscription?: Subscription;
  private watching?: Routine;
  /** What was on the bus at some moment and is being worked off. Moments are `performance.now()`. */
  private awaited?: { readonly since: number; readonly backlog: Backlog; left: number };
  private completeUntil = -Infinity;
  private movedAt = 0;

  constructor(
    @Inject(LOG) private readonly log: Log,
    @Inject(BUS) private readonly bus: Bus,
    @Inject(Database) private readonly database: Database,
    @Inject(Inbox) private readonly inbox: Inbox,
    @Inject(DeadLetters) private readonly deadLetters: DeadLetters,
    @Inject(Metrics) private readonly metrics: Metrics,
  ) {}

  /**
   * Every event that was on the bus this long ago is stored; Infinity until that is known of any moment.
   * Whatever closes a day by the clock must set its clock back by as much: a depot is not silent while
   * its report may be waiting.
   */
  get secondsBehind(): number {
    return (performance.now() - this.completeUntil) / 1000;
  }

  /** Events are waiting, or may be, and none of them has been stored for some time. */
  get isStuck(): boolean {
    return performance.now() - this.movedAt > STUCK_MS;
  }

  async start(): Promise<void> {
    const subscription = await this.bus.consume(
      'events',
      (batch) => this.store(batch),
      (gap) => this.announce(gap),
    );
    this.subscription = subscription;
    this.metrics.gauge('sparetwin_consumer_lag', 'Events on the bus and not yet stored.', () =>
      subscription.lag(),
    );
    this.movedAt = performance.now();
    this.watching = new Routine('following the intake', LOOK_MS, this.log, () => this.follow(subscription));
  }

  /** Finishes the batch in hand. */
  async stop(): Promise<void> {
    await Promise.all([this.subscription?.stop(), this.watching?.stop()]);
  }

  /** The bus acknowledges the batch when this resolves: by then each message is an event or a dead letter. */
  private async store(batch: readonly Delivery[]): Promise<void> {
    const outcomes = await this.inbox.receive(batch.map(({ value }) => value));
    await this.deadLetters.keep(
      outcomes.flatMap((refusal, at) =>
        refusal.status === 'refused' ? { delivery: batch[at], refusal } : [],
      ),
    );
  }

  private async announce(gap: Gap): Promise<void> {
    if (gap.isFirstRead && !(await this.database.event.findFirst({ select: { id: true } }))) return;
    if (!(await recordGap(this.database, gap))) return;
    this.metrics.countLostEvents(gap.count);
    this.log.error(gap, 'events were lost before they could be stored');
  }

  /** Waits for a fixed backlog and then takes the next, so a bus that never runs empty still counts as read. */
  private async follow(subscription: Subscription): Promise<void> {
    this.awaited ??= { since: performance.now(), backlog: await subscription.backlog(), left: Infinity };
    const left = await this.awaited.backlog.left();
    if (left < this.awaited.left) this.movedAt = performance.now();
    this.awaited.left = left;
    if (left > 0) return;
    this.completeUntil = this.awaited.since;
    this.awaited = undefined;
  }
}
