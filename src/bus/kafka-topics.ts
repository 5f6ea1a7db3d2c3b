import kafkajs, { type Admin } from 'kafkajs';
import { keepTrying } from '../runtime/retry.js';
import type { Reconnecting } from './kafka-client.js';

const NEW_TOPIC_TIMEOUT_MS = 30_000;
const SIZE_LIMIT = 'max.message.bytes';

export interface PartitionRange {
  readonly partition: number;
  /** The first offset that is kept. */
  readonly low: bigint;
  /** The offset after the last that a reader may see. */
  readonly high: bigint;
}

/** What the bus asks of the cluster about its topics. */
export class KafkaTopics {
  constructor(
    private readonly admin: Reconnecting<Admin>,
    private readonly partitions: number,
  ) {}

  /** Returns those that had to be created. */
  async createMissing(topics: readonly string[]): Promise<string[]> {
    const existing = await this.admin.use((admin) => admin.listTopics());
    const missing = topics.filter((topic) => !existing.includes(topic));
    if (missing.length === 0) return [];
    const wanted = missing.map((topic) => ({ topic, numPartitions: this.partitions }));
    // kafkajs's own wait fails on a KRaft broker, which hears of a new topic a moment after its controller.
    await this.admin.use((admin) => admin.createTopics({ topics: wanted, waitForLeaders: false }));
    let reason = '';
    const ready = await keepTrying(
      async () => {
        for (const topic of missing) await this.rangesOf(topic);
      },
      AbortSignal.any([AbortSignal.timeout(NEW_TOPIC_TIMEOUT_MS), this.admin.closed]),
      (failure) => (reason = failure),
    );
    if (!ready) throw new Error(reason);
    return missing;
  }

  async rangesOf(topic: string): Promise<PartitionRange[]> {
    const offsets = await this.admin.use((admin) => admin.fetchTopicOffsets(topic));
    return offsets.map(({ partition, low, high }) => ({ partition, low: BigInt(low), high: BigInt(high) }));
  }

  /** Where `groupId` goes on reading, for the partitions in which it has a place. */
  async committed(topic: string, groupId: string): Promise<Map<number, bigint>> {
    const [{ partitions }] = await this.admin.use((admin) =>
      admin.fetchOffsets({ groupId, topics: [topic] }),
    );
    const offsets = partitions.map(({ partition, offset }) => [partition, BigInt(offset)] as const);
    return new Map(offsets.filter(([, offset]) => offset >= 0));
  }

  /** The messages before `ends` that `group` has not acknowledged, in a topic that now has `ranges`. */
  async unread(
    topic: string,
    group: string,
    ranges: readonly PartitionRange[],
    ends = ranges,
  ): Promise<number> {
    const committed = await this.committed(topic, group);
    return ranges.reduce((sum, { partition, low, high }) => {
      // A topic that was made anew may never reach its old end.
      const end = Math.min(
        Number(high),
        Number(ends.find((each) => each.partition === partition)?.high ?? 0),
      );
      return sum + Math.max(0, end - Math.max(Number(low), Number(committed.get(partition) ?? 0)));
    }, 0);
  }

  /** Raises the topic's limit on a message's size. False if the cluster refuses, or the limit is not ours to raise. */
  async allowMessagesOf(name: string, bytes: number): Promise<boolean> {
    const topic = { type: kafkajs.ConfigResourceTypes.TOPIC, name };
    try {
      const { resources } = await this.admin.use((admin) =>
        admin.describeConfigs({ resources: [topic], includeSynonyms: false }),
      );
      const own = resources[0].configEntries.filter(
        ({ configSource }) => configSource === kafkajs.ConfigSource.TOPIC_CONFIG,
      );
      // Someone has chosen it, unless it is the broker's.
      if (own.some(({ configName }) => configName === SIZE_LIMIT)) return false;
      // This request resets every setting that it does not repeat.
      const kept = own.map(({ configName, configValue }) => ({ name: configName, value: configValue }));
      const configEntries = [...kept, { name: SIZE_LIMIT, value: String(bytes) }];
      await this.admin.use((admin) =>
        admin.alterConfigs({ resources: [{ ...topic, configEntries }], validateOnly: false }),
      );
      return true;
    } catch (error) {
      if (error instanceof kafkajs.KafkaJSProtocolError && !error.retriable) return false;
      throw error;
    }
  }
}
