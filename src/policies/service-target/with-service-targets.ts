import type { Outlook } from '../../network/outlook.js';
import type { Plan } from '../../twin/plan.js';
import type { Policy } from '../../twin/policy.js';
import { firstPrices } from './first-prices.js';
import { atPrices } from './reprice.js';
import { startSteering, steer, type Steering, steeringIn } from './steering.js';

type Dispatching = Pick<Policy, 'load' | 'substitute'>;

/** Every function of a policy but `plan` has this form. */
type Hook = (outlook: Outlook, plan: Plan, ...rest: never[]) => unknown;

/** It stops compiling if `Policy` gets a hook of another form, which would not see the shortage prices. */
type Steered = Policy & { readonly inner: Policy } & Partial<
    Record<Exclude<keyof Policy, 'name' | 'plan'>, Hook>
  >;

/**
 * `inner`, made to meet the network's service targets at least cost. Each target has a shortage price, which `inner`
 * sees in place of the lost-sale costs of the target's cells. Without targets this is `inner`.
 */
export function withServiceTargets(inner: Policy): Policy {
  const steered: Steered = {
    ...inner,
    ...repricedHooks(inner),
    inner,

    async plan(outlook, context) {
      if (outlook.network.serviceTargets.length === 0) return inner.plan(outlook, context);
      const targets = steerAll(outlook, context.previous);
      return { ...(await inner.plan(atPricesOf(outlook, targets), context)), targets };
    },
  };
  return steered;
}

/** Each of the policy's hooks, whichever it has, given the outlook as it was planned. */
function repricedHooks(policy: Policy): Partial<Policy> {
  const hooks = Object.entries(policy).flatMap(([name, hook]: [string, unknown]) => {
    if (name === 'plan' || typeof hook !== 'function') return [];
    const repriced: Hook = (outlook, plan, ...rest) =>
      (hook as Hook).call(policy, asPlanned(outlook, plan), plan, ...rest);
    return [[name, repriced] as const];
  });
  return Object.fromEntries(hooks);
}

/** The policy that `withServiceTargets` was given, or else `policy` itself. */
export function unsteered(policy: Dispatching): Dispatching {
  return (policy as Partial<Steered>).inner ?? policy;
}

/** The outlook at the shortage prices that `plan` was made with. */
export function asPlanned(outlook: Outlook, plan: Plan): Outlook {
  const targets = steeringIn(outlook, plan);
  return targets.some(Boolean) ? atPricesOf(outlook, targets) : outlook;
}

function atPricesOf(outlook: Outlook, targets: readonly (Steering | undefined)[]): Outlook {
  return atPrices(
    outlook,
    targets.map((target) => target?.price),
  );
}

function steerAll(outlook: Outlook, previous?: Plan): Steering[] {
  const { network, firstDay, service } = outlook;
  const known = steeringIn(outlook, previous);
  const prices = known.every(Boolean) ? [] : firstPrices(outlook, previous);
  return network.serviceTargets.map((target, at) =>
    known[at]
      ? steer(known[at], target, firstDay, service?.[at])
      : startSteering(target, prices[at], firstDay, service?.[at]),
  );
}
