import { EventEmitter, once } from 'node:events';
import { type Bus, type BusLog, SILENT } from '../src/bus/bus.js';
import { keepTrying } from '../src/runtime/retry.js';
import type { World } from '../src/stress/world.js';
import { MAX_DAYS_EARLY } from '../src/twin/check-event.js';
import { msUntilNextDay, type Pace, publishEvents } from './feed-rules.js';

/** Even on the clock a feed stays this close to the planner, which refuses events from far in the future. */
const MAX_LEAD_DAYS = MAX_DAYS_EARLY / 2;

export const MAX_SECONDS_PER_DAY = 86_400;

/** What can be changed while a feed runs. */
export interface FeedControls extends Pace {
  /** Replace it to inject a shock. A day already sent must stay as it was, since it may be sent again. */
  readonly world: Pick<World, 'eventsOn'>;
}

export interface FeedOptions extends Partial<Pace>, Pick<FeedControls, 'world'> {
  readonly bus: Pick<Bus, 'publish'>;
  readonly lastDay?: number;
  readonly onDaySent?: (day: number) => void;
  readonly log?: BusLog;
}

/** Streams a simulated world's events onto a bus, a day at a time. It starts when it is made. */
export class Feed {
  /** Resolves after the last day or `stop`. */
  readonly finished: Promise<void>;
  private controls: FeedControls;
  private day = 1;
  private committedDay = 0;
  private stepsOwed = 0;
  private lastSentAt = -Infinity;
  private readonly changes = new EventEmitter();
  private readonly stopping = new AbortController();

  constructor(private readonly options: FeedOptions) {
    const { world, secondsPerDay = 0, lockstep = true, paused = false } = options;
    this.controls = { world, secondsPerDay, lockstep, paused };
    this.finished = this.run();
  }

  /** The first day whose events have not been drawn. */
  get nextDay(): number {
    return this.day;
  }

  /** The planner has committed the routes of `day`. Event ids repeat, so a feed may resume with that day. */
  routesCommitted(day: number): void {
    this.committedDay = Math.max(this.committedDay, day);
    // Someone else closed the days between, and reports for them would now be late corrections.
    this.day = Math.max(this.day, day);
    this.changes.emit('change');
  }

  change(controls: Partial<FeedControls>): void {
    this.controls = { ...this.controls, ...controls };
    if (!this.controls.paused) this.stepsOwed = 0;
    this.changes.emit('change');
  }

  /** Pauses after one more day, which does not wait for the clock. */
  step(): void {
    this.stepsOwed++;
    this.change({ paused: true });
  }

  stop(): Promise<void> {
    this.stopping.abort();
    this.changes.emit('change');
    return this.finished;
  }

  private async run(): Promise<void> {
    const { lastDay = Infinity } = this.options;
    await this.changeOrTimeout(0);
    while (!this.stopping.signal.aborted && this.day <= lastDay) {
      const waitMs = this.msUntilDue();
      if (waitMs <= 0) await this.sendDay();
      // A timer even when there is no wait, so that signals and commands get their turn.
      await this.changeOrTimeout(Math.max(0, waitMs));
    }
  }

  private msUntilDue(): number {
    return msUntilNextDay(this.controls, {
      nextDay: this.day,
      committedDay: this.committedDay,
      maxLeadDays: MAX_LEAD_DAYS,
      stepsOwed: this.stepsOwed,
      msSinceLastDay: performance.now() - this.lastSentAt,
    });
  }

  private async sendDay(): Promise<void> {
    const { bus, onDaySent, log = SILENT } = this.options;
    const day = this.day++;
    this.stepsOwed = Math.max(0, this.stepsOwed - 1);
    this.lastSentAt = performance.now();
    const events = this.controls.world.eventsOn(day);
    const warn = (reason: string): void => log.warn({ day, reason }, 'the feed will send the day again');
    if (await keepTrying(() => publishEvents(bus, events), this.stopping.signal, warn)) onDaySent?.(day);
  }

  private async changeOrTimeout(ms: number): Promise<void> {
    const timer = Number.isFinite(ms) ? setTimeout(() => this.changes.emit('change'), ms) : undefined;
    await once(this.changes, 'change');
    clearTimeout(timer);
  }
}
