import { randomStream } from '../../demand/random.js';
import type { Network } from '../../network/network.js';
import { type LeadTimes, statedLeadTimes } from '../../network/outlook.js';
import { NOT_BOUGHT } from '../../network/sourcing.js';

/** Orders received, and the sums of the days, and of their squares, that they took beyond the stated lead time. */
export type DelaySums = readonly [orders: number, days: number, squares: number];

/** By part. */
export type Delays = Readonly<Record<number, DelaySums>>;

/** The stated figures weigh as much as this many of a supplier's receipts, and the supplier's as many of a part's. */
const PRIOR_ORDERS = 3;
/** Older receipts fade, so that a part's figures rest on no more than this many. */
const REMEMBERED_ORDERS = 20;

/** `sums` once the `share` of an order has come `delay` days after its stated lead time. */
export function withDelay(sums: DelaySums | undefined, delay: number, share: number): DelaySums {
  const [orders, days, squares] = sums ?? [0, 0, 0];
  const kept = orders + share > REMEMBERED_ORDERS ? (REMEMBERED_ORDERS - share) / orders : 1;
  return [kept * orders + share, kept * days + share * delay, kept * squares + share * delay ** 2];
}

/** Each part's own receipts are shrunk toward its supplier's, and those toward the stated figures. */
export function learnedLeadTimes(network: Network, delays: Delays): LeadTimes {
  const { supplier, leadDays, leadSpread } = network.sourcing;
  const leadTimes = statedLeadTimes(network);
  const seen = Object.entries(delays)
    .map(([part, sums]) => [Number(part), sums] as const)
    .filter(([part]) => supplier[part] !== NOT_BOUGHT);
  if (seen.length === 0) return leadTimes;

  const pooled = network.suppliers.map(() => ({ weight: PRIOR_ORDERS, delay: 0, extraVariance: 0 }));
  for (const [part, [orders]] of seen) pooled[supplier[part]].weight += orders;
  for (const [part, [, days]] of seen) pooled[supplier[part]].delay += days / pooled[supplier[part]].weight;
  for (const [part, sums] of seen) {
    const pool = pooled[supplier[part]];
    pool.extraVariance += (squaresAbout(sums, pool.delay) - sums[0] * leadSpread[part] ** 2) / pool.weight;
  }
  supplier.forEach((of, part) => {
    if (of === NOT_BOUGHT) return;
    const sums = delays[part] ?? [0, 0, 0];
    const weight = sums[0] + PRIOR_ORDERS;
    const delay = (sums[1] + PRIOR_ORDERS * pooled[of].delay) / weight;
    const priorVariance = Math.max(0, leadSpread[part] ** 2 + pooled[of].extraVariance);
    leadTimes.mean[part] = Math.max(1, leadDays[part] + delay);
    leadTimes.spread[part] = Math.sqrt((squaresAbout(sums, delay) + PRIOR_ORDERS * priorVariance) / weight);
  });
  return leadTimes;
}

function squaresAbout([orders, days, squares]: DelaySums, centre: number): number {
  return Math.max(0, squares - 2 * centre * days + orders * centre ** 2);
}

/**
 * The days beyond its stated lead time that an order of `part` placed on `day` takes in a simulated world: log-normal,
 * in whole days. The draw is the part's and the day's, so every policy meets the same supplier.
 */
export function drawSlip({ sourcing, parts }: Network, seed: number, part: number, day: number): number {
  const [mean, spread] = [sourcing.leadDays[part], sourcing.leadSpread[part]];
  if (spread === 0) return 0;
  const random = randomStream(seed, 'lead-time', parts[part].id, day);
  const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const logVariance = Math.log(1 + (spread / mean) ** 2);
  return Math.max(1, Math.round(mean * Math.exp(Math.sqrt(logVariance) * normal - logVariance / 2))) - mean;
}
