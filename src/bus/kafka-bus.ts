import { randomUUID } from 'node:crypto';
import type { Admin, Kafka } from 'kafkajs';
import { InputError } from '../input-error.js';
import { pause, reasonOf } from '../runtime/retry.js';
import type { Backlog, BatchHandler, Bus, BusLog, GapHandler, Message, Subscription, Topic } from './bus.js';
import { kafkaClient, Reconnecting } from './kafka-client.js';
import { KafkaReader, type ReaderOptions } from './kafka-reader.js';
import type { KafkaSettings } from './kafka-settings.js';
import { KafkaTopics } from './kafka-topics.js';
import { KafkaWriter } from './kafka-writer.js';

const HEALTH_TIMEOUT_MS = 2000;
/** How long closing waits for a broker's answers. */
const GOODBYE_MS = 3000;

export class KafkaBus implements Bus {
  readonly kind = 'kafka';
  private readonly hangingUp = new AbortController();
  private readonly kafka: Kafka;
  private readonly admin: Reconnecting<Admin>;
  private readonly topics: KafkaTopics;
  private readonly writer: KafkaWriter;
  private readonly subscriptions = new Map<KafkaReader, Subscription>();

  private constructor(
    private readonly settings: KafkaSettings,
    private readonly log: BusLog,
  ) {
    this.kafka = kafkaClient(settings, this.hangingUp.signal);
    this.admin = new Reconnecting(() => this.kafka.admin());
    this.topics = new KafkaTopics(this.admin, settings.partitions);
    this.writer = new KafkaWriter(this.kafka, this.topics, log);
  }

  /** Creates the topics that are missing. Throws an InputError if the cluster is away or refuses us. */
  static async connect(settings: KafkaSettings, log: BusLog): Promise<KafkaBus> {
    const bus = new KafkaBus(settings, log);
    try {
      await bus.topics.createMissing(Object.values(settings.topics));
      return bus;
    } catch (error) {
      await bus.close();
      const fault = { where: settings.brokers.join(), message: reasonOf(error) };
      throw new InputError('Kafka cannot be used. Check KAFKA_BROKERS and the TLS and SASL settings.', [
        fault,
      ]);
    }
  }

  publish(topic: Topic, messages: readonly Message[]): Promise<void> {
    return this.writer.write(this.settings.topics[topic], messages);
  }

  consume(topic: Topic, handler: BatchHandler, onGap?: GapHandler): Promise<Subscription> {
    // The members of a kafkajs group must all read the same topics.
    const group = topic === 'events' ? this.settings.group : `${this.settings.group}-${topic}`;
    return Promise.resolve(this.subscribe({ topic: this.settings.topics[topic], group, handler, onGap }));
  }

  async watch(topic: Topic, handler: BatchHandler): Promise<Subscription> {
    const name = this.settings.topics[topic];
    const group = `${this.settings.group}-watcher-${randomUUID()}`;
    const past = await this.backlogOf(name, group);
    // A group that cannot be deleted now expires by itself.
    const forget = (): Promise<unknown> =>
      this.admin.use((admin) => admin.deleteGroups([group])).catch(() => {});
    const subscription = this.subscribe({ topic: name, group, handler }, forget);
    const behind = (): Promise<number> => past.left().catch(() => Infinity);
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
    const impatience = setTimeout(() => this.hangingUp.abort(), GOODBYE_MS);
    await Promise.all([...this.subscriptions.values()].map((subscription) => subscription.stop()));
    await Promise.all([this.writer.close(), this.admin.close()]);
    clearTimeout(impatience);
    this.hangingUp.abort();
  }

  private subscribe(
    reading: Omit<ReaderOptions, 'sessionTimeoutMs' | 'log'>,
    afterStop?: () => Promise<unknown>,
  ): Subscription {
    const { sessionTimeoutMs } = this.settings;
    const reader = new KafkaReader(this.kafka, this.topics, { ...reading, sessionTimeoutMs, log: this.log });
    const backlog = (): Promise<Backlog> => this.backlogOf(reading.topic, reading.group);
    const subscription = {
      backlog,
      lag: async () => (await backlog()).left(),
      stop: async () => {
        await reader.stop();
        if (this.subscriptions.delete(reader)) await afterStop?.();
      },
    };
    this.subscriptions.set(reader, subscription);
    return subscription;
  }

  private async backlogOf(topic: string, group: string): Promise<Backlog> {
    const ends = await this.topics.rangesOf(topic);
    let timesAsked = 0;
    return {
      left: async () => {
        const ranges = timesAsked++ === 0 ? ends : await this.topics.rangesOf(topic);
        return this.topics.unread(topic, group, ranges, ends);
      },
    };
  }
}
