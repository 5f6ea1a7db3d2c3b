import type { Network } from '../network/network.js';
import type { ServiceTotal, WaitingOrder } from '../network/outlook.js';
import type { Disruption } from './disruption.js';
import type { Instruction } from './instructions.js';
import { initialLearning, type Learning } from './learning.js';
import type { Policy } from './policy.js';
import { initialPurchasing, type Purchasing } from './purchasing/purchasing.js';
import type { TwinSettings } from './settings.js';
import type { SupplyChange } from './supply.js';

/** What stays the same from day to day. */
export interface Twin {
  readonly network: Network;
  readonly settings: TwinSettings;
  readonly policy: Policy;
  /** Draws the lead times of a simulated world. Default: the settings' seed. */
  readonly worldSeed?: number;
}

/** All that a twin carries from one day to the next. Survives a trip through JSON. */
export interface TwinState {
  /** The last closed day; 0 before the first. */
  readonly day: number;
  /** That day's closing stock, by cell. */
  readonly stock: readonly number[];
  /** The known disruptions that have not ended, but for those of supply, which become `supplyChanges`. */
  readonly disruptions: readonly Disruption[];
  readonly supplyChanges: readonly SupplyChange[];
  /** The day of each recently counted cell's last count. A count has settled whatever came before it. */
  readonly countedOn: Readonly<Record<number, number>>;
  readonly instructions: readonly Instruction[];
  readonly learning: Learning | null;
  /** The customers who wait at that day's close, oldest first; absent when there are none. */
  readonly waiting?: readonly WaitingOrder[];
  /** By service target; absent when the network has none. */
  readonly service?: readonly ServiceTotal[];
  /** Absent until there is a supplier or an order. */
  readonly purchasing?: Purchasing;
  /** A real twin places no order, and books none as received, until it is told. Whoever runs the twin sets this. */
  readonly isReal?: true;
}

/** `state` as that of a real twin, or of a simulated one. */
export function asReal(state: TwinState, isReal = false): TwinState {
  const { isReal: was = false, ...rest } = state;
  if (was === isReal) return state;
  return isReal ? { ...rest, isReal } : rest;
}

/** `state` with these lists in place of its own. Empty ones are left out. */
export function withLists(
  { waiting, service, ...state }: TwinState,
  lists: Pick<TwinState, 'waiting' | 'service'>,
): TwinState {
  const filled = Object.entries({ waiting, service, ...lists }).filter(([, list]) => list?.length);
  return { ...state, ...Object.fromEntries(filled) };
}

export function initialState(network: Network): TwinState {
  const purchasing = initialPurchasing(network);
  return {
    day: 0,
    stock: [...network.openingStock],
    disruptions: [],
    supplyChanges: [],
    countedOn: {},
    instructions: [],
    learning: initialLearning(network),
    ...(purchasing && { purchasing }),
  };
}
