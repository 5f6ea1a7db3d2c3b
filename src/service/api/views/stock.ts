import { type DemandLaw, meanOf, varianceOf } from '../../../demand/law.js';
import { probabilitiesOf } from '../../../demand/probabilities.js';
import { cellOf, type Network, roomUsed, WAREHOUSE } from '../../../network/network.js';
import { learnedLaws } from '../../../twin/learning.js';
import type { TwinState } from '../../../twin/state.js';
import type * as View from '../types/stock.js';
import { dated, partView, partViews, ruleView } from './network.js';

const MAX_PROBABILITIES = 200;
/** Cover is measured against the mean of a week, so that a day without sales does not make it endless. */
const DAYS_IN_MEAN = 7;

export const coverOf = (units: number, meanDemand: number): number | null =>
  meanDemand > 0 ? units / meanDemand : null;

/** By cell, the units held and the units sold a day. */
export interface Grid {
  readonly network: Network;
  readonly units: readonly number[];
  readonly means: Float64Array;
}

export interface StockNode extends View.Stock {
  readonly grid: Grid;
}

export interface SiteStockNode extends View.SiteStock {
  /** The share of its demand that is for parts with less cover than that. */
  shareUnder(days: number): number;
}

const weeks = new WeakMap<Network, number>();

function daysInMean(network: Network): number {
  if (!weeks.has(network)) {
    const varies =
      network.demand.some((cycle) => cycle.length > 1) || network.sites.some(({ shutOn }) => shutOn);
    weeks.set(network, varies ? DAYS_IN_MEAN : 1);
  }
  return weeks.get(network)!;
}

/** The last that were worked out from a learning, or from a network that has learned nothing. */
const knownMeans = new WeakMap<object, { network: Network; day: number; means: Float64Array }>();

/** Units a day by cell, over the week after `day`. The warehouse faces the demand of all depots. */
function meanDemandAfter(
  network: Network,
  { learning }: Pick<TwinState, 'learning'>,
  after: number,
): Float64Array {
  const days = daysInMean(network);
  const day = days > 1 || network.spec.seasons ? after : 0;
  const known = knownMeans.get(learning ?? network);
  if (known?.network === network && known.day === day) return known.means;
  const means = new Float64Array(network.siteCount * network.partCount);
  for (let offset = 1; offset <= days; offset++) {
    learnedLaws(network, learning, after + offset).forEach((law, cell) => {
      const share = meanOf(law) / days;
      means[cell] += share;
      means[cellOf(network, WAREHOUSE, cell % network.partCount)] += share;
    });
  }
  knownMeans.set(learning ?? network, { network, day, means });
  return means;
}

/** Of `stock` on `day`, against the demand after the day `after`. Lists are made only if they are asked for. */
export function stockView(
  network: Network,
  state: Pick<TwinState, 'learning'>,
  after: number,
  stock: readonly number[],
  day = after,
): StockNode {
  const grid = { network, units: stock, means: meanDemandAfter(network, state, after) };
  return {
    ...dated(network, day),
    grid,
    get parts() {
      return partViews(network);
    },
    get sites() {
      return network.sites.map((_, site) => siteStockView(grid, site));
    },
  };
}

function siteStockView({ network, units, means }: Grid, site: number): SiteStockNode {
  const [first, end] = [cellOf(network, site, 0), cellOf(network, site + 1, 0)];
  const sumOf = (amountIn: (cell: number) => number): number => {
    let sum = 0;
    for (let cell = first; cell < end; cell++) sum += amountIn(cell);
    return sum;
  };
  const demand = sumOf((cell) => means[cell]);
  return {
    site: network.sites[site],
    get units() {
      return units.slice(first, end);
    },
    get meanDemand() {
      return [...means.subarray(first, end)];
    },
    get daysOfCover() {
      return units.slice(first, end).map((each, part) => coverOf(each, means[first + part]));
    },
    totalDaysOfCover: coverOf(
      sumOf((cell) => units[cell]),
      demand,
    ),
    roomUsed: roomUsed(network, units, site),
    shareUnder: (days) =>
      sumOf((cell) => (units[cell] < days * means[cell] ? means[cell] : 0)) / (demand || 1),
  };
}

export function cellView(
  network: Network,
  state: TwinState,
  site: number,
  part: number,
): Omit<View.Cell, 'twinId'> {
  const cell = cellOf(network, site, part);
  const rules = (side: 'wanted' | 'substitute'): View.Cell['substitutes'] =>
    network.substitutions.filter((rule) => rule[side] === part).map((rule) => ruleView(network, rule));
  const meanDemand = meanDemandAfter(network, state, state.day)[cell];
  const week = Array.from({ length: daysInMean(network) }, (_, at) => state.day + 1 + at);
  const lawOn = (day: number): DemandLaw => learnedLaws(network, state.learning, day)[cell];
  const lawDay = week.find((day) => meanOf(lawOn(day)) > 0) ?? week[0];
  return {
    site: network.sites[site],
    part: partView(network, part),
    stock: state.stock[cell],
    daysOfCover: coverOf(state.stock[cell], meanDemand),
    meanDemand,
    lawDay,
    holdingCost: network.holdingCost[cell],
    lostSaleCost: network.lostSaleCost[cell],
    law: network.demand[cell].length ? lawView(lawOn(lawDay)) : null,
    substitutes: rules('wanted'),
    standsInFor: rules('substitute'),
  };
}

function lawView(law: DemandLaw): View.DemandLaw {
  const probabilities = [...probabilitiesOf(law).subarray(0, MAX_PROBABILITIES)];
  return { ...law, mean: meanOf(law), variance: varianceOf(law), probabilities };
}
