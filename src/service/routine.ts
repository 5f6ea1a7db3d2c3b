import { pause } from '../runtime/retry.js';
import type { Log } from './log.js';

/** Work that is done at once, when woken, and at intervals: so a lost wake-up or a failure only delays it. */
export class Routine {
  private readonly running: Promise<void>;
  private alarm = new AbortController();
  private stopped = false;

  /** `work` may return the milliseconds after which it wants to run again, if that is sooner. */
  constructor(
    private readonly name: string,
    private readonly intervalMs: number,
    private readonly log: Log,
    private readonly work: () => Promise<number | void>,
  ) {
    this.running = this.repeat();
  }

  wake(): void {
    this.alarm.abort();
  }

  /** Resolves once the round in hand is over. */
  stop(): Promise<void> {
    this.stopped = true;
    this.wake();
    return this.running;
  }

  private async repeat(): Promise<void> {
    while (!this.stopped) {
      this.alarm = new AbortController();
      const wantedMs = await this.work().catch((reason: unknown) =>
        this.log.warn({ reason }, `${this.name} failed and will be tried again`),
      );
      await pause(Math.max(0, Math.min(this.intervalMs, wantedMs ?? Infinity)), this.alarm.signal);
    }
  }
}
