import { randomUUID } from 'node:crypto';
import { EventEmitter, once } from 'node:events';
import { keepTrying } from '../runtime/retry.js';
import {
  type BatchHandler,
  type Bus,
  type BusLog,
  type Delivery,
  isBatchFull,
  type Message,
  SILENT,
  type Subscription,
  type Topic,
} from './bus.js';

/** Kept for a reader that comes later. */
const RETAINED_MESSAGES = 1000;

/** A reader's place in a topic. Readers that share one take turns, as Kafka's do on one partition. */
interface Cursor {
  offset: number;
  busy: boolean;
}

/**
 * A bus for one process, in memory. What it holds ends with the process, so a producer must be able to
 * send again: the simulator's feed does, from the twin's open day.
 */
export class InProcessBus implements Bus {
  readonly kind = 'in-process';
  private readonly logs = { events: new Log(), plans: new Log(), deadLetters: new Log() };
  private readonly subscriptions = new Set<Subscription>();
  private closed = false;

  constructor(private readonly log: BusLog = SILENT) {}

  publish(topic: Topic, messages: readonly Message[]): Promise<void> {
    if (this.closed) return Promise.reject(new Error('The bus is closed.'));
    this.logs[topic].append(messages);
    return Promise.resolve();
  }

  consume(topic: Topic, handler: BatchHandler): Promise<Subscription> {
    return Promise.resolve(this.subscribe(topic, this.logs[topic].sharedCursor(), handler));
  }

  async watch(topic: Topic, handler: BatchHandler): Promise<Subscription> {
    const log = this.logs[topic];
    const [cursor, end] = [log.openCursor(), log.end];
    const subscription = this.subscribe(topic, cursor, handler);
    while (cursor.offset < end && !this.closed) await once(log, 'change');
    return { ...subscription, stop: () => subscription.stop().finally(() => log.closeCursor(cursor)) };
  }

  isHealthy(): Promise<boolean> {
    return Promise.resolve(!this.closed);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.subscriptions].map((subscription) => subscription.stop()));
  }

  private subscribe(topic: Topic, cursor: Cursor, handler: BatchHandler): Subscription {
    const log = this.logs[topic];
    const stopping = new AbortController();
    const reading = this.read(topic, cursor, handler, stopping.signal);
    const subscription = {
      backlog: () => {
        const { end } = log;
        return Promise.resolve({ left: () => Promise.resolve(Math.max(0, end - cursor.offset)) });
      },
      lag: () => Promise.resolve(log.end - cursor.offset),
      stop: () => {
        this.subscriptions.delete(subscription);
        stopping.abort();
        log.emit('change');
        return reading;
      },
    };
    this.subscriptions.add(subscription);
    return subscription;
  }

  private async read(
    topic: Topic,
    cursor: Cursor,
    handler: BatchHandler,
    signal: AbortSignal,
  ): Promise<void> {
    const log = this.logs[topic];
    const warn = (reason: string): void =>
      this.log.warn({ topic, reason }, 'a batch will be delivered again');
    while (!signal.aborted) {
      if (cursor.busy || cursor.offset === log.end) {
        await once(log, 'change');
        continue;
      }
      const batch = log.batchAt(cursor.offset);
      cursor.busy = true;
      if (await keepTrying(() => handler(batch), signal, warn)) cursor.offset += batch.length;
      cursor.busy = false;
      log.emit('change');
    }
  }
}

/** One topic's messages. Emits `change` when it grows or a cursor moves. */
class Log extends EventEmitter {
  /** Offsets start again with the process, so a position needs more to be unique. */
  private readonly id = randomUUID();
  private readonly cursors = new Set<Cursor>();
  private readonly messages: Delivery[] = [];
  private shared?: Cursor;
  private start = 0;

  constructor() {
    super();
    this.setMaxListeners(0);
  }

  get end(): number {
    return this.start + this.messages.length;
  }

  append(messages: readonly Message[]): void {
    const needed = Math.min(this.end - RETAINED_MESSAGES, ...[...this.cursors].map(({ offset }) => offset));
    this.start += this.messages.splice(0, Math.max(0, needed - this.start)).length;
    for (const { key, value } of messages) {
      this.messages.push({ key, value: Buffer.from(value), position: `memory-${this.id}/0/${this.end}` });
    }
    this.emit('change');
  }

  batchAt(offset: number): Delivery[] {
    const batch: Delivery[] = [];
    for (let bytes = 0; offset + batch.length < this.end && !isBatchFull(batch.length, bytes);) {
      const message = this.messages[offset + batch.length - this.start];
      batch.push(message);
      bytes += message.value.length;
    }
    return batch;
  }

  sharedCursor(): Cursor {
    return (this.shared ??= this.openCursor());
  }

  openCursor(): Cursor {
    const cursor = { offset: this.start, busy: false };
    this.cursors.add(cursor);
    return cursor;
  }

  closeCursor(cursor: Cursor): void {
    this.cursors.delete(cursor);
  }
}
