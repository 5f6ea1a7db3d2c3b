import { type Estimate, estimateOf, type Level, memoryShares, observe, startLevel } from './level.js';

/**
 * A part's demand at all depots together. Its running means are scored on blocks of four weeks, and not on the next
 * day, since a busy month says much about tomorrow and little about the months that a purchase covers.
 */
export interface PartLevel {
  /** In units a week, before the open block. So its running means remember from six weeks to forty years. */
  readonly level: Level;
  /** Of the open block. */
  units: number;
  days: number;
}

/** How a part's demand varies. */
export interface Spread {
  /** Variance over mean, by its laws. */
  readonly dispersion: number;
  /** The share by which its rate is off in a typical four weeks, at all depots at once. */
  readonly swing: number;
}

export const BLOCK_DAYS = 28;
const WEEK = 7;
/** Neighbouring blocks share their swings, so it takes two to be new evidence. */
const BLOCKS_AS_ONE = 2;
/** Rates drift, so a longer history makes one no surer. */
const MAX_EVIDENCE_DAYS = 365;
/** With this many orders in a block, a depot's own sales count as much as the part's. */
const ORDERS_TO_STAND_ALONE = 8;

/** A part that is thought to sell `mean` units a day, as surely as if it had been seen for `days`. */
export function startPart(mean: number, days: number): PartLevel {
  return { level: startLevel(mean * WEEK, days / WEEK), units: 0, days: 0 };
}

/** Updates `part` in place with the `units` asked for in `days` mean days. */
export function observePart(part: PartLevel, units: number, days: number, spread: Spread): void {
  part.units += units;
  part.days += days;
  if (part.days < BLOCK_DAYS - 0.5) return;
  observe(part.level, part.units, part.days / WEEK, noiseOf(part.level, spread));
  part.units = part.days = 0;
}

/** Each part's units a day, its open block included, and the days behind that. */
export function partEstimates(parts: readonly PartLevel[], spreads: readonly Spread[]): Estimate[] {
  const levels = parts.map(({ level, units, days }, at) => {
    const copy = { evidence: level.evidence, means: [...level.means], scores: [...level.scores] };
    if (days > 0) observe(copy, units, days / WEEK, noiseOf(level, spreads[at]));
    return copy;
  });
  const shares = memoryShares(levels);
  return levels.map((level, at) => ({
    mean: estimateOf(level, shares, noiseOf(level, spreads[at])).mean / WEEK,
    evidence: Math.min(MAX_EVIDENCE_DAYS, level.evidence * WEEK),
  }));
}

/**
 * The factor for a part's depots, whose own estimates add up to `ofDepots` where the part's is `ofPart`. Slow depots
 * go by the part; fast ones see a change sooner by themselves. `typicalMean` is the units a day of the depot at which
 * a unit is sold, on average.
 */
export function poolingFactor(
  ofPart: number,
  ofDepots: number,
  typicalMean: number,
  { dispersion }: Spread,
): number {
  const orders = (BLOCK_DAYS * typicalMean) / dispersion;
  return ofDepots > 0 ? (ofPart / ofDepots) ** (ORDERS_TO_STAND_ALONE / (ORDERS_TO_STAND_ALONE + orders)) : 1;
}

/**
 * The squared share by which a forecast rate is off over the next `days`: the swings of those days, which even out as
 * they grow, and the chance and swings of the `evidenceDays` that the rate of `mean` units a day was measured on.
 */
export function rateErrorOf(
  mean: number,
  evidenceDays: number,
  { dispersion, swing }: Spread,
  days: number,
): number {
  const swingsOver = (span: number): number => (2 * swing ** 2) / (1 + span / BLOCK_DAYS);
  // A rate that rests on less than one order is known to no better than its own size.
  return swingsOver(days) + swingsOver(evidenceDays) + dispersion / (dispersion + mean * evidenceDays);
}

function noiseOf({ means }: Level, { dispersion, swing }: Spread): number {
  return BLOCKS_AS_ONE * (dispersion + (swing ** 2 * means[0] * BLOCK_DAYS) / WEEK);
}
