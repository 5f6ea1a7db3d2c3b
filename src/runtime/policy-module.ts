import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../input-error.js';
import type { Policy } from '../twin/policy.js';

/**
 * The user's own policy when `name` is the path of a JavaScript module, else undefined.
 * It runs that code, so only the command line may call it: never the service.
 */
export async function importPolicy(name: string): Promise<Policy | undefined> {
  if (!/\.[cm]?js$/.test(name)) return undefined;
  const loaded = (await import(pathToFileURL(resolve(name)).href).catch((error: Error) => {
    throw new InputError(`Cannot load the policy ${name}: ${error.message}`);
  })) as { default?: Partial<Policy> };
  const policy = loaded.default;
  if (typeof policy?.plan !== 'function' || typeof policy.load !== 'function') {
    throw new InputError(`${name} must export a policy as its default: an object with plan() and load().`);
  }
  return policy as Policy;
}
