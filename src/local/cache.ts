import { chmodSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../input-error.js';
import { reasonOf } from '../runtime/retry.js';

export const IS_ROOT = process.getuid?.() === 0;

/** Root's cache is outside its home, because Postgres runs as another user, who must reach the binaries. */
function cacheFolder(): string {
  const { SPARETWIN_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  if (SPARETWIN_CACHE_DIR) return resolve(SPARETWIN_CACHE_DIR);
  return join(IS_ROOT ? '/var/cache' : XDG_CACHE_HOME || join(homedir(), '.cache'), 'sparetwin');
}

/** The cache's folder `name`, which `fill` makes the first time. */
export async function cached(name: string, fill: (folder: string) => Promise<void> | void): Promise<string> {
  const folder = join(cacheFolder(), name);
  if (existsSync(folder)) return folder;
  try {
    if (mkdirSync(dirname(folder), { recursive: true })) chmodSync(dirname(folder), 0o755);
  } catch (error) {
    const message = `${reasonOf(error)}; name a folder that can be written`;
    throw new InputError('There is no cache folder.', [{ where: 'SPARETWIN_CACHE_DIR', message }]);
  }
  await createWhole(folder, fill);
  return folder;
}

/** Makes `folder` under another name and renames it, so that no crash or rival leaves half of one. */
export async function createWhole(
  folder: string,
  fill: (draft: string) => Promise<void> | void,
): Promise<void> {
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    await fill(draft);
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
