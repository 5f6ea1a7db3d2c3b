import { WAREHOUSE } from '../../network/network.js';
import type { Depot } from '../value/depot.js';
import { LONGEST_COVER, worthOf } from '../value/shelf.js';
import { StockOdds } from '../value/stock-odds.js';
import type { Valuation } from '../value/valuation.js';

/** How a depot fares from one state of its stock until its next visit. Arrays are by the offset of that visit. */
export interface Cover {
  /** The room that the stock takes at the start, with the units sold off the vehicle. */
  readonly level: number;
  /** Purchases, holding, substitutes and lost sales, less the worth of what is left. Haulage is not in it. */
  readonly cost: Float64Array;
  /** The room that the remaining stock takes. */
  readonly left: Float64Array;
  /** The last next visit worth trying: after it, a trip of its own in between would be cheaper. */
  reach: number;
}

/** All that the route search needs to know of a depot. */
export interface CoverTable {
  /** From today's stock. */
  readonly opening: Cover;
  /** By the day offset of a visit, from the leanest to the fullest. The first brings nothing. */
  readonly afterVisit: readonly (readonly Cover[])[];
}

/** A visit can stock up for so many days. */
const COVER_DAYS = [1, 2, 3, 4, 6, LONGEST_COVER];
/** A cover is followed this many days past those it is meant for; from then on all demand counts as lost. */
const OVERRUN = 2;

/** The covers of `depot` over `dayCount` days, at the valuation's prices. */
export function coverTable(valuation: Valuation, depot: Depot, dayCount: number): CoverTable {
  const { network, stock } = valuation.outlook;
  const { usual } = valuation.vehicleRoom;
  const odds = new StockOdds(depot);
  const arrivalValues = Array.from({ length: dayCount + 1 }, (_, offset) =>
    valuation.valuesBeforeVisit(depot, offset),
  );
  const levels = levelsByVisit(valuation, depot, arrivalValues);
  const worthWhenFull = (values: Float64Array): number =>
    depot.shelves.reduce((sum, shelf) => sum + worthOf(shelf, values, shelf.top * shelf.lot), 0);
  // A visit to empty shelves bears the whole risk of a crowded vehicle; stock that is left takes some of it off.
  const crowdingCost = arrivalValues.map((values, offset) => {
    const sure = valuation.valuesBeforeVisit(depot, offset, { ...usual, crowding: 0 });
    return worthWhenFull(values) - worthWhenFull(sure);
  });
  // Stock beyond what any visit would bring saves no room on a vehicle.
  const useful = new Int32Array(network.partCount);
  for (const each of levels.flat())
    each.forEach((lots, part) => (useful[part] = Math.max(useful[part], lots)));
  const allLost = Array.from({ length: dayCount }, (_, offset) =>
    depot.shelves.reduce(
      (sum, { cell, lot, demand }) => sum + demand[offset].mean * lot * network.lostSaleCost[cell],
      0,
    ),
  );

  /** Carries `odds` on from the morning of day `from`, when `spent` has been spent. */
  const follow = (level: number, spent: number, from: number, until: number): Cover => {
    const [cost, left] = [new Float64Array(dayCount + 1), new Float64Array(dayCount + 1)];
    for (let next = from; next <= dayCount; next++) {
      cost[next] = spent - usual.price * level;
      if (next <= until) {
        left[next] = odds.room(useful);
        cost[next] += (next < dayCount ? usual.price * left[next] : 0) - odds.worth(arrivalValues[next]);
      }
      if (next < dayCount) spent += next < until ? odds.pass(next) : allLost[next];
    }
    return { level, cost, left, reach: dayCount };
  };

  odds.reset(stock);
  const opening = follow(0, 0, 0, dayCount);
  const afterVisit = levels.map((choices, offset) => {
    const covers = [follow(0, crowdingCost[offset], offset, -1)];
    const visit = valuation.visitOn(offset);
    choices.forEach((chosen, at) => {
      const isSameAs = (other?: Int32Array): boolean =>
        other?.every((lots, part) => lots === chosen[part]) ?? false;
      if (isSameAs(choices[at + 1])) return;
      odds.reset();
      const spent = odds.pass(offset, { ...visit, levels: chosen }) + crowdingCost[offset];
      const level = odds.bought.reduce((room, units, part) => room + units * network.size[part], 0);
      const until = at === choices.length - 1 ? dayCount : offset + COVER_DAYS[at] + OVERRUN;
      covers.push(follow(level, spent, offset + 1, until));
    });
    return covers.sort((a, b) => a.level - b.level);
  });
  limitReach(valuation, depot.site, afterVisit);
  return { opening, afterVisit };
}

/** By the offset of a visit and then as in `COVER_DAYS`, the best levels if the next visit is so many days later. */
function levelsByVisit(
  valuation: Valuation,
  depot: Depot,
  arrivalValues: readonly Float64Array[],
): Int32Array[][] {
  const dayCount = arrivalValues.length - 1;
  const levels = Array.from({ length: dayCount }, (): Int32Array[] => []);
  for (let next = 1; next <= dayCount; next++) {
    const values = arrivalValues[next].slice();
    for (let offset = next - 1; offset >= Math.max(0, next - LONGEST_COVER); offset--) {
      depot.backToClosing(values);
      depot.backToLoading(offset, values);
      if (next === dayCount || COVER_DAYS.includes(next - offset)) {
        const visit = valuation.visitOn(offset);
        depot.chooseLevels(offset, values, visit);
        levels[offset].push(visit.levels.slice());
      }
      depot.backToMorning(offset, values);
    }
  }
  return levels;
}

function limitReach({ outlook }: Valuation, site: number, afterVisit: readonly (readonly Cover[])[]): void {
  const { network, days } = outlook;
  const dayCount = afterVisit.length;
  const ownTrip =
    network.fleet.costPerKm * (network.km[site] + network.km[site * network.siteCount + WAREHOUSE]);
  const isOpen = days.map(
    ({ vehicles, forbidden, fixedRoutes }) => vehicles > fixedRoutes.length && !forbidden.includes(site),
  );
  const cheapest = afterVisit.map((covers) =>
    covers[0].cost.map((_, next) => Math.min(...covers.map(({ cost }) => cost[next]))),
  );
  afterVisit.forEach((covers, offset) => {
    for (const cover of covers) cover.reach = offset + 1;
    for (let next = offset + 2; next <= dayCount; next++) {
      let split = cheapest[offset][next] + 2 * ownTrip;
      for (let between = offset + 1; between < next; between++) {
        if (isOpen[between])
          split = Math.min(split, cheapest[offset][between] + ownTrip + cheapest[between][next]);
      }
      for (const cover of covers) if (cover.cost[next] <= split) cover.reach = next;
    }
  });
}
