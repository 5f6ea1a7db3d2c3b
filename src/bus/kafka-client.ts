import { setMaxListeners } from 'node:events';
import { connect, isIP } from 'node:net';
import { connect as connectSecurely } from 'node:tls';
import kafkajs, { type ISocketFactory, type Kafka } from 'kafkajs';
import type { KafkaSettings } from './kafka-settings.js';
import { requestQueue } from './kafkajs-internals.js';

const KEEP_ALIVE_MS = 60_000;

// kafkajs 2.2.4 checks each connection's queue every millisecond even when it is empty, so an idle
// process never rests. Queueing a request schedules its own check.
const scheduleCheck = requestQueue.scheduleCheckPendingRequests;
requestQueue.scheduleCheckPendingRequests = function () {
  if (this.pending.length > 0) scheduleCheck.call(this);
};

/** kafkajs gives up within a second or two; riding out a longer fault is left to the callers' own loops. */
export const QUICK_RETRIES = { retries: 3, initialRetryTime: 100, maxRetryTime: 1000 };

/** `hangUp` breaks its connections, which kafkajs itself closes only once their requests are answered. */
export function kafkaClient({ brokers, tls, sasl }: KafkaSettings, hangUp: AbortSignal): Kafka {
  setMaxListeners(0, hangUp);
  return new kafkajs.Kafka({
    clientId: 'sparetwin',
    brokers: [...brokers],
    ssl: tls,
    sasl,
    connectionTimeout: 10_000,
    retry: QUICK_RETRIES,
    logLevel: kafkajs.logLevel.NOTHING,
    socketFactory: socketsUntil(hangUp),
  });
}

function socketsUntil(hangUp: AbortSignal): ISocketFactory {
  return ({ host, port, ssl, onConnect }) => {
    hangUp.throwIfAborted();
    const socket = ssl
      ? connectSecurely({ host, port, servername: isIP(host) ? undefined : host, ...ssl }, onConnect)
      : connect({ host, port }, onConnect);
    const destroy = (): unknown => socket.destroy(new Error('The bus is closed.'));
    hangUp.addEventListener('abort', destroy);
    socket.on('close', () => hangUp.removeEventListener('abort', destroy));
    return socket.setKeepAlive(true, KEEP_ALIVE_MS);
  };
}

interface Client {
  connect(): Promise<void>;
  disconnect(): Promise<void>;
}

/** A producer or admin client that connects when needed, and is replaced after any failure. */
export class Reconnecting<T extends Client> {
  private current?: { client: T; connected: Promise<void> };
  private readonly closing = new AbortController();
  readonly closed: AbortSignal = this.closing.signal;

  constructor(private readonly create: () => T) {}

  async use<Result>(work: (client: T) => Promise<Result>): Promise<Result> {
    if (this.closed.aborted) throw new Error('The bus is closed.');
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
    this.closing.abort();
    this.current = undefined;
    await client?.disconnect().catch(() => {});
  }
}
