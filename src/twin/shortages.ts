import { type DemandLaw, meanOf } from '../demand/law.js';
import type { Network } from '../network/network.js';
import { outlookFor } from './conditions.js';
import { pooled, pooledUnits } from './pooled-stock.js';
import type { DaySoFar } from './so-far.js';

/** A part whose stock at all sites, with the supply that is due, falls short of its mean demand. */
export interface Shortage {
  readonly part: number;
  /** The first day on which a whole unit is missing. */
  readonly day: number;
  readonly units: number;
  /** What losing those units costs. */
  readonly loss: number;
}

/** From the day after the open one, as far as the outlook reaches. No route or transshipment can avoid these. */
export function shortagesAhead({ outlook: { network, variant }, morning, operations }: DaySoFar): Shortage[] {
  const { partCount } = network;
  const [held, units, loss, firstDay] = [0, 0, 0, 0].map(() => new Float64Array(partCount));
  const stock = pooledUnits(network, operations.closing.stock);
  stock.forEach((quantity, cell) => (held[cell % partCount] += quantity));
  for (const { day, supply, demand } of pooled(outlookFor(network, variant, morning.state)).days.slice(1)) {
    const { wanted, worth } = byPart(network, demand);
    wanted.forEach((mean, part) => {
      const missing = mean - held[part] - supply[part];
      held[part] = Math.max(0, -missing);
      if (missing <= 0) return;
      units[part] += missing;
      loss[part] += (missing / mean) * worth[part];
      if (units[part] >= 1) firstDay[part] ||= day;
    });
  }
  return [...firstDay].flatMap((day, part) =>
    day > 0 ? { part, day, units: units[part], loss: loss[part] } : [],
  );
}

interface PartDemand {
  /** Units on a mean day, and what losing them costs. */
  readonly wanted: Float64Array;
  readonly worth: Float64Array;
}

/** Days that are alike share their list of laws. */
const known = new WeakMap<readonly DemandLaw[], PartDemand & { costs: Float64Array }>();

function byPart({ partCount, lostSaleCost }: Network, laws: readonly DemandLaw[]): PartDemand {
  if (known.get(laws)?.costs !== lostSaleCost) {
    const [wanted, worth] = [0, 0].map(() => new Float64Array(partCount));
    laws.forEach((law, cell) => {
      const mean = meanOf(law);
      wanted[cell % partCount] += mean;
      worth[cell % partCount] += mean * lostSaleCost[cell];
    });
    known.set(laws, { wanted, worth, costs: lostSaleCost });
  }
  return known.get(laws)!;
}
