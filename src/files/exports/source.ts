import type { Network } from '../../network/network.js';
import type { LoadedRoute } from '../../twin/dispatch.js';
import type { Kpis } from '../../twin/kpis.js';

/** One day of a twin. Each export reads only the part that it shows. */
export interface ExportSource {
  readonly network: Network;
  readonly day: number;
  /** Vehicle n drives the nth. */
  readonly routes: readonly LoadedRoute[];
  /** By cell. */
  readonly stock: ArrayLike<number>;
  readonly days: readonly { readonly day: number; readonly kpis: Kpis }[];
}

export function roundTo(decimals: number, value: number): number {
  return Number(value.toFixed(decimals));
}
