// A network is stored, and crosses between threads, as its spec's JSON. Text crosses far faster than objects do.
import { densify } from '../../network/densify.js';
import type { Network } from '../../network/network.js';
import type { NetworkSpec } from '../../network/spec.js';

const texts = new WeakMap<NetworkSpec, string>();
/** A new network is met several times in a row on its way from an upload into the database and back. */
let last: WeakRef<Network> | undefined;

export function specText(spec: NetworkSpec): string {
  if (!texts.has(spec)) texts.set(spec, JSON.stringify(spec));
  return texts.get(spec)!;
}

/** From the text of a spec that has been checked. Checking again would take five times as long as the rest. */
export function storedNetwork(text: string): Network {
  const known = last?.deref();
  if (known && texts.get(known.spec) === text) return known;
  const network = densify(JSON.parse(text) as NetworkSpec);
  texts.set(network.spec, text);
  last = new WeakRef(network);
  return network;
}
