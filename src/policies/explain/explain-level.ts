import { cellOf } from '../../network/network.js';
import { NO_PART } from '../../planning/value/spillover.js';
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

/** From the next visit to the one after it, with the shelf at its level. */
export interface CycleFigures {
  readonly visitDay: number;
  /** False if the plan has no visit, and `visitDay` is only the day after its routes end. */
  readonly isPlanned: boolean;
  readonly days: number;
  readonly demand: number;
  /** With those that a substitute serves. */
  readonly sales: number;
  readonly substituted: number;
  readonly substitute?: number;
  /** What the cycle would cost more with another level; below 0 it saves. There is no level below 0. */
  readonly costOfOneMore: number;
  readonly costOfOneFewer?: number;
}

export function explainLevel(levels: StockLevels, depot: number, part: number): LevelExplanation {
  const { network, stock, waiting = [] } = levels.outlook;
  const cell = cellOf(network, depot, part);
  const cycle = levels.cycleOf(depot);
  return {
    depot,
    part,
    stock: stock[cell],
    waiting: waiting.reduce((units, order) => units + (order.cell === cell ? order.units : 0), 0),
    level: levels.shelvesOf(depot)?.level[part] ?? 0,
    dailyDemand: levels.valuation.premises.demand.dailyMean(cell),
    shortagePrice: network.lostSaleCost[cell],
    cycle: cycle && figuresOf(levels, depot, part, cycle),
    reasons: cycle ? reasonsFor(levels, depot, part, cycle) : [{ reason: 'no-visit' }],
  };
}

function figuresOf(levels: StockLevels, depot: number, part: number, { from, to }: Cycle): CycleFigures {
  const { outlook } = levels;
  const cell = cellOf(outlook.network, depot, part);
  // The planner enforces a limit through the values, which then no longer say what a unit is worth.
  const isLimited = outlook.network.minStock[cell] > 0 || outlook.network.maxStock[cell] < Infinity;
  const valuation = isLimited ? levels.without('own-limits') : levels.valuation;
  const { level, demand, lost, substituted, substitute } = levels.shelvesOf(depot)!;
  const { values, depotRoomPrice } = valuation.afterVisit(depot, from, to);
  const price =
    valuation.offerTo(depot, from).buyingPrices[part] + depotRoomPrice * outlook.network.size[part];
  return {
    visitDay: outlook.firstDay + from,
    isPlanned: from < valuation.routedDays,
    days: to - from,
    demand: demand[part],
    sales: demand[part] - lost[part],
    substituted: substituted[part],
    substitute: substitute[part] === NO_PART ? undefined : substitute[part],
    costOfOneMore: price - values.lastUnit(part, level[part] + 1),
    costOfOneFewer: level[part] > 0 ? values.lastUnit(part, level[part]) - price : undefined,
  };
}

/** A circumstance is a reason only if the level would be another without it. */
function reasonsFor(
  levels: StockLevels,
  depot: number,
  part: number,
  cycle: Cycle,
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
  if (reasons.length > 0) return reasons;
  const sells = premises.demand.dailyMean(cell) > 0;
  if (level === 0 && !sells) return [{ reason: 'no-demand' }];

  if (isScarce(levels, part)) consider('warehouse-short', 'warehouse-short', false);
  if (levels.valuation.afterVisit(depot, cycle.from, cycle.to).depotRoomPrice > 0)
    consider('depot-full', 'depot-full', false);
  if (network.waitDays[part] > 0) consider('customers-wait', 'customers-wait', false);
  if (shelves.substitute[part] !== NO_PART) consider('covered-by-substitute', 'substitute', false);
  if (shelves.substitute.includes(part)) consider('stands-in', 'substitute', true);
  if (reasons.length === 0)
    reasons.push({ reason: level === 0 ? 'too-slow' : sells ? 'worth-stocking' : 'cheaper-here' });
  const isNamed = reasons.some(({ reason }) => reason === 'warehouse-short');
  if (sells && !isNamed && unitsWithinReach(levels, cell, part, cycle) < level)
    reasons.push({ reason: 'warehouse-short' });
  return reasons;
}

/** What the cell would have if it sold nothing and got all that the warehouse has by its visit. */
function unitsWithinReach(
  { outlook: { stock, days } }: StockLevels,
  cell: number,
  part: number,
  { from }: Cycle,
): number {
  return days
    .slice(0, from + 1)
    .reduce((units, { supply }) => units + supply[part], stock[cell] + stock[part]);
}

/**
 * Whether the warehouse may run out of the part: on some day ahead, it will have had less than the depots' demand and
 * a unit for each. Prices are estimates, so a part of which there is plenty can have a small one too.
 */
function isScarce({ outlook, valuation }: StockLevels, part: number): boolean {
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
