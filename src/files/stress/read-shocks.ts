import { existsSync } from 'node:fs';
import { InputError } from '../../input-error.js';
import type { Network } from '../../network/network.js';
import { readyShocks } from '../../stress/ready-shocks.js';
import { parseShockSet, type ShockSet } from '../../stress/shock.js';
import { readInputFile } from '../input-file.js';
import { parseJson } from '../json.js';

/** The ready shock of that name, or the shocks in that JSON file. */
export async function readShockSet(network: Network, nameOrPath: string, firstDay = 1): Promise<ShockSet> {
  const ready = readyShocks(network, firstDay);
  const named = ready.find(({ name }) => name === nameOrPath);
  if (named) return named;
  if (!existsSync(nameOrPath)) {
    const names = ready.map(({ name }) => name).join(', ');
    throw new InputError(`${nameOrPath} is neither a file nor a ready shock (${names}).`);
  }
  return parseShockSet(network, parseJson(await readInputFile(nameOrPath)), firstDay);
}
