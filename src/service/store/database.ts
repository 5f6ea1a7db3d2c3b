import { PrismaPg } from '@prisma/adapter-pg';
import { createPool } from './connection.js';
import { type Prisma, PrismaClient } from './generated/client.js';
import { LOCKS } from './locks.js';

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

/** Waits for the lock, which is held until the transaction ends. */
export async function takeTurn(transaction: Transaction, lock: keyof typeof LOCKS): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(${LOCKS[lock]}::int, 0)`;
}
