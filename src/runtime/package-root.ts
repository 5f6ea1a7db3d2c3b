import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const root = dirname(createRequire(import.meta.url).resolve('sparetwin/package.json'));

/** A path inside the installed package. Workers and child processes always run from its `dist`. */
export function packagePath(...segments: readonly string[]): string {
  return join(root, ...segments);
}
