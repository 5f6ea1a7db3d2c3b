import type { Environment } from '../bus/kafka-settings.js';
import { runningPostgres, startPostgres } from './postgres.js';

export interface Database {
  readonly url: string;
  /** Stops the server, if it was started for us. */
  close(): Promise<void>;
}

export function dataDirOf(env: Environment): string {
  return env.SPARETWIN_DATA_DIR || '.sparetwin';
}

/** The database at DATABASE_URL, or else the data folder's own, which is started unless it is running. */
export async function openDatabase(env: Environment): Promise<Database> {
  const url = env.DATABASE_URL || (await runningPostgres(dataDirOf(env)));
  if (url) return { url, close: () => Promise.resolve() };
  const server = await startPostgres({ dataDir: dataDirOf(env) });
  return { url: server.url, close: () => server.stop() };
}
