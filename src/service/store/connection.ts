import pg from 'pg';
import { InputError } from '../../input-error.js';
import { keepTrying, pause } from '../../runtime/retry.js';
import { type Log, safeReason } from '../log.js';

const CONNECT_TIMEOUT_MS = 10_000;
const START_WAIT_MS = 30_000;
/** Refused, reset, shutting down or starting up: the server may well be there in a moment. */
const PASSING_FAULTS = ['ECONNREFUSED', 'ECONNRESET', '57P01', '57P03'];
/** A session that is silent for this long is taken for dead, by either side. */
const SILENCE_MS = 15_000;
export const HEARTBEAT_MS = 1000;

/** A broken connection also fails its query, which is where it is dealt with. */
const ignore = (): void => {};

function settingsFor(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    fallback_application_name: 'sparetwin',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    // Prisma's adapter reads every timestamp as UTC. A vanished host must not keep its row locks.
    options: '-c TimeZone=UTC -c idle_in_transaction_session_timeout=60s',
  };
}

export function createPool(url: string, max: number): pg.Pool {
  return new pg.Pool({ ...settingsFor(url), max })
    .on('error', ignore)
    .on('connect', (client) => client.on('error', ignore));
}

/** The first connection of a process. Waits for a server that is starting; throws an InputError otherwise. */
export async function connectAtStart(url: string, log: Log): Promise<pg.Client> {
  if (!/^postgres(ql)?:\/\//.test(url)) throw new InputError('DATABASE_URL must start with postgresql://.');
  const patience = AbortSignal.timeout(START_WAIT_MS);
  for (;;) {
    try {
      const client = new pg.Client(settingsFor(url)).on('error', ignore);
      await client.connect();
      return client;
    } catch (reason) {
      if (patience.aborted || !PASSING_FAULTS.includes((reason as NodeJS.ErrnoException).code ?? '')) {
        throw new InputError(`Cannot connect to the database (DATABASE_URL): ${safeReason(reason)}`);
      }
      log.warn({ reason }, 'waiting for the database');
      await pause(HEARTBEAT_MS);
    }
  }
}

/**
 * Runs `use` on a connection of its own, and again on a new one whenever it throws, until `signal` aborts.
 * `use` must send a query every `HEARTBEAT_MS`.
 */
export async function holdSession(
  { url, log, signal }: { url: string; log: Log; signal: AbortSignal },
  use: (client: pg.Client) => Promise<void>,
): Promise<void> {
  const attempt = async (): Promise<void> => {
    const client = new pg.Client({ ...settingsFor(url), query_timeout: SILENCE_MS }).on('error', ignore);
    try {
      await client.connect();
      await client.query(`SET idle_session_timeout = ${SILENCE_MS}`);
      await use(client);
    } finally {
      await client.end();
    }
  };
  await keepTrying(attempt, signal, (reason) => log.warn({ reason }, 'a database session will reconnect'));
}
