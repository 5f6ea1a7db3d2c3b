// Copying a large network's objects to or from a thread holds the main one for seconds. So the networks and specs
// among a file task's input and result cross as text.
import type { Network } from '../../network/network.js';
import type { NetworkSpec } from '../../network/spec.js';
import { specText, storedNetwork } from '../store/network-text.js';

type Fields = Record<string, unknown>;

/** The fields that hold a checked spec. */
const SPECS = ['spec', 'earlier'];

const isWhole = (network: unknown): network is Network =>
  (network as Partial<Network> | undefined)?.spec !== undefined;

export function leaving(value: unknown): unknown {
  if (!value) return value;
  const fields = { ...value } as Fields;
  if (fields.source) fields.source = leaving(fields.source);
  if (isWhole(fields.network)) fields.network = specText(fields.network.spec);
  for (const name of SPECS) if (fields[name]) fields[name] = specText(fields[name] as NetworkSpec);
  return fields;
}

export function arrived(value: unknown): unknown {
  if (!value) return value;
  const fields = { ...value } as Fields;
  if (fields.source) fields.source = arrived(fields.source);
  if (typeof fields.network === 'string') fields.network = storedNetwork(fields.network);
  for (const name of SPECS) if (fields[name]) fields[name] = JSON.parse(fields[name] as string);
  return fields;
}
