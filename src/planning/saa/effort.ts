import { InputError } from '../../input-error.js';
import type { Outlook } from '../../network/outlook.js';
import { DEFAULTS, type Method } from './settings.js';

/** Beyond these HiGHS needs minutes: binary legs, and load columns over a sample. */
const MAX_QUICK_LEGS = 200;
const MAX_QUICK_COLUMNS = 12_000;
/** Beyond this the extensive form does not fit HiGHS's memory. */
const MAX_COLUMNS = 1_000_000;

/** Stock balances in one scenario: what the second stage's effort grows with. */
export function cellDays({ stock, horizon }: Outlook): number {
  return stock.length * horizon;
}

/** Counted seconds in which the search settles on one sample. Routing a visit weighs as much as ten parts. */
export function searchSeconds({ network, horizon }: Outlook, sampleSize: number = DEFAULTS.sample): number {
  const size = (network.siteCount - 1) * horizon * (network.partCount + 10);
  return Math.max(0.05, size / 9000) * Math.max(1, sampleSize / DEFAULTS.sample);
}

/** Roughly how long one scenario's second stage takes: powers fitted on generated networks. */
export function scoringSeconds(outlook: Outlook, kind: 'score' | 'scoreWithHighs'): number {
  const size = cellDays(outlook) / 14_000;
  return kind === 'score' ? 0.0003 + 0.08 * size ** 1.6 : 0.004 + 0.6 * size ** 1.3;
}

/** Whether `replications` samples of `sampleSize` scenarios go to HiGHS as extensive forms. */
export function usesExtensiveForm(
  { network, horizon }: Outlook,
  method: Method,
  sampleSize: number,
  replications: number,
): boolean {
  const legs = network.siteCount * (network.siteCount - 1) * horizon;
  const columns = legs * (sampleSize * (network.partCount + 1) + network.siteCount);
  if (method === 'auto')
    return legs <= MAX_QUICK_LEGS && columns * Math.sqrt(replications) <= MAX_QUICK_COLUMNS;
  if (method === 'exact' && columns > MAX_COLUMNS) {
    const message = `the extensive form would have about ${columns} columns, and ${MAX_COLUMNS} is the most`;
    throw new InputError('The network is too large for the exact method.', [{ where: 'method', message }]);
  }
  return method === 'exact';
}
