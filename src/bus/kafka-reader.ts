import type { Batch, Consumer, EachBatchPayload, Kafka, KafkaMessage } from 'kafkajs';
import { keepTrying } from '../runtime/retry.js';
import { type BatchHandler, type BusLog, type Delivery, MAX_BATCH_MESSAGES } from './bus.js';
import { QUICK_RETRIES } from './kafka-client.js';

/** An idle fetch returns after this long. Heartbeats and stopping wait for it; messages do not. */
const FETCH_WAIT_MS = 250;
/** One partition's batch is checked while the database stores another's. */
const PARTITIONS_AT_ONCE = 2;

export interface ReaderOptions {
  readonly topic: string;
  readonly group: string;
  readonly sessionTimeoutMs: number;
  readonly handler: BatchHandler;
  readonly log: BusLog;
}

/** A member of a consumer group. Whatever ends its consumer, it joins again with a new one until stopped. */
export class KafkaReader {
  /** Whether it has joined its group, and has not failed since. */
  serving = false;
  private readonly stopping = new AbortController();
  private readonly reading: Promise<unknown>;
  /** The others learn of a rebalance from a heartbeat, so frequent ones shorten a takeover. */
  private readonly heartbeatMs: number;

  constructor(
    private readonly kafka: Kafka,
    private readonly options: ReaderOptions,
  ) {
    const { topic, log, sessionTimeoutMs } = options;
    this.heartbeatMs = sessionTimeoutMs / 10;
    this.reading = keepTrying(
      () => this.readUntilStopped(),
      this.stopping.signal,
      (reason) => log.warn({ topic, reason }, 'the Kafka consumer will reconnect'),
    );
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.reading;
  }

  private async readUntilStopped(): Promise<void> {
    const consumer = this.newConsumer();
    let end!: (crash?: Error) => void;
    const ended = new Promise<Error | undefined>((resolve) => (end = resolve));
    const onStop = (): void => end();
    this.stopping.signal.addEventListener('abort', onStop);
    consumer.on(consumer.events.CRASH, ({ payload }) => end(payload.error));
    consumer.on(consumer.events.GROUP_JOIN, () => (this.serving = true));
    try {
      await consumer.connect();
      await consumer.subscribe({ topics: [this.options.topic], fromBeginning: true });
      await consumer.run({
        eachBatchAutoResolve: false,
        autoCommitThreshold: 1,
        partitionsConsumedConcurrently: PARTITIONS_AT_ONCE,
        eachBatch: (payload) => this.deliver(payload),
      });
      const crash = await ended;
      if (crash) throw crash;
    } finally {
      this.serving = false;
      this.stopping.signal.removeEventListener('abort', onStop);
      await consumer.disconnect().catch(() => {});
    }
  }

  private newConsumer(): Consumer {
    const { group, sessionTimeoutMs } = this.options;
    return this.kafka.consumer({
      groupId: group,
      sessionTimeout: sessionTimeoutMs,
      rebalanceTimeout: 2 * sessionTimeoutMs,
      heartbeatInterval: this.heartbeatMs,
      maxWaitTimeInMs: FETCH_WAIT_MS,
      allowAutoTopicCreation: false,
      retry: { ...QUICK_RETRIES, restartOnFailure: () => Promise.resolve(false) },
    });
  }

  /** Resolves an offset, which lets kafkajs commit it, only after the handler has stored its message. */
  private async deliver(payload: EachBatchPayload): Promise<void> {
    const { batch } = payload;
    const { topic, handler, log } = this.options;
    const warn = (reason: string): void => log.warn({ topic, reason }, 'a batch will be delivered again');
    const givingUp = new AbortController();
    const giveUp = (): void => givingUp.abort();
    if (this.stopping.signal.aborted) return;
    this.stopping.signal.addEventListener('abort', giveUp);
    // kafkajs sends no heartbeat while a handler runs. One that fails means the partition may be another's.
    const heartbeats = setInterval(() => void payload.heartbeat().catch(giveUp), this.heartbeatMs);
    try {
      for (let first = 0; first < batch.messages.length; first += MAX_BATCH_MESSAGES) {
        const messages = batch.messages.slice(first, first + MAX_BATCH_MESSAGES);
        const deliveries = messages.map((message) => deliveryOf(batch, message));
        if (!(await keepTrying(() => handler(deliveries), givingUp.signal, warn))) return;
        payload.resolveOffset(messages.at(-1)!.offset);
      }
    } finally {
      clearInterval(heartbeats);
      this.stopping.signal.removeEventListener('abort', giveUp);
    }
  }
}

function deliveryOf({ topic, partition }: Batch, { key, value, offset }: KafkaMessage): Delivery {
  return {
    key: key?.toString() ?? null,
    value: value ?? Buffer.alloc(0),
    position: `${topic}/${partition}/${offset}`,
  };
}
