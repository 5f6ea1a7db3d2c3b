import type { InputError } from '../../input-error.js';
import type { Network } from '../../network/network.js';
import type { Forecast } from '../../policies/forecast.js';
import type { LoadedRoute } from '../../twin/dispatch.js';
import { type Instruction, withInstruction, withoutInstructions } from '../../twin/instructions.js';
import type { Plan } from '../../twin/plan.js';
import type { TwinState } from '../../twin/state.js';

/** An instruction, or taking back those about some depots on a day. */
export type PlanChange =
  Instruction | { readonly kind: 'release'; readonly day: number; readonly depots: readonly number[] };

export interface ReplanRequest {
  readonly change: PlanChange;
  /** False only prices the change. */
  readonly apply: boolean;
}

/** The two forecasts share their scenarios, so their difference is the price of the change. */
export interface Replanned {
  readonly before: Forecast;
  readonly after: Forecast;
  readonly plan: Plan;
  readonly loads: readonly LoadedRoute[];
  /** Of the stored plan; null for a preview. */
  readonly revision: number | null;
}

export type ReplanAnswer = Replanned | { readonly refused: Pick<InputError, 'summary' | 'faults'> };

/** Throws an InputError if the change cannot be carried out. */
export function instructed(network: Network, state: TwinState, change: PlanChange): TwinState {
  return change.kind === 'release'
    ? withoutInstructions(state, change.day, change.depots)
    : withInstruction(network, state, change);
}
