import { Inject, Injectable } from '@nestjs/common';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Outcome } from '../events/refusal.js';
import { Database } from '../store/database.js';
import { Notices } from '../store/notices.js';
import { answerWithin } from '../answer-within.js';

/** A scrape during an outage must still answer. */
const READING_TIMEOUT_MS = 3000;

/** Events are counted by the planner that took them. All else is the whole installation's, on each planner. */
@Injectable()
export class Metrics {
  readonly registry = new Registry();
  private readonly events = new Counter({
    name: 'sparetwin_events_total',
    help: 'Events that this planner took in, by what became of them.',
    labelNames: ['outcome'],
    registers: [this.registry],
  });
  private readonly lostEvents = new Counter({
    name: 'sparetwin_events_lost_total',
    help: 'Events that this planner found to be gone from the bus, or unreadable, before they were stored.',
    registers: [this.registry],
  });

  constructor(@Inject(Database) database: Database, @Inject(Notices) notices: Notices) {
    const registers = [this.registry];
    collectDefaultMetrics({ register: this.registry });
    const days = new Counter({ name: 'sparetwin_days_closed_total', help: 'Days closed.', registers });
    const fallbacks = new Counter({
      name: 'sparetwin_fallback_plans_total',
      help: 'Plans that the simple rule made because the policy failed.',
      registers,
    });
    const solves = new Histogram({
      name: 'sparetwin_solve_seconds',
      help: 'The time that a plan took.',
      buckets: [0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300],
      registers,
    });
    notices.on((notice) => {
      if (notice.kind === 'day-closed') days.inc();
      if (notice.kind !== 'plan') return;
      solves.observe(notice.solveSeconds);
      if (notice.fallback) fallbacks.inc();
    });

    this.gauge('sparetwin_dead_letters', 'Refused events that no retry has stored.', () =>
      database.deadLetter.count({ where: { resolvedAt: null } }),
    );
    this.gauge('sparetwin_outbox_messages', 'Messages not yet on the bus.', () => database.outbox.count());
    this.gauge('sparetwin_queued_jobs', 'Solves and stress runs waiting or in hand.', async () => {
      const [{ count }] = await database.$queryRaw<{ count: number }[]>`
        SELECT count(*)::int FROM graphile_worker.jobs WHERE attempts < max_attempts OR locked_at IS NOT NULL`;
      return count;
    });
  }

  countEvents(outcomes: readonly Outcome[]): void {
    for (const status of ['stored', 'duplicate', 'refused']) {
      this.events.inc({ outcome: status }, outcomes.filter((each) => each.status === status).length);
    }
  }

  countLostEvents(count: number): void {
    this.lostEvents.inc(count);
  }

  /** A figure that is read at each scrape: NaN while it cannot be. */
  gauge(name: string, help: string, measure: () => Promise<number>): void {
    new Gauge({
      name,
      help,
      registers: [this.registry],
      async collect(): Promise<void> {
        this.set(await answerWithin(READING_TIMEOUT_MS, measure(), NaN));
      },
    });
  }
}
