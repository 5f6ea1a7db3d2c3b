import { InputError } from '../input-error.js';
import { unknownId } from '../network/unknown-id.js';
import type { Policy } from '../twin/policy.js';
import { fallbackPolicy } from './fallback.js';

export { fallbackPolicy };

const POLICIES: readonly Policy[] = ['saa', 'order-up-to'].map((name) => ({ ...fallbackPolicy, name }));

export const POLICY_NAMES: readonly string[] = POLICIES.map(({ name }) => name);

/** The built-in policy called `name`. Throws an InputError if there is none. */
export function policyNamed(name: string): Policy {
  const policy = POLICIES.find((each) => each.name === name);
  if (policy) return policy;
  throw new InputError(`The policies are ${POLICY_NAMES.join(', ')}.`, [
    { where: 'policy', message: unknownId('policy', name, POLICY_NAMES) },
  ]);
}

export function hindsightPolicy(_demandOn: (day: number) => Float64Array): Policy {
  return { ...fallbackPolicy, name: 'hindsight' };
}
