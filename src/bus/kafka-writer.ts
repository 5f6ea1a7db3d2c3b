import kafkajs, { type Kafka, type Producer } from 'kafkajs';
import { pause } from '../runtime/retry.js';
import { type BusLog, MAX_MESSAGE_BYTES, type Message, MessageTooLarge } from './bus.js';
import { Reconnecting } from './kafka-client.js';
import type { KafkaTopics } from './kafka-topics.js';

/** A broker refuses a request above 1 MB unless it is told otherwise. */
const MAX_REQUEST_BYTES = 800_000;
const RECORD_OVERHEAD_BYTES = 32;
/** A partition's leader hears of a new limit a moment after the controller. */
const NEW_LIMIT_PAUSES_MS = [100, 400, 1500];

export class KafkaWriter {
  private readonly producer: Reconnecting<Producer>;

  constructor(
    kafka: Kafka,
    private readonly topics: KafkaTopics,
    private readonly log: BusLog,
  ) {
    // This partitioner hashes a key as Java's client does.
    const createPartitioner = kafkajs.Partitioners.DefaultPartitioner;
    this.producer = new Reconnecting(() =>
      kafka.producer({ createPartitioner, allowAutoTopicCreation: false }),
    );
  }

  async write(topic: string, messages: readonly Message[]): Promise<void> {
    for (const request of inRequests(messages)) {
      if (await this.send(topic, request)) continue;
      // Its messages for other partitions may have been taken, and are then sent twice.
      for (const message of request) {
        const isSent = request.length > 1 && (await this.send(topic, [message]));
        if (!isSent) await this.sendWithMoreRoom(topic, message);
      }
    }
  }

  close(): Promise<void> {
    return this.producer.close();
  }

  /** False if the topic takes nothing so large. */
  private async send(topic: string, messages: Message[]): Promise<boolean> {
    if (Buffer.byteLength(messages[0].value) > MAX_MESSAGE_BYTES) throw new MessageTooLarge(messages[0]);
    const record = { topic, messages, acks: -1, compression: kafkajs.CompressionTypes.GZIP };
    try {
      await this.producer.use((producer) => producer.send(record));
      return true;
    } catch (error) {
      if (hasType(error, 'MESSAGE_TOO_LARGE') || hasType(error, 'RECORD_LIST_TOO_LARGE')) return false;
      if (hasType(error, 'UNKNOWN_TOPIC_OR_PARTITION') && (await this.topics.createMissing([topic])).length) {
        this.log.warn({ topic }, 'the topic had been deleted, and was made again');
      }
      throw error;
    }
  }

  private async sendWithMoreRoom(topic: string, message: Message): Promise<void> {
    // Gzip adds a little to what it cannot shrink.
    const limit = MAX_MESSAGE_BYTES + 2 ** 20;
    if (await this.topics.allowMessagesOf(topic, limit)) {
      this.log.warn({ topic, limit }, "the topic's max.message.bytes was raised for a large message");
      for (const ms of NEW_LIMIT_PAUSES_MS) {
        await pause(ms);
        if (await this.send(topic, [message])) return;
      }
    }
    throw new MessageTooLarge(message);
  }
}

/** kafkajs wraps a broker's error once its retries are spent. */
function hasType(error: unknown, type: string): boolean {
  return error instanceof Error && ((error as { type?: string }).type === type || hasType(error.cause, type));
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
