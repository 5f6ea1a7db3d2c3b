import { PrismaPg } from '@prisma/adapter-pg';
import { createPool } from './connection.js';
import { type Prisma, PrismaClient } from './generated/client.js';

const CONNECTIONS = 10;

export type Transaction = Prisma.TransactionClient;

export class Database extends PrismaClient {
  constructor(readonly url: string) {
    super({
      adapter: new PrismaPg(createPool(url, CONNECTIONS), { disposeExternalPool: true }),
      errorFormat: 'minimal',
      transactionOptions: { maxWait: 30_000, timeout: 60_000 },
    });
  }
}

/** What several processes must take turns at. The numbers are the first halves of advisory lock keys. */
export const LOCKS = { outbox: 7001, twinCount: 7002, queuedRuns: 7003, jobRunner: 7004 } as const;

/** Waits for the lock, which is held until the transaction ends. */
export async function takeTurn(transaction: Transaction, lock: keyof typeof LOCKS): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(${LOCKS[lock]}::int, 0)`;
}
