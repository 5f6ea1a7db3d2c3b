import type { Consumer, EachBatchPayload, Kafka } from 'kafkajs';
import { keepTrying } from '../runtime/retry.js';
import type { BatchHandler, BusLog, Gap, GapHandler } from './bus.js';
import { QUICK_RETRIES } from './kafka-client.js';
import { type Step, stepsOf } from './kafka-deliveries.js';
import { PACKED_FETCH } from './kafka-fetch.js';
import type { KafkaTopics, PartitionRange } from './kafka-topics.js';

/** An idle fetch returns after this long. Heartbeats and stopping wait for it; messages do not. */
const FETCH_WAIT_MS = 250;
/** One partition's batch is checked while the database stores another's. */
const PARTITIONS_AT_ONCE = 2;

export interface ReaderOptions {
  readonly topic: string;
  readonly group: string;
  readonly sessionTimeoutMs: number;
  readonly handler: BatchHandler;
  /** Without it, a gap is only logged. */
  readonly onGap?: GapHandler;
  readonly log: BusLog;
}

/** A member of a consumer group. Whatever ends its consumer, it joins again with a new one until stopped. */
export class KafkaReader {
  /** Whether it has joined its group, and has not failed since. */
  serving = false;
  private readonly stopping = new AbortController();
  /** Kept until it has been reported, since only the first look finds the topic missing. */
  private deletion?: Gap;
  private readonly reading: Promise<unknown>;
  /** The others learn of a rebalance from a heartbeat, so frequent ones shorten a takeover. */
  private readonly heartbeatMs: number;

  constructor(
    private readonly kafka: Kafka,
    private readonly topics: KafkaTopics,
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
    const { topic } = this.options;
    await this.restoreTopic();
    let unplaced = await this.unplacedPartitions();
    if (this.stopping.signal.aborted) return;
    const consumer = this.newConsumer();
    let end!: (crash?: Error) => void;
    const ended = new Promise<Error | undefined>((resolve) => (end = resolve));
    const onStop = (): void => end();
    this.stopping.signal.addEventListener('abort', onStop);
    consumer.on(consumer.events.CRASH, ({ payload }) => end(payload.error));
    consumer.on(consumer.events.GROUP_JOIN, ({ payload }) => {
      this.serving = true;
      // Seeking commits. Without a place in a partition, nothing would show that its first messages had expired.
      for (const { partition, low } of unplaced) {
        if (payload.memberAssignment[topic]?.includes(partition)) {
          consumer.seek({ topic, partition, offset: String(low) });
        }
      }
      unplaced = [];
    });
    try {
      await consumer.connect();
      await consumer.subscribe({ topics: [topic], fromBeginning: true });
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

  private async restoreTopic(): Promise<void> {
    const { topic } = this.options;
    if ((await this.topics.createMissing([topic])).length > 0) {
      const reason = `The topic ${topic} was deleted, and has been made again. Any events that it held unread are lost.`;
      this.deletion = { position: `${topic}@${new Date().toISOString()}`, count: 0, reason };
    }
    if (this.deletion) await this.report(this.deletion);
    this.deletion = undefined;
  }

  /** Those in which the group has no offset: it is new, or was away for so long that Kafka forgot it. */
  private async unplacedPartitions(): Promise<PartitionRange[]> {
    const { topic, group, onGap } = this.options;
    if (!onGap) return [];
    const committed = await this.topics.committed(topic, group);
    const unplaced = (await this.topics.rangesOf(topic)).filter(({ partition }) => !committed.has(partition));
    for (const { partition, low } of unplaced.filter(({ low }) => low > 0)) {
      const reason =
        `Kafka does not know how far ${group} has read ${topic}/${partition}, and keeps nothing before ` +
        `offset ${low}. Any earlier events that were not stored then are lost.`;
      await onGap({ position: `${topic}/${partition}/..${low}`, count: 0, reason, isFirstRead: true });
    }
    return unplaced;
  }

  private async report(gap: Gap): Promise<void> {
    const { onGap, log } = this.options;
    if (onGap) await onGap(gap);
    else log.warn(gap, 'messages were skipped');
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
      rackId: PACKED_FETCH,
      retry: { ...QUICK_RETRIES, restartOnFailure: () => Promise.resolve(false) },
    });
  }

  /** Resolves an offset, which lets kafkajs commit it, only after the handler has stored its message. */
  private async deliver(payload: EachBatchPayload): Promise<void> {
    const { topic, log } = this.options;
    const warn = (reason: string): void => log.warn({ topic, reason }, 'a batch will be delivered again');
    const givingUp = new AbortController();
    const giveUp = (): void => givingUp.abort();
    if (this.stopping.signal.aborted) return;
    this.stopping.signal.addEventListener('abort', giveUp);
    // kafkajs sends no heartbeat while a handler runs. One that fails means the partition may be another's.
    const heartbeats = setInterval(() => void payload.heartbeat().catch(giveUp), this.heartbeatMs);
    try {
      for await (const step of stepsOf(payload.batch, (partition) => this.rangeOf(partition))) {
        if (!(await keepTrying(() => this.take(step), givingUp.signal, warn))) return;
        payload.resolveOffset(String(step.lastOffset));
        await payload.commitOffsetsIfNecessary();
      }
    } finally {
      clearInterval(heartbeats);
      this.stopping.signal.removeEventListener('abort', giveUp);
    }
  }

  private async take(step: Step): Promise<void> {
    if ('gap' in step) await this.report(step.gap);
    else if (step.deliveries.length > 0) await this.options.handler(step.deliveries);
  }

  private async rangeOf(partition: number): Promise<PartitionRange> {
    const ranges = await this.topics.rangesOf(this.options.topic);
    return ranges.find((range) => range.partition === partition)!;
  }
}
