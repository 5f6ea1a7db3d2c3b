import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chownSync, closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import pg from 'pg';
import { InputError } from '../input-error.js';
import { pause, reasonOf } from '../runtime/retry.js';
import { createWhole, IS_ROOT } from './cache.js';
import { freePort, LOOPBACK } from './free-port.js';
import { postgresBinaries } from './postgres-binaries.js';
import { TetheredServer } from './tethered.js';

/** Postgres refuses to run as root, and `nobody` is the one other user that every machine has. */
const USER = IS_ROOT ? { uid: 65534, gid: 65534 } : undefined;
const ENVIRONMENT = { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' };
/** The server of a process that was just killed needs a moment to shut down and free the folder. */
const HANDOVER_MS = 8000;

export interface PostgresOptions {
  /** The data lives in its subfolder `postgres`, which is created the first time. */
  readonly dataDir: string;
  /** Further server settings, such as `{ fsync: 'off' }`. */
  readonly settings?: Readonly<Record<string, string>>;
}

export interface LocalPostgres {
  readonly url: string;
  /** With `crash` nothing is flushed, and the next start recovers from the write-ahead log. */
  stop(options?: { crash?: boolean }): Promise<void>;
  /** Starts again after `stop`, at the same address. */
  start(): Promise<void>;
}

/** Starts a real Postgres on a free loopback port, with a random password. It ends when this process does. */
export async function startPostgres({ dataDir, settings = {} }: PostgresOptions): Promise<LocalPostgres> {
  const binaries = await postgresBinaries();
  const folder = resolve(dataDir, 'postgres');
  if (!existsSync(folder)) await initialise(binaries, folder, settings.fsync !== 'off');
  const port = await freePort();
  const flags = Object.entries({
    listen_addresses: LOOPBACK,
    port,
    unix_socket_directories: '',
    ...settings,
  }).map(([name, value]) => `--${name}=${value}`);
  let server = await launch(binaries, folder, flags);
  return {
    url: urlOf(folder, port),
    stop: ({ crash = false } = {}) => server.stop(crash ? 'QUIT' : ''),
    start: async () => {
      server = await launch(binaries, folder, flags);
    },
  };
}

/** The address of the server that another process is running on `dataDir`, if there is one. */
export async function runningPostgres(dataDir: string): Promise<string | undefined> {
  const folder = resolve(dataDir, 'postgres');
  try {
    const port = Number(readFileSync(join(folder, 'data/postmaster.pid'), 'utf8').split('\n')[3]);
    const url = urlOf(folder, port);
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
    await client.connect();
    await client.end();
    return url;
  } catch {
    return undefined;
  }
}

function urlOf(folder: string, port: number): string {
  return `postgresql://sparetwin:${readFileSync(join(folder, 'password'), 'utf8')}@${LOOPBACK}:${port}/postgres`;
}

async function initialise(binaries: string, folder: string, sync: boolean): Promise<void> {
  try {
    mkdirSync(join(folder, '..'), { recursive: true });
    await createWhole(folder, (draft) => {
      writeFileSync(join(draft, 'password'), randomBytes(24).toString('hex'), { mode: 0o600 });
      if (USER) for (const path of [draft, join(draft, 'password')]) chownSync(path, USER.uid, USER.gid);
      const { status, stderr, error } = reaching(draft, (path, descriptor) =>
        spawnSync(
          join(binaries, 'initdb'),
          [
            ...[`--pgdata=${path}/data`, `--pwfile=${path}/password`, '--username=sparetwin'],
            ...['--auth=scram-sha-256', '--encoding=UTF8', '--locale=C', ...(sync ? [] : ['--no-sync'])],
          ],
          { ...USER, cwd: '/', env: ENVIRONMENT, stdio: ['ignore', 'ignore', 'pipe', descriptor] },
        ),
      );
      if (status !== 0) throw error ?? new Error(String(stderr).trim());
    });
  } catch (error) {
    throw new InputError('The database could not be created.', [{ where: folder, message: reasonOf(error) }]);
  }
}

async function launch(binaries: string, folder: string, flags: readonly string[]): Promise<TetheredServer> {
  for (const deadline = Date.now() + HANDOVER_MS; Date.now() < deadline; await pause(200)) {
    const server = reaching(
      folder,
      (path, descriptor) =>
        new TetheredServer([join(binaries, 'postgres'), '-D', `${path}/data`, ...flags], {
          stopSignal: 'INT',
          user: USER,
          env: ENVIRONMENT,
          descriptor,
        }),
    );
    if (await server.becomesReady(() => server.output.includes('ready to accept connections'))) return server;
    if (!/already exists|still in use/.test(server.output)) {
      throw new InputError(`Postgres did not start in ${folder}:\n${server.output.trim()}`);
    }
  }
  throw new InputError(`${folder} is in use by another Sparetwin. Stop it, or set SPARETWIN_DATA_DIR.`);
}

/**
 * Gives `start` a path by which Postgres's user can reach `folder`, and the descriptor to pass on as number 3.
 * Going through the open descriptor lets the data stay under a home that only root may enter.
 */
function reaching<T>(folder: string, start: (path: string, descriptor: number) => T): T {
  const descriptor = openSync(folder, 'r');
  try {
    return start(USER && process.platform === 'linux' ? '/proc/self/fd/3' : folder, descriptor);
  } finally {
    closeSync(descriptor);
  }
}
