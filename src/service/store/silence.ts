import { randomInt } from 'node:crypto';
import type { Socket } from 'node:net';
import type pg from 'pg';
import { pause } from '../../runtime/retry.js';
import { LOCKS } from './locks.js';

/** A query that has had no answer for this long is asked after, on another connection. */
const QUIET_MS = 4000;
/** An answer that left the server just before we asked has this long to arrive. */
const IN_FLIGHT_MS = 500;
/** A server that has no connection to spare is alive, so its queries get this many more rounds. */
const ROUNDS_WHEN_FULL = 4;
const TOO_MANY_CONNECTIONS = '53300';

/** A process id may be another's after a failover, or behind a pooler. So each session holds a lock as its name. */
const SESSION = `pg_locks JOIN pg_stat_activity USING (pid)
  WHERE locktype = 'advisory' AND classid = ${LOCKS.session} AND objid = $1 AND objsubid = 2`;

/**
 * Breaks `client`'s connection once it has gone silent, as after a failover or behind a firewall that has
 * forgotten it. A time limit could not tell that from a query that is slow or waits for a lock; the server can.
 * Returns the statement that the client must run first. `newClient` makes one for asking.
 */
export function breakWhenSilent(client: pg.Client, newClient: () => pg.Client): string {
  const name = randomInt(2 ** 31 - 1);
  const socket = client.connection.stream as Socket;
  const isAwaitingAnswer = (): boolean => !(client as { readyForQuery?: boolean }).readyForQuery;
  let refusals = 0;

  async function askAfter(): Promise<void> {
    const heard = socket.bytesRead;
    const isStillSilent = (): boolean => socket.bytesRead === heard && !socket.destroyed;
    const asker = newClient();
    try {
      await asker.connect();
      const working = `SELECT FROM ${SESSION} AND wait_event_type IS DISTINCT FROM 'Client'`;
      const { rowCount } = await asker.query(working, [name]);
      refusals = 0;
      if (rowCount) return;
      await pause(IN_FLIGHT_MS);
      // The server's half of it may live on, with our locks.
      if (isStillSilent()) await asker.query(`SELECT pg_terminate_backend(pid) FROM ${SESSION}`, [name]);
    } catch (error) {
      if ((error as pg.DatabaseError).code === TOO_MANY_CONNECTIONS && ++refusals <= ROUNDS_WHEN_FULL) return;
    } finally {
      void asker.end();
      asker.connection.stream.destroy();
    }
    if (isStillSilent()) socket.destroy(new Error('The connection to the database went silent.'));
  }

  socket.setTimeout(QUIET_MS).on('timeout', () => {
    // A goodbye that nobody answers would keep the process alive.
    if (socket.writableEnded) socket.destroy();
    else if (isAwaitingAnswer()) void askAfter().then(() => socket.setTimeout(QUIET_MS));
  });
  return `SELECT pg_advisory_lock_shared(${LOCKS.session}, ${name})`;
}
