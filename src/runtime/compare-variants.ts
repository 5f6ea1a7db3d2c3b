import type { PlanFile } from '../files/plan-file.js';
import type { Network } from '../network/network.js';
import { VARIANTS } from '../network/variant.js';
import { solve, type SolveOptions } from './solve.js';

export interface VariantOutcome {
  readonly plan: PlanFile;
  /** Against `sirp`, as a share of its cost. */
  readonly saving: number;
  readonly seconds: number;
}

/**
 * Solves `sirp`, `sirpt`, `sirps` and `sirpts` on common scenarios, each with the given effort or time limit.
 * Routes are valid in every variant, so each also considers the plans before it. An abort ends the list early.
 */
export async function compareVariants(
  network: Network,
  options: Omit<SolveOptions, 'variant'> = {},
): Promise<VariantOutcome[]> {
  const outcomes: VariantOutcome[] = [];
  for (const [done, variant] of VARIANTS.entries()) {
    const began = performance.now();
    const plan = await solve(network, {
      ...options,
      variant,
      starts: [...outcomes.map((outcome) => outcome.plan).reverse(), ...(options.starts ?? [])],
      onProgress: (share) => options.onProgress?.((done + share) / VARIANTS.length),
    });
    const base = (outcomes[0]?.plan ?? plan).cost.total;
    const saving = base > 0 ? 1 - plan.cost.total / base : 0;
    outcomes.push({ plan, saving, seconds: (performance.now() - began) / 1000 });
    if (options.signal?.aborted) break;
  }
  return outcomes;
}
