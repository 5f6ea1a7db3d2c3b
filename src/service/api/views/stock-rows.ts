import { cellOf, WAREHOUSE } from '../../../network/network.js';
import { indexOf } from '../arguments.js';
import { found } from '../search.js';
import type { StockRow, StockRowArgs } from '../types/stock.js';
import { partView } from './network.js';
import { coverOf, type Grid } from './stock.js';

/** One part over the chosen sites. */
interface Totals {
  readonly part: number;
  readonly units: number;
  readonly value: number;
  readonly demand: number;
  /** At the sites that hold none. */
  readonly bareDemand: number;
  readonly leastCover: number;
}

const FILTERS: Record<NonNullable<StockRowArgs['only']>, (totals: Totals) => boolean> = {
  'in-stock': ({ units }) => units > 0,
  'out-of-stock': ({ bareDemand }) => bareDemand > 0,
  'none-held': ({ units, demand }) => units === 0 && demand > 0,
};

const ORDERS: Record<StockRowArgs['orderBy'], (a: Totals, b: Totals) => number> = {
  catalogue: () => 0,
  'lowest-cover': (a, b) => a.leastCover - b.leastCover || b.bareDemand - a.bareDemand,
  'most-demand': (a, b) => b.demand - a.demand,
  'most-units': (a, b) => b.units - a.units,
  'highest-value': (a, b) => b.value - a.value,
};

/** The sites and the parts that `args` choose, in their order. */
export function chosenBy(grid: Grid, args: StockRowArgs): { sites: number[]; parts: number[] } {
  const { network } = grid;
  const named = args.sites && [...new Set(args.sites)].map((id) => indexOf(network, 'site', id, 'sites'));
  const sites = named ?? [...network.sites.keys()];
  const parts = found(network.parts, args.search);
  if (!args.only && args.orderBy === 'catalogue') return { sites, parts };
  const totals = parts.map((part) => totalsOf(grid, sites, part));
  const kept = args.only ? totals.filter(FILTERS[args.only]) : totals;
  return { sites, parts: kept.sort(ORDERS[args.orderBy]).map(({ part }) => part) };
}

export function stockRowView(
  { network, units, means }: Grid,
  sites: readonly number[],
  part: number,
): StockRow {
  const cells = sites.map((site) => cellOf(network, site, part));
  return {
    part: partView(network, part),
    units: cells.map((cell) => units[cell]),
    meanDemand: cells.map((cell) => means[cell]),
    daysOfCover: cells.map((cell) => coverOf(units[cell], means[cell])),
  };
}

function totalsOf(grid: Grid, sites: readonly number[], part: number): Totals {
  const { network, means } = grid;
  let [units, demand, bareDemand, leastCover] = [0, 0, 0, Number.MAX_VALUE];
  for (const site of sites) {
    const cell = cellOf(network, site, part);
    units += grid.units[cell];
    demand += means[cell];
    if (grid.units[cell] === 0) bareDemand += means[cell];
    leastCover = Math.min(leastCover, coverOf(grid.units[cell], means[cell]) ?? leastCover);
  }
  // The warehouse's demand is that of all depots.
  if (sites.includes(WAREHOUSE)) demand = means[cellOf(network, WAREHOUSE, part)];
  return { part, units, value: units * (network.parts[part].price ?? 0), demand, bareDemand, leastCover };
}
