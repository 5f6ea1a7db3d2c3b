import { type DemandLaw, meanOf } from '../demand/law.js';
import { type Network, scheduledArrivals } from '../network/network.js';
import type { DayConditions, Outlook } from '../network/outlook.js';
import { nextOrderDay, NOT_BOUGHT } from '../network/sourcing.js';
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

const A_WEEK = 7;
/** However long a lead time is. */
const MOST_DAYS_AHEAD = 366;

/**
 * From the day after the open one, as far as the outlook reaches; for a part that is bought, until its next regular
 * order could come. No route or transshipment can avoid these.
 */
export function shortagesAhead({ outlook: { network, variant }, morning, operations }: DaySoFar): Shortage[] {
  const { partCount, suppliers, sourcing } = network;
  const outlook = pooled(outlookFor(network, variant, morning.state));
  const [held, units, loss, firstDay] = [0, 0, 0, 0].map(() => new Float64Array(partCount));
  const stock = pooledUnits(network, operations.closing.stock);
  stock.forEach((quantity, cell) => (held[cell % partCount] += quantity));
  const orderDays = suppliers.map((supplier) => nextOrderDay(supplier, morning.day));
  const untilDay = Array.from(sourcing.supplier, (supplier, part) =>
    supplier === NOT_BOUGHT
      ? morning.day + outlook.days.length
      : orderDays[supplier] + Math.ceil(outlook.leadTimes.mean[part]),
  );
  const end = untilDay.reduce((latest, day) => Math.max(latest, day));
  for (
    let day = morning.day + 1;
    day < Math.min(end, network.lastDay + 1, morning.day + MOST_DAYS_AHEAD);
    day++
  ) {
    const { supply, demand } = conditionsOn(outlook, day);
    const { wanted, worth } = byPart(network, demand);
    wanted.forEach((mean, part) => {
      const missing = mean - held[part] - supply[part];
      held[part] = Math.max(0, -missing);
      if (missing <= 0 || day >= untilDay[part]) return;
      units[part] += missing;
      loss[part] += (missing / mean) * worth[part];
      if (units[part] >= 1) firstDay[part] ||= day;
    });
  }
  return [...firstDay].flatMap((day, part) =>
    day > 0 ? { part, day, units: units[part], loss: loss[part] } : [],
  );
}

/** Past the outlook's end its last week's demand repeats. */
function conditionsOn(
  { network, firstDay, days, onOrder }: Outlook,
  day: number,
): Pick<DayConditions, 'supply' | 'demand'> {
  const beyond = day - firstDay - days.length;
  if (beyond < 0) return days[day - firstDay];
  const supply = scheduledArrivals(network, day);
  for (const { part, quantity, dueDay } of onOrder) if (dueDay === day) supply[part] += quantity;
  return { supply, demand: days[days.length - A_WEEK + (beyond % A_WEEK)].demand };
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
