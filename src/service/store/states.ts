import type { TwinState } from '../../twin/state.js';
import { type PackedLearning, packLearning, unpackLearning } from './packed-learning.js';

/** A state as it crosses to a thread and back. */
export interface PackedState extends Omit<TwinState, 'learning'> {
  readonly learning: PackedLearning | null;
}

/** A state in a row. Version 0.1.0 left the learning in the text. */
export interface StateColumns {
  readonly state: string;
  readonly learning: PackedLearning | null;
}

/** Selects StateColumns. */
export const STATE = { state: true, learning: true } as const;

export function packState(state: TwinState): PackedState {
  return { ...state, learning: state.learning && packLearning(state.learning) };
}

export function unpackState(state: PackedState): TwinState {
  return { ...state, learning: state.learning && unpackLearning(state.learning) };
}

export function stateColumns(state: TwinState): StateColumns {
  const { learning, ...rest } = packState(state);
  return { state: JSON.stringify(rest), learning };
}

export function stateIn({ state, learning }: StateColumns): TwinState {
  const inText = JSON.parse(state) as TwinState;
  return { ...inText, learning: learning ? unpackLearning(learning) : (inText.learning ?? null) };
}

export function baseColumns({ state, learning }: StateColumns): {
  baseState: string;
  baseLearning: PackedLearning | null;
} {
  return { baseState: state, baseLearning: learning };
}

export function baseStateIn({ baseState, baseLearning }: ReturnType<typeof baseColumns>): TwinState {
  return stateIn({ state: baseState, learning: baseLearning });
}
