import { cellOf, WAREHOUSE } from '../../network/network.js';
import { DAYS_A_YEAR } from '../../network/price-defaults.js';
import type { StockLevels } from './stock-levels.js';

/** Dead stock is expected to sell less than one unit in a year. Excess does sell, but is more than is needed. */
export const SURPLUS_KINDS = ['excess', 'dead'] as const;

export type SurplusKind = (typeof SURPLUS_KINDS)[number];

/** Units of one part at one site that neither its level nor the coming months' sales need. */
export interface Surplus {
  readonly site: number;
  readonly part: number;
  readonly kind: SurplusKind;
  readonly stock: number;
  readonly units: number;
  /** Of those units, at the part's price; absent if it has none. */
  readonly value?: number;
  readonly holdingCostAYear: number;
  /** With what the part stands in for. The warehouse's are those of all depots. */
  readonly salesAYear: number;
  /** The depot that is furthest below its level of the part, if any is. */
  readonly wantedAt?: number;
}

/** Stock that sells within so many days, on top of the level, is no excess. */
export const NEEDED_DAYS = 90;

/** All excess and dead stock, the most valuable first. Parts without a price follow, by their holding cost. */
export function surplusOf(levels: StockLevels): Surplus[] {
  const { network, stock } = levels.outlook;
  const { partCount, siteCount } = network;
  const { level, dailySales } = needsOf(levels);
  const { bookStock } = levels;
  const replaced = new Map<number, number[]>();
  network.replacedBy.forEach((successor, part) => {
    if (successor >= 0) replaced.set(successor, [...(replaced.get(successor) ?? []), part]);
  });
  const found: Surplus[] = [];
  for (let part = 0; part < partCount; part++) {
    const cells = Array.from({ length: siteCount }, (_, site) => cellOf(network, site, part));
    const lacking = cells.map((cell, site) => (site === WAREHOUSE ? 0 : level[cell] - stock[cell]));
    const greatestLack = Math.max(...lacking);
    const add = (site: number, needed: number, sales: number, isWanted: boolean): void => {
      const cell = cells[site];
      const salesAYear = DAYS_A_YEAR * sales;
      const isDead = salesAYear < 1;
      let unneeded = stock[cell] - (isDead && !isWanted ? 0 : Math.round(needed));
      // What the part has replaced is used first, so its own units are the first that are not needed.
      for (const each of [part, ...(replaced.get(part) ?? [])]) {
        const held = cellOf(network, site, each);
        const isCountedHere = each === part || stock[held] === 0;
        const units = isCountedHere ? Math.min(unneeded, bookStock[held]) : 0;
        if (units <= 0) continue;
        unneeded -= units;
        const { price } = network.parts[each];
        found.push({
          site,
          part: each,
          kind: isDead ? 'dead' : 'excess',
          stock: bookStock[held],
          units,
          value: price === undefined ? undefined : price * units,
          holdingCostAYear: DAYS_A_YEAR * network.holdingCost[held] * units,
          salesAYear,
          wantedAt: greatestLack > 0 ? lacking.indexOf(greatestLack) : undefined,
        });
      }
    };

    let [toSend, allSales] = [0, 0];
    for (let depot = 1; depot < siteCount; depot++) {
      const cell = cells[depot];
      const needed = level[cell] + NEEDED_DAYS * dailySales[cell];
      add(depot, needed, dailySales[cell], level[cell] > 0);
      toSend += Math.max(0, needed - stock[cell]);
      allSales += dailySales[cell];
    }
    add(WAREHOUSE, toSend, allSales, greatestLack > 0);
  }
  return found.sort((a, b) => (b.value ?? -1) - (a.value ?? -1) || b.holdingCostAYear - a.holdingCostAYear);
}

export function totalOf(rows: readonly Surplus[]): Pick<Surplus, 'units' | 'value' | 'holdingCostAYear'> {
  const sum = (field: keyof ReturnType<typeof totalOf>): number =>
    rows.reduce((total, row) => total + (row[field] ?? 0), 0);
  const isPriced = rows.some(({ value }) => value !== undefined);
  return {
    units: sum('units'),
    value: isPriced ? sum('value') : undefined,
    holdingCostAYear: sum('holdingCostAYear'),
  };
}

/** By cell: its level with the orders that wait, and the units that can leave its shelf in a day. */
function needsOf(levels: StockLevels): { level: Float64Array; dailySales: Float64Array } {
  const { network, stock, waiting = [] } = levels.outlook;
  const { demand } = levels.valuation.premises;
  const level = new Float64Array(stock.length);
  const dailySales = level.map((_, cell) => demand.dailyMean(cell));
  for (let depot = 1; depot < network.siteCount; depot++) {
    const first = cellOf(network, depot, 0);
    const shelves = levels.shelvesOf(depot);
    if (shelves) level.set(shelves.level, first);
    shelves?.substituted.forEach((units, part) => {
      if (units === 0) return;
      dailySales[first + shelves.substitute[part]] +=
        (units / shelves.demand[part]) * demand.dailyMean(first + part);
    });
    network.replacedBy.forEach((successor, part) => {
      if (successor >= 0) dailySales[first + part] = demand.dailyMean(first + successor);
    });
  }
  // A depot that holds more cheaply than the warehouse may have a level of what it never sells.
  for (const cell of level.keys()) if (dailySales[cell] === 0) level[cell] = network.minStock[cell];
  for (const { cell, units } of waiting) level[cell] += units;
  return { level, dailySales };
}
