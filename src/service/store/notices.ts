import { Inject, Injectable } from '@nestjs/common';
import { pause } from '../../runtime/retry.js';
import { LOG, type Log } from '../log.js';
import { HEARTBEAT_MS, holdSession } from './connection.js';
import { Database, type Transaction } from './database.js';

const CHANNEL = 'sparetwin';

/** Says what to read again. A process that is reconnecting misses notices, so nothing may depend on one. */
export type Notice =
  | { kind: 'day-closed'; twin: string; day: number }
  | { kind: 'plan'; twin: string; day: number; solveSeconds: number; fallback: boolean }
  | { kind: 'twin-changed'; twin: string; removed?: true }
  | { kind: 'stress'; twin: string; id: string; ended?: true }
  | { kind: 'replan'; twin: string; id: string }
  | { kind: 'dead-letter' };

/** Every process hears `notice` once the transaction commits. */
export async function notify(transaction: Transaction, notice: Notice): Promise<void> {
  await transaction.$executeRaw`SELECT pg_notify(${CHANNEL}, ${JSON.stringify(notice)})`;
}

/** Hears what any process on the same database has committed. */
@Injectable()
export class Notices {
  isListening = false;
  private readonly listeners = new Set<(notice: Notice) => void>();
  private readonly stopping = new AbortController();
  private session?: Promise<void>;

  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(LOG) private readonly log: Log,
  ) {}

  /** Returns the function that ends the subscription. */
  on(listener: (notice: Notice) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Resolves once it is listening. */
  start(): Promise<void> {
    const { signal } = this.stopping;
    return new Promise((listening) => {
      this.session = holdSession({ url: this.database.url, log: this.log, signal }, async (client) => {
        client.on('notification', ({ payload }) => this.deliver(payload));
        await client.query(`LISTEN ${CHANNEL}`);
        this.isListening = true;
        listening();
        try {
          for (; !signal.aborted; await pause(HEARTBEAT_MS, signal)) await client.query('SELECT');
        } finally {
          this.isListening = false;
        }
      });
    });
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.session;
  }

  private deliver(payload = ''): void {
    for (const listener of this.listeners) {
      try {
        listener(JSON.parse(payload) as Notice);
      } catch (reason) {
        this.log.error({ reason }, 'a notice could not be handled');
      }
    }
  }
}
