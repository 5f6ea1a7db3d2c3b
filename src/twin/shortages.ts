import { meanOf } from '../demand/law.js';
import { outlookFor } from './conditions.js';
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
  const { partCount, lostSaleCost } = network;
  const [held, units, loss, firstDay] = [0, 0, 0, 0].map(() => new Float64Array(partCount));
  operations.closing.stock.forEach((quantity, cell) => (held[cell % partCount] += quantity));
  for (const { day, supply, demand } of outlookFor(network, variant, morning.state).days.slice(1)) {
    const [wanted, worth] = [0, 0].map(() => new Float64Array(partCount));
    demand.forEach((law, cell) => {
      const mean = meanOf(law);
      wanted[cell % partCount] += mean;
      worth[cell % partCount] += mean * lostSaleCost[cell];
    });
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
