import { InputError } from '../input-error.js';
import { pause } from '../runtime/retry.js';
import { ask, askTwin, type PlannerFlags } from './planner-client.js';

const POLL_MS = 250;
const PATIENCE_MS = 120_000;
const PAGE_SIZE = 1000;

export interface ProposedOrder {
  readonly supplier: { readonly id: string; readonly name: string | null };
  readonly lines: number;
  readonly value: number | null;
  readonly saving: number;
  readonly fingerprint: string;
}

/** Every entry of a twin's list. `args` are the list's own, all of them ids. */
export async function allOf<Node>(
  flags: PlannerFlags,
  twin: string,
  list: string,
  fields: string,
  args: Readonly<Record<string, string | undefined>> = {},
): Promise<Node[]> {
  const names = Object.keys(args);
  const query = `query($twin: ID!, $after: String ${names.map((name) => `$${name}: ID`).join(' ')}) {
    twin(id: $twin) {
      page: ${list}(first: ${PAGE_SIZE}, after: $after ${names.map((name) => `${name}: $${name}`).join(' ')}) {
        nodes { ${fields} } pageInfo { hasNextPage endCursor }
      }
    }
  }`;
  type Page = { nodes: Node[]; pageInfo: { hasNextPage: boolean; endCursor?: string } };
  const nodes: Node[] = [];
  for (let after: string | undefined; ;) {
    const found = await ask<{ twin: { page: Page } | null }>(flags, query, { twin, after, ...args });
    if (!found.twin) throw new InputError(`The planner has no twin ${JSON.stringify(twin)}.`);
    const { page } = found.twin;
    nodes.push(...page.nodes);
    if (!page.pageInfo.hasNextPage) return nodes;
    after = page.pageInfo.endCursor;
  }
}

/** Waits until they take the latest events into account. */
export async function proposedOrdersOf(flags: PlannerFlags, twin: string): Promise<ProposedOrder[]> {
  type Status = { kind: string; proposalsAreCurrent: boolean };
  for (const giveUpAt = performance.now() + PATIENCE_MS; ; await pause(POLL_MS)) {
    const { kind, proposalsAreCurrent } = await askTwin<Status>(flags, twin, 'kind proposalsAreCurrent');
    // Days may fly by in a simulated twin, which orders by itself.
    if (proposalsAreCurrent || kind === 'SIMULATED') break;
    if (performance.now() > giveUpAt)
      throw new InputError('The proposals are still being worked out. Try again.');
  }
  return allOf(flags, twin, 'proposedOrders', 'supplier { id name } lines value saving fingerprint');
}
