import type { Network } from '../network/network.js';
import type { Disruption } from './disruption.js';
import type { Instruction } from './instructions.js';
import type { Learning } from './learning.js';
import type { Policy } from './policy.js';
import type { TwinSettings } from './settings.js';
import type { SupplyChange } from './supply.js';

/** What stays the same from day to day. */
export interface Twin {
  readonly network: Network;
  readonly settings: TwinSettings;
  readonly policy: Policy;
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
}

export function initialState(network: Network): TwinState {
  return {
    day: 0,
    stock: [...network.openingStock],
    disruptions: [],
    supplyChanges: [],
    countedOn: {},
    instructions: [],
    learning: null,
  };
}
