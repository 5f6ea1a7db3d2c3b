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

const coverOf = (units: number, meanDemand: number): number | null =>
  meanDemand > 0 ? units / meanDemand : null;
const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function daysInMean({ demand, sites }: Network): number {
  return demand.some((cycle) => cycle.length > 1) || sites.some(({ shutOn }) => shutOn) ? DAYS_IN_MEAN : 1;
}

/** Units a day by cell, over the week after `day`. The warehouse faces the demand of all depots. */
function meanDemandAfter(
  network: Network,
  { learning }: Pick<TwinState, 'learning'>,
  day: number,
): Float64Array {
  const means = new Float64Array(network.siteCount * network.partCount);
  const days = daysInMean(network);
  for (let offset = 1; offset <= days; offset++) {
    learnedLaws(network, learning, day + offset).forEach((law, cell) => {
      const share = meanOf(law) / days;
      means[cell] += share;
      means[cellOf(network, WAREHOUSE, cell % network.partCount)] += share;
    });
  }
  return means;
}

export function stockView(
  network: Network,
  state: Pick<TwinState, 'learning'>,
  day: number,
  stock: readonly number[],
): View.Stock {
  const means = meanDemandAfter(network, state, day);
  const sites = network.sites.map((site, index): View.SiteStock => {
    const [first, end] = [cellOf(network, index, 0), cellOf(network, index + 1, 0)];
    const units = stock.slice(first, end);
    const meanDemand = [...means.subarray(first, end)];
    return {
      site,
      units,
      meanDemand,
      daysOfCover: units.map((each, part) => coverOf(each, meanDemand[part])),
      totalDaysOfCover: coverOf(sum(units), sum(meanDemand)),
      roomUsed: roomUsed(network, stock, index),
    };
  });
  return { ...dated(network, day), parts: partViews(network), sites };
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
