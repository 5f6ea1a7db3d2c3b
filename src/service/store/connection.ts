import pg from 'pg';
import { InputError } from '../../input-error.js';
import { keepTrying, pause } from '../../runtime/retry.js';
import { type Log, safeReason } from '../log.js';
import { breakWhenSilent } from './silence.js';

const CONNECT_TIMEOUT_MS = 10_000;
/** For the connection that asks after a silent one. */
const ASKING_TIMEOUT_MS = 4000;
const START_WAIT_MS = 30_000;
/** Refused, reset, shutting down or starting up: the server may well be there in a moment. */
const PASSING_FAULTS = ['ECONNREFUSED', 'ECONNRESET', '57P01', '57P03'];
/** A session that is silent for this long is taken for dead, by either side. */
const SILENCE_MS = 15_000;
export const HEARTBEAT_MS = 1000;

/** A broken connection also fails its query, which is where it is dealt with. */
const ignore = (): void => {};

/**
 * What we rely on, whatever the server, the role or `?options=` say. Statements, since a pooler refuses start-up
 * options. Prisma's adapter reads every timestamp as UTC, stock must come back digit for digit, and a vanished
 * host must not keep its row locks.
 */
const SESSION_SETTINGS = `
  SET TimeZone = 'UTC'; SET DateStyle = 'ISO'; SET extra_float_digits = 1;
  SET default_transaction_isolation = 'read committed'; SET idle_in_transaction_session_timeout = '60s'`;

function settingsFor(url: string): pg.ClientConfig {
  return {
    connectionString: url,
    fallback_application_name: 'sparetwin',
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
  };
}

async function prepare(client: pg.Client, url: string): Promise<void> {
  const limits = { connectionTimeoutMillis: ASKING_TIMEOUT_MS, query_timeout: ASKING_TIMEOUT_MS };
  const newClient = (): pg.Client => new pg.Client({ ...settingsFor(url), ...limits }).on('error', ignore);
  await client.query(`${SESSION_SETTINGS}; ${breakWhenSilent(client, newClient)}`);
}

export function createPool(url: string, max: number): pg.Pool {
  // The pool awaits the hook, though its types do not say so.
  const onConnect = (client: pg.ClientBase): unknown => prepare(client as pg.Client, url);
  return new pg.Pool({ ...settingsFor(url), max, onConnect })
    .on('error', ignore)
    .on('connect', (client) => client.on('error', ignore));
}

/** A pooler in transaction mode gives two clients that take turns one session, and would lose our locks. */
export async function checkOwnSessions(...clients: readonly Pick<pg.Pool, 'query'>[]): Promise<void> {
  const sessions = new Set<number>();
  for (const client of clients) {
    sessions.add((await client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid')).rows[0].pid);
  }
  if (sessions.size === clients.length) return;
  throw new InputError('DATABASE_URL leads to a pooler that shares sessions. It must be in session mode.');
}

/** The first connection of a process. Waits for a server that is starting; throws an InputError otherwise. */
export async function connectAtStart(url: string, log: Log): Promise<pg.Client> {
  if (!/^postgres(ql)?:\/\//.test(url)) throw new InputError('DATABASE_URL must start with postgresql://.');
  const patience = AbortSignal.timeout(START_WAIT_MS);
  for (;;) {
    try {
      const client = new pg.Client(settingsFor(url)).on('error', ignore);
      await client.connect();
      await client.query(SESSION_SETTINGS);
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
      await prepare(client, url);
      await client.query(`SET idle_session_timeout = ${SILENCE_MS}`);
      await use(client);
    } finally {
      await client.end();
    }
  };
  await keepTrying(attempt, signal, (reason) => log.warn({ reason }, 'a database session will reconnect'));
}
