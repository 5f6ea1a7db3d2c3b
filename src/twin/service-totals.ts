import { cellOf, type Network } from '../network/network.js';
import type { ServiceTotal } from '../network/outlook.js';
import type { DayRecord } from './day-record.js';

export const NO_SERVICE: ServiceTotal = { demanded: 0, lost: {} };

/** By service target, `totals` with one more day's demand and lost sales. */
export function serviceAfter(
  network: Network,
  totals: readonly ServiceTotal[] | undefined,
  { demand, lostSales }: Pick<DayRecord, 'demand' | 'lostSales'>,
): ServiceTotal[] {
  const after = network.serviceTargets.map((_, target) => {
    const { demanded, lost } = totals?.[target] ?? NO_SERVICE;
    return { demanded, lost: { ...lost } };
  });
  for (const { depot, part, quantity } of demand) {
    const target = network.targetOf[cellOf(network, depot, part)];
    if (target >= 0) after[target].demanded += quantity;
  }
  for (const { depot, part, quantity, reason } of lostSales) {
    const target = network.targetOf[cellOf(network, depot, part)];
    if (target >= 0) after[target].lost[reason] = (after[target].lost[reason] ?? 0) + quantity;
  }
  return after;
}
