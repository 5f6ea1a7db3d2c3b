import { randomUUID } from 'node:crypto';
import kafkajs, { type Admin, type Kafka, type Producer } from 'kafkajs';
import { InputError } from '../input-error.js';
import { keepTrying, pause, reasonOf } from '../runtime/retry.js';
import type { BatchHandler, Bus, BusLog, Message, Subscription, Topic } from './bus.js';
import { kafkaClient, Reconnecting } from './kafka-client.js';
import { KafkaReader } from './kafka-reader.js';
import type { KafkaSettings } from './kafka-settings.js';

/** A broker refuses a request above 1 MB unless it is told otherwise. */
const MAX_REQUEST_BYTES = 800_000;
const RECORD_OVERHEAD_BYTES = 32;
const HEALTH_TIMEOUT_MS = 2000;
const NEW_TOPIC_TIMEOUT_MS = 30_000;

type PartitionEnds = Awaited<ReturnType<Admin['fetchTopicOffsets']>>;

export class KafkaBus implements Bus {
  readonly kind = 'kafka';
  private readonly kafka: Kafka;
  private readonly admin: Reconnecting<Admin>;
  private readonly producer: Reconnecting<Producer>;
  private readonly subscriptions = new Map<KafkaReader, Subscription>();

  private constructor(
    private readonly settings: KafkaSettings,
    private readonly log: BusLog,
  ) {
    this.kafka = kafkaClient(settings);
    this.admin = new Reconnecting(() => this.kafka.admin());
    // This partitioner hashes a key as Java's client does.
    const createPartitioner = kafkajs.Partitioners.DefaultPartitioner;
    this.producer = new Reconnecting(() =>
      this.kafka.producer({ createPartitioner, allowAutoTopicCreation: false }),
    );
  }

  /** Creates the topics that are missing. Throws an InputError if the cluster is away or refuses us. */
  static async connect(settings: KafkaSettings, log: BusLog): Promise<KafkaBus> {
    const bus = new KafkaBus(settings, log);
    try {
      await bus.admin.use((admin) => createTopics(admin, settings));
      return bus;
    } catch (error) {
      const fault = { where: settings.brokers.join(), message: reasonOf(error) };
      throw new InputError('Kafka cannot be used. Check KAFKA_BROKERS and the TLS and SASL settings.', [
        fault,
      ]);
    }
  }

  async publish(topic: Topic, messages: readonly Message[]): Promise<void> {
    const record = {
      topic: this.settings.topics[topic],
      acks: -1,
      compression: kafkajs.CompressionTypes.GZIP,
    };
    for (const request of inRequests(messages)) {
      await this.producer.use((producer) => producer.send({ ...record, messages: request }));
    }
  }

  consume(topic: Topic, handler: BatchHandler): Promise<Subscription> {
    // The members of a kafkajs group must all read the same topics.
    const group = topic === 'events' ? this.settings.group : `${this.settings.group}-${topic}`;
    return Promise.resolve(this.subscribe(this.settings.topics[topic], group, handler));
  }

  async watch(topic: Topic, handler: BatchHandler): Promise<Subscription> {
    const name = this.settings.topics[topic];
    const group = `${this.settings.group}-watcher-${randomUUID()}`;
    const ends = await this.endsOf(name);
    // A group that cannot be deleted now expires by itself.
    const forget = (): Promise<unknown> =>
      this.admin.use((admin) => admin.deleteGroups([group])).catch(() => {});
    const subscription = this.subscribe(name, group, handler, forget);
    const behind = (): Promise<number> => this.unread(name, group, ends).catch(() => Infinity);
    while ([...this.subscriptions.values()].includes(subscription) && (await behind()) > 0) await pause(100);
    return subscription;
  }

  async isHealthy(): Promise<boolean> {
    if (![...this.subscriptions.keys()].every((reader) => reader.serving)) return false;
    const answered = new AbortController();
    const answer = this.admin.use((admin) => admin.describeCluster()).catch(() => undefined);
    const cluster = await Promise.race([answer, pause(HEALTH_TIMEOUT_MS, answered.signal)]);
    answered.abort();
    return cluster !== undefined;
  }

  async close(): Promise<void> {
    await Promise.all([...this.subscriptions.values()].map((subscription) => subscription.stop()));
    await Promise.all([this.producer.close(), this.admin.close()]);
  }

  private subscribe(
    topic: string,
    group: string,
    handler: BatchHandler,
    afterStop?: () => Promise<unknown>,
  ): Subscription {
    const { sessionTimeoutMs } = this.settings;
    const reader = new KafkaReader(this.kafka, { topic, group, sessionTimeoutMs, handler, log: this.log });
    const subscription = {
      backlog: async () => {
        const ends = await this.endsOf(topic);
        return { left: () => this.unread(topic, group, ends) };
      },
      lag: async () => this.unread(topic, group, await this.endsOf(topic)),
      stop: async () => {
        await reader.stop();
        if (this.subscriptions.delete(reader)) await afterStop?.();
      },
    };
    this.subscriptions.set(reader, subscription);
    return subscription;
  }

  private endsOf(topic: string): Promise<PartitionEnds> {
    return this.admin.use((admin) => admin.fetchTopicOffsets(topic));
  }

  /** The messages before `ends` that `group` has not acknowledged. */
  private async unread(topic: string, groupId: string, ends: PartitionEnds): Promise<number> {
    const [{ partitions }] = await this.admin.use((admin) =>
      admin.fetchOffsets({ groupId, topics: [topic] }),
    );
    const committed = new Map(partitions.map(({ partition, offset }) => [partition, Number(offset)]));
    return ends.reduce((sum, { partition, low, high }) => {
      const next = Math.max(Number(low), committed.get(partition) ?? 0);
      return sum + Math.max(0, Number(high) - next);
    }, 0);
  }
}

async function createTopics(admin: Admin, { topics, partitions }: KafkaSettings): Promise<void> {
  const existing = await admin.listTopics();
  const missing = Object.values(topics).filter((topic) => !existing.includes(topic));
  if (missing.length === 0) return;
  // kafkajs's own wait fails on a KRaft broker, which hears of a new topic a moment after its controller.
  await admin.createTopics({
    topics: missing.map((topic) => ({ topic, numPartitions: partitions })),
    waitForLeaders: false,
  });
  let reason = '';
  const ready = await keepTrying(
    async () => {
      for (const topic of missing) await admin.fetchTopicOffsets(topic);
    },
    AbortSignal.timeout(NEW_TOPIC_TIMEOUT_MS),
    (failure) => (reason = failure),
  );
  if (!ready) throw new Error(reason);
}

function* inRequests(messages: readonly Message[]): Generator<Message[]> {
  let request: Message[] = [];
  let bytes = 0;
  for (const message of messages) {
    const size = Buffer.byteLength(message.key) + Buffer.byteLength(message.value) + RECORD_OVERHEAD_BYTES;
    if (request.length > 0 && bytes + size > MAX_REQUEST_BYTES) {
      yield request;
      [request, bytes] = [[], 0];
    }
    request.push(message);
    bytes += size;
  }
  if (request.length > 0) yield request;
}
