import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { OnModuleDestroy } from '@nestjs/common';
import { ipKeyGenerator, MemoryStore, type Options } from 'express-rate-limit';
import { Refusal } from './refusal.js';
import { type AccessSettings, hasTokens, isLoopback } from './settings.js';

export type Role = 'viewer' | 'operator';

/** Requests are counted over this long, so that a page may load in one burst. */
export const RATE_WINDOW_SECONDS = 10;

const digestOf = (token: string): Buffer => createHash('sha256').update(token).digest();
const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/** Who may come in, and how often. HTTP and WebSocket ask the same gate. */
export class Gate implements OnModuleDestroy {
  private readonly keys: readonly { digest: Buffer; role: Role }[];
  private readonly requests = new MemoryStore();

  constructor(private readonly settings: AccessSettings) {
    this.keys = [
      ...settings.operatorTokens.map((token) => ({ digest: digestOf(token), role: 'operator' as const })),
      ...settings.viewerTokens.map((token) => ({ digest: digestOf(token), role: 'viewer' as const })),
    ];
    this.requests.init({ windowMs: 1000 * RATE_WINDOW_SECONDS } as Options);
  }

  /** Refuses a request that a foreign web page made, directly or by pointing its own name at this address. */
  checkOrigin({ headers }: IncomingMessage): void {
    const { allowedHosts } = this.settings;
    const target = urlOf(`http://${headers.host ?? ''}`);
    // A page that borrows this address has no token, so with tokens a list of names is optional.
    const takesAnyName = hasTokens(this.settings) && allowedHosts.length === 0;
    if (!target || !(takesAnyName || isLoopback(target.hostname) || allowedHosts.includes(target.hostname))) {
      throw new Refusal('FORBIDDEN', 'The Host header is neither loopback nor in SPARETWIN_ALLOWED_HOSTS.');
    }
    if (headers.origin === undefined) return;
    const origin = urlOf(headers.origin);
    if (!origin || !(origin.host === target.host || allowedHosts.includes(origin.hostname))) {
      throw new Refusal('FORBIDDEN', 'Requests from a page of another origin are refused.');
    }
  }

  /** The role behind an `Authorization` value, if any. Without tokens, everyone is an operator. */
  roleOf(authorization: unknown): Role | undefined {
    if (!hasTokens(this.settings)) return 'operator';
    const token = typeof authorization === 'string' ? /^Bearer +(\S+)$/i.exec(authorization)?.[1] : undefined;
    const digest = digestOf(token ?? '');
    return this.keys.find((key) => timingSafeEqual(key.digest, digest))?.role;
  }

  /** Roles are counted apart, so that strangers behind the same proxy cannot use up an operator's share. */
  async countRequest({ socket }: IncomingMessage, role: Role | undefined): Promise<void> {
    const client = `${role} ${ipKeyGenerator(socket.remoteAddress ?? '')}`;
    const limit = this.settings.requestsPerSecond * RATE_WINDOW_SECONDS;
    const { totalHits } = await this.requests.increment(client);
    if (totalHits > limit) {
      throw new Refusal('RATE_LIMITED', `The limit is ${limit} requests in ${RATE_WINDOW_SECONDS} seconds.`);
    }
  }

  onModuleDestroy(): void {
    this.requests.shutdown();
  }
}
