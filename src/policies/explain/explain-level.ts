import { cellOf } from '../../network/network.js';
import { allowsTransshipment } from '../../network/variant.js';
import { PRICED_DAYS } from '../../planning/value/premises.js';
import { stepOf } from '../../planning/value/steps.js';
import { NO_PART } from '../../planning/value/spillover.js';
import { shelvesBetween } from './shelves.js';
import type { Circumstance, Cycle, StockLevels } from './stock-levels.js';

export type LevelReason =
  | 'no-visit'
  | 'never-stock'
  | 'own-maximum'
  | 'own-minimum'
  | 'replaced'
  | 'no-demand'
  | 'warehouse-short'
  | 'depot-full'
  | 'customers-wait'
  | 'covered-by-substitute'
  | 'stands-in'
  | 'cheaper-here'
  | 'too-slow'
  | 'saves-trips'
  | 'worth-stocking';

/** Why a depot keeps what it does of a part. Quantities are units, and days count from 1. Survives a trip through JSON. */
export interface LevelExplanation {
  readonly depot: number;
  readonly part: number;
  /** On the morning of the plan's first day. */
  readonly stock: number;
  readonly waiting: number;
  /** What the next visit stocks up to. */
  readonly level: number;
  readonly dailyDemand: number;
  /** What the planner takes a lost unit to cost: the item's own cost, or its service target's price. */
  readonly shortagePrice: number;
  /** Absent if operations end before a vehicle comes. */
  readonly cycle?: CycleFigures;
  /** The most telling first, and never empty. `levelWithout` is what the level would otherwise be. */
  readonly reasons: readonly { readonly reason: LevelReason; readonly levelWithout?: number }[];
}

/** From the next visit to the one after it. */
export interface CycleFigures {
  readonly visitDay: number;
  /** False if the plan has no visit, and `visitDay` is only the day after its routes end. */
  readonly isPlanned: boolean;
  readonly days: number;
  /** What the visit is expected to leave: the level, unless more is there already or less is to be had. */
  readonly shelf: number;
  /** What the warehouse has by then, and what other depots can spare. */
  readonly toBeHad: number;
  readonly demand: number;
  /** With those that a substitute serves. */
  readonly sales: number;
  readonly substituted: number;
  readonly substitute?: number;
  /** What another level would cost more, on balance; below 0 it saves. There is no level below 0. */
  readonly costOfOneMore: number;
  readonly costOfOneFewer?: number;
}

/** See `isForLater`. Well below 1, since any last unit only just pays. */
const FOR_LATER_SHARE = 0.1;

export function explainLevel(levels: StockLevels, depot: number, part: number): LevelExplanation {
  const { network, waiting = [] } = levels.outlook;
  const cell = cellOf(network, depot, part);
  const cycle = levels.cycleOf(depot);
  const figures = cycle && figuresOf(levels, depot, part, cycle);
  return {
    depot,
    part,
    stock: levels.bookStock[cell],
    waiting: waiting.reduce((units, order) => units + (order.cell === cell ? order.units : 0), 0),
    level: levels.shelvesOf(depot)?.level[part] ?? 0,
    dailyDemand: levels.valuation.premises.demand.dailyMean(cell),
    shortagePrice: network.lostSaleCost[cell],
    cycle: figures,
    reasons: figures ? reasonsFor(levels, depot, part, cycle, figures) : [{ reason: 'no-visit' }],
  };
}

function figuresOf(levels: StockLevels, depot: number, part: number, cycle: Cycle): CycleFigures {
  const { outlook, valuation } = levels;
  const { from, to } = cycle;
  const { level } = levels.shelvesOf(depot)!;
  const toBeHad = unitsToBeHad(levels, depot, from);
  const left = valuation.premises
    .ownStock(depot, from)
    .map((own, each) => Math.max(own, Math.min(level[each], own + toBeHad[each])));
  const {
    level: shelf,
    demand,
    lost,
    substituted,
    substitute,
  } = shelvesBetween(valuation, depot, from, to, left);
  return {
    visitDay: outlook.firstDay + from,
    isPlanned: from < valuation.routedDays,
    days: to - from,
    shelf: shelf[part],
    toBeHad: toBeHad[part],
    demand: demand[part],
    sales: demand[part] - lost[part],
    substituted: substituted[part],
    substitute: substitute[part] === NO_PART ? undefined : substitute[part],
    ...(toBeHad[part] > 0
      ? marginsAt(levels, depot, part, cycle, level[part])
      : marginsAt(levels, depot, part, cycle, Math.min(level[part], shelf[part]), 'warehouse-short')),
  };
}

/** A part that is not to be had has a price that only says so. It is valued `without` that. */
function marginsAt(
  levels: StockLevels,
  depot: number,
  part: number,
  { from, to }: Cycle,
  units: number,
  without?: Circumstance,
): Pick<CycleFigures, 'costOfOneMore' | 'costOfOneFewer'> {
  const { network } = levels.outlook;
  const cell = cellOf(network, depot, part);
  // The planner enforces a limit through the values, which then no longer say what a unit is worth.
  if (network.minStock[cell] > 0 || network.maxStock[cell] < Infinity) without = 'own-limits';
  const valuation = without ? levels.without(without) : levels.valuation;
  const { values, depotRoomPrice } = valuation.afterVisit(depot, from, to);
  const price = valuation.offerTo(depot, from).buyingPrices[part] + depotRoomPrice * network.size[part];
  // The best level has no better neighbour, but for the rounding of a full depot's levels.
  const least = without ? -Infinity : 0;
  return {
    costOfOneMore: Math.max(least, price - values.lastUnit(part, units + 1)),
    costOfOneFewer: units > 0 ? Math.max(least, values.lastUnit(part, units) - price) : undefined,
  };
}

/** By part, what the warehouse has by day offset `day`, and what other depots hold beyond their own next weeks' sales. */
function unitsToBeHad({ outlook, valuation }: StockLevels, depot: number, day: number): Float64Array {
  const { network, stock, days, variant } = outlook;
  const { partCount, siteCount } = network;
  const units = stock.slice(0, partCount);
  for (const { supply } of days.slice(0, day + 1)) supply.forEach((due, part) => (units[part] += due));
  for (let other = 1; other < siteCount && allowsTransshipment(variant); other++) {
    if (other === depot) continue;
    for (let part = 0, cell = cellOf(network, other, 0); part < partCount; part++, cell++)
      units[part] += Math.max(
        0,
        Math.round(stock[cell] - PRICED_DAYS * valuation.premises.demand.dailyMean(cell)),
      );
  }
  return units;
}

/** A circumstance is a reason only if the level would be another without it. */
function reasonsFor(
  levels: StockLevels,
  depot: number,
  part: number,
  cycle: Cycle,
  { shelf }: CycleFigures,
): LevelExplanation['reasons'] {
  const { network } = levels.outlook;
  const { premises } = levels.valuation;
  const cell = cellOf(network, depot, part);
  const shelves = levels.shelvesOf(depot)!;
  const level = shelves.level[part];
  const [least, most] = [network.minStock[cell], network.maxStock[cell]];
  const reasons: { reason: LevelReason; levelWithout?: number }[] = [];
  const consider = (reason: LevelReason, circumstance: Circumstance, raises: boolean): void => {
    const levelWithout = levels.levelWithout(circumstance, depot, part, cycle);
    if (raises ? levelWithout < level : levelWithout > level) reasons.push({ reason, levelWithout });
  };

  if (most === 0)
    return [{ reason: 'never-stock', levelWithout: levels.levelWithout('own-limits', depot, part, cycle) }];
  if (level >= most) consider('own-maximum', 'own-limits', false);
  if (least > 0 && level <= least) consider('own-minimum', 'own-limits', true);
  if (network.replacedBy[part] >= 0) return [...reasons, { reason: 'replaced' }];
  const isUnfilled = shelf < level;
  if (reasons.length > 0) return isUnfilled ? [...reasons, { reason: 'warehouse-short' }] : reasons;
  const sells = premises.demand.dailyMean(cell) > 0;
  if (level === 0 && !sells) return [{ reason: 'no-demand' }];

  if (isScarce(levels, part)) consider('warehouse-short', 'warehouse-short', false);
  if (levels.valuation.afterVisit(depot, cycle.from, cycle.to).depotRoomPrice > 0)
    consider('depot-full', 'depot-full', false);
  if (network.waitDays[part] > 0) consider('customers-wait', 'customers-wait', false);
  if (shelves.substitute[part] !== NO_PART) consider('covered-by-substitute', 'substitute', false);
  if (shelves.substitute.includes(part)) consider('stands-in', 'substitute', true);
  if (sells && isUnfilled && !reasons.some(({ reason }) => reason === 'warehouse-short'))
    reasons.unshift({ reason: 'warehouse-short' });
  if (reasons.length > 0) return reasons;
  if (level === 0) return [{ reason: 'too-slow' }];
  if (!sells) return [{ reason: 'cheaper-here' }];
  return [{ reason: isForLater(levels, depot, part, cycle) ? 'saves-trips' : 'worth-stocking' }];
}

/** Whether the sales that the level's last unit saves within the cycle would not pay for its holding. */
function isForLater(levels: StockLevels, depot: number, part: number, { from, to }: Cycle): boolean {
  const { network, holdingCost } = levels.valuation.premises;
  const { values, saleChances, level } = levels.valuation.afterVisit(depot, from, to);
  const cell = cellOf(network, depot, part);
  const chance = saleChances[values.start[part] + Math.min(values.top[part], stepOf(level[part]))];
  return chance * network.lostSaleCost[cell] < FOR_LATER_SHARE * Math.abs(holdingCost[cell]) * (to - from);
}

/**
 * Whether the warehouse may run out of the part: on some day ahead, it will have had less than the depots' demand and
 * a unit for each. Premiums are estimates, so a part of which there is plenty can have a small one too. Rents are not.
 */
function isScarce({ outlook, valuation }: StockLevels, part: number): boolean {
  if (valuation.premises.isRented(part)) return valuation.prices.on(0)[part] > 0;
  const { network, stock, days } = outlook;
  let available = stock[part];
  return days.some(({ supply }, offset) => {
    available += supply[part];
    let wanted = 0;
    for (let depot = 1; depot < network.siteCount; depot++)
      wanted += 1 + valuation.premises.demand.mean(cellOf(network, depot, part), 0, offset + 1);
    return available < wanted;
  });
}
