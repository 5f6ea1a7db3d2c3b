import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { access, constants, mkdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { explainFileError } from './file-error.js';

type Content = string | Uint8Array | AsyncIterable<string | Uint8Array>;

/**
 * Writes `content` to `path` whole or not at all, so a failed run never damages an earlier result.
 * Missing folders are made. Content that is still being computed may be passed as an async iterable.
 */
export async function writeOutput(path: string, content: Content): Promise<void> {
  try {
    const existing = await statIfPresent(path);
    // A pipe or a device such as /dev/stdout cannot be replaced, only written to.
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await replace(existing ? await realpath(path) : path, content, existing?.mode);
  } catch (error) {
    throw explainFileError(error, `Cannot write ${path}`);
  }
}

/** Fails now as `writeOutput` would after a long run. It creates nothing. */
export async function checkWritable(path: string): Promise<void> {
  try {
    const existing = await statIfPresent(path);
    if (existing?.isDirectory()) throw Object.assign(new Error(path), { code: 'EISDIR' });
    let target = existing && !existing.isFile() ? path : dirname(path);
    while (!(await statIfPresent(target))) target = dirname(target);
    await access(target, constants.W_OK);
  } catch (error) {
    throw explainFileError(error, `Cannot write ${path}`);
  }
}

function statIfPresent(path: string): Promise<Stats | undefined> {
  return stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
    return undefined;
  });
}

async function replace(path: string, content: Content, mode?: number): Promise<void> {
  const draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomUUID()}`);
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(draft, content, { mode, flush: true });
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}
