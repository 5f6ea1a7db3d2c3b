import { rangeOf } from '../demand/forecast.js';
import { meanOf, varianceOf } from '../demand/law.js';
import { rateErrorOf } from '../demand/part-level.js';
import { isFitted, rateError, seasonalFactor } from '../network/forecast.js';
import { cellOf, isShut, type Network, onDay, siteOf, WAREHOUSE } from '../network/network.js';
import { demandFactorAt } from './conditions.js';
import { learnedDemand } from './learned-laws.js';
import type { TwinState } from './state.js';

/** The demand of seven days from `firstDay`. It falls below `low`, and above `high`, at most one time in ten. */
export interface WeekAhead {
  readonly firstDay: number;
  readonly mean: number;
  readonly low: number;
  readonly high: number;
}

const WEEK = 7;

/**
 * A part's demand at a site in the `count` weeks from the open day, by the laws as now learned, their season and the
 * surges that have been announced. The warehouse's is that of all depots.
 */
export function weeksAhead(
  network: Network,
  state: Pick<TwinState, 'day' | 'learning' | 'disruptions'>,
  site: number,
  part: number,
  count: number,
): WeekAhead[] {
  const demand = state.learning ? learnedDemand(network, state.learning) : network.demand;
  const depots = site === WAREHOUSE ? [...network.sites.keys()] : [site];
  const cells = depots.map((depot) => cellOf(network, depot, part)).filter((cell) => demand[cell].length > 0);
  const errorOf = (mean: number, variance: number): number => {
    const cell = cellOf(network, site, part);
    if (site === WAREHOUSE) return rateError(network, part, WEEK);
    if (!isFitted(network, cell) || variance === 0) return 0;
    const spread = { dispersion: variance / mean, swing: network.parts[part].forecast?.swing ?? 0 };
    return rateErrorOf(mean / WEEK, network.evidenceDays[cell], spread, WEEK);
  };
  return Array.from({ length: count }, (_, week) => {
    const firstDay = state.day + 1 + week * WEEK;
    let [mean, variance] = [0, 0];
    for (let day = firstDay; day < firstDay + WEEK; day++) {
      for (const cell of cells) {
        const depot = siteOf(network, cell);
        if (isShut(network, depot, day)) continue;
        const factor =
          seasonalFactor(network, part, day) * demandFactorAt(network, state.disruptions, day, depot, part);
        mean += factor * meanOf(onDay(demand[cell], day));
        variance += factor * varianceOf(onDay(demand[cell], day));
      }
    }
    return { firstDay, mean, ...rangeOf(mean, variance + mean ** 2 * errorOf(mean, variance)) };
  });
}
