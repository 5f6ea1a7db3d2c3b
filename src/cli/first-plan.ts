import type { Command } from 'commander';
import type { NetworkOptions } from '../files/read-network.js';
import { InputError } from '../input-error.js';
import { type Network, WAREHOUSE } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { unknownId } from '../network/unknown-id.js';
import type { Variant } from '../network/variant.js';
import { policyNamed } from '../policies/index.js';
import { outlookFor } from '../twin/conditions.js';
import type { Plan } from '../twin/plan.js';
import { planAhead } from '../twin/plan-ahead.js';
import { parseSettings } from '../twin/settings.js';
import { initialState } from '../twin/state.js';
import { withNetworkOptions } from './network-options.js';
import { seedOption, variantOption } from './options.js';
import { effortOption } from './policy-options.js';

export interface FirstPlanFlags extends NetworkOptions {
  variant: Variant;
  seed: number;
  effort: number;
  json?: boolean;
}

/** Adds the flags that are `FirstPlanFlags`. */
export function withFirstPlanOptions(command: Command): Command {
  for (const option of [variantOption(), seedOption(), effortOption()]) command.addOption(option);
  return withNetworkOptions(command.option('--json', 'print JSON'));
}

/** The plan that `simulate` would make on day 1, and what it was made from. */
export async function firstPlan(
  network: Network,
  { variant, seed, effort }: FirstPlanFlags,
): Promise<{ outlook: Outlook; plan: Plan }> {
  const settings = parseSettings({ variant, seed, effort });
  const state = initialState(network);
  const plan = await planAhead({ network, settings, policy: policyNamed(settings.policy) }, state);
  return { outlook: outlookFor(network, variant, state), plan };
}

/** The index of the depot or part that an argument names. */
export function named(network: Network, kind: 'depot' | 'part', id: string): number {
  const index = kind === 'part' ? network.partIndex : network.siteIndex;
  const found = index.get(id);
  if (found === undefined) throw new InputError(unknownId(kind, id, index.keys()));
  if (kind === 'depot' && found === WAREHOUSE) throw new InputError(`${id} is the warehouse, not a depot.`);
  return found;
}
