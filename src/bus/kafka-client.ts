import { createRequire } from 'node:module';
import * as zstd from 'fzstd';
import kafkajs, { type Kafka } from 'kafkajs';
import lz4 from 'lz4js';
import type { KafkaSettings } from './kafka-settings.js';

const require = createRequire(import.meta.url);
const { CompressionCodecs, CompressionTypes, logLevel } = kafkajs;

/** kafkajs reads only gzip by itself, and other producers choose their own codec. We write gzip. */
const reading = (decompress: (bytes: Uint8Array) => Uint8Array) => () => ({
  decompress: (bytes: Buffer) => Buffer.from(decompress(bytes)),
});
CompressionCodecs[CompressionTypes.Snappy] = require('kafkajs-snappy') as () => unknown;
CompressionCodecs[CompressionTypes.LZ4] = reading(lz4.decompress);
CompressionCodecs[CompressionTypes.ZSTD] = reading(zstd.decompress);

interface RequestQueue {
  pending: unknown[];
  scheduleCheckPendingRequests: (this: RequestQueue) => void;
}

// kafkajs 2.2.4 checks each connection's queue every millisecond even when it is empty, so an idle
// process never rests. Queueing a request schedules its own check.
const queue = (require('kafkajs/src/network/requestQueue/index.js') as { prototype: RequestQueue }).prototype;
const scheduleCheck = queue.scheduleCheckPendingRequests;
queue.scheduleCheckPendingRequests = function () {
  if (this.pending.length > 0) scheduleCheck.call(this);
};

/** kafkajs gives up within a second or two; riding out a longer fault is left to the callers' own loops. */
export const QUICK_RETRIES = { retries: 3, initialRetryTime: 100, maxRetryTime: 1000 };

export function kafkaClient({ brokers, tls, sasl }: KafkaSettings): Kafka {
  return new kafkajs.Kafka({
    clientId: 'sparetwin',
    brokers: [...brokers],
    ssl: tls,
    sasl,
    connectionTimeout: 10_000,
    retry: QUICK_RETRIES,
    logLevel: logLevel.NOTHING,
  });
}

interface Client {
  connect(): Promise<void>;
  disconnect(): Promise<void>;
}

/** A producer or admin client that connects when needed, and is replaced after any failure. */
export class Reconnecting<T extends Client> {
  private current?: { client: T; connected: Promise<void> };
  private closed = false;

  constructor(private readonly create: () => T) {}

  async use<Result>(work: (client: T) => Promise<Result>): Promise<Result> {
    if (this.closed) throw new Error('The bus is closed.');
    if (!this.current) {
      const client = this.create();
      this.current = { client, connected: client.connect() };
    }
    const used = this.current;
    try {
      await used.connected;
      return await work(used.client);
    } catch (error) {
      if (this.current === used) this.current = undefined;
      throw error;
    } finally {
      // kafkajs reconnects to retry, so each user of a retired client has to hang up after itself.
      if (this.current !== used) void used.client.disconnect().catch(() => {});
    }
  }

  async close(): Promise<void> {
    const client = this.current?.client;
    this.closed = true;
    this.current = undefined;
    await client?.disconnect().catch(() => {});
  }
}
