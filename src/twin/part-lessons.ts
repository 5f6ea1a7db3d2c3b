import {
  observePart,
  partEstimates,
  type PartLevel,
  poolingFactor,
  startPart,
} from '../demand/part-level.js';
import { fittedTotals, type FittedTotal, isFitted } from '../network/forecast.js';
import type { Network } from '../network/network.js';
import { type Learning, packLevel, rounded, unpackLevel } from './lessons.js';

type PackedParts = NonNullable<Learning['parts']>;

/** Adds one day's demand up by part. A slow part's sales say far more about its total than about any one depot. */
export class PartTally {
  private readonly totals: readonly (FittedTotal | undefined)[];
  /** By part: the units seen, and those that the network's laws expected where they could be seen. */
  private readonly units: Float64Array;
  private readonly expected: Float64Array;

  constructor(private readonly network: Network) {
    this.totals = pooledTotals(network);
    this.units = new Float64Array(network.partCount);
    this.expected = new Float64Array(network.partCount);
  }

  add(cell: number, units: number, expected: number): void {
    const part = cell % this.network.partCount;
    if (!this.totals[part] || !isFitted(this.network, cell)) return;
    this.units[part] += units;
    this.expected[part] += expected;
  }

  /** What was learned `before`, with this day; undefined if no part is pooled. */
  learned(before: Learning['parts']): Learning['parts'] {
    if (!this.totals.some(Boolean)) return undefined;
    const parts: Record<number, readonly number[]> = {};
    this.totals.forEach((total, part) => {
      if (!total) return;
      const level = before?.[part] ? unpackPart(before[part]) : startPart(total.mean, total.evidenceDays);
      observePart(level, this.units[part], this.expected[part] / total.mean, total);
      parts[part] = packPart(level);
    });
    return parts;
  }
}

/** By part, the factor that brings the means learned by cell, which add up to `ofDepots`, into line with the part's. */
export function poolingFactors(network: Network, parts: PackedParts, ofDepots: Float64Array): Float64Array {
  const totals = pooledTotals(network);
  const pooled = [...totals.keys()].filter((part) => totals[part] && parts[part]);
  const estimates = partEstimates(
    pooled.map((part) => unpackPart(parts[part])),
    pooled.map((part) => totals[part]!),
  );
  const factors = new Float64Array(network.partCount).fill(1);
  pooled.forEach((part, at) => {
    const total = totals[part]!;
    factors[part] = poolingFactor(estimates[at].mean, ofDepots[part], total.typicalMean, total);
  });
  return factors;
}

/** A part that starts anew at `mean` units a day, as `Learning` holds it. */
export function restartedPart(mean: number, total: FittedTotal): number[] {
  return packPart(startPart(mean, total.evidenceDays));
}

/** By part, the totals that have several depots. */
export function pooledTotals(network: Network): (FittedTotal | undefined)[] {
  return fittedTotals(network).map((total) => (total && total.depots > 1 ? total : undefined));
}

function packPart({ level, units, days }: PartLevel): number[] {
  return [...packLevel(level), rounded(units), rounded(days)];
}

function unpackPart(packed: readonly number[]): PartLevel {
  return { level: unpackLevel(packed), units: packed.at(-2)!, days: packed.at(-1)! };
}
