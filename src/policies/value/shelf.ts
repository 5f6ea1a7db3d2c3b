import { type DemandLaw, meanOf, varianceOf } from '../../demand/law.js';
import { probabilitiesOf } from '../../demand/probabilities.js';
import { cellOf } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { allowsSubstitution } from '../../network/variant.js';

/** One day's demand in lots. What `chances` leave of 1 is demand that empties even a full shelf. */
export interface DailyDemand {
  readonly chances: Float64Array;
  readonly mean: number;
}

/**
 * One part at one depot, with its stock counted in lots from 0 to `top`. A depot's shelves share one array
 * for a curve over their stocks, in which this shelf's entry for k lots is `at + k`.
 */
export interface Shelf {
  readonly cell: number;
  readonly at: number;
  readonly top: number;
  /** Units in a lot: 1, but for a fast mover. */
  readonly lot: number;
  /** By day offset. */
  readonly demand: readonly DailyDemand[];
  /** Of a day's demand in units, averaged over the days. */
  readonly mean: number;
  readonly variance: number;
}

/** A shelf has room for this many days' demand and so many standard deviations. */
export const LONGEST_COVER = 9;
const DEVIATIONS = 2.5;
/** The share of a part's demand that a substitute's shelf makes room for. */
const SUBSTITUTED_SHARE = 0.4;
const MAX_LOTS = 64;
const NEGLIGIBLE_TAIL = 1e-4;

/** The shelves of `depot`, by part, for the outlook's first `dayCount` days. */
export function shelvesOf(outlook: Outlook, depot: number, dayCount: number): Shelf[] {
  const { network, stock } = outlook;
  const days = outlook.days.slice(0, dayCount);
  const laws = network.parts.map((_, part) => days.map(({ demand }) => demand[cellOf(network, depot, part)]));
  const means = laws.map((daily) => mapRuns(daily, meanOf));
  const variances = laws.map((daily) => mapRuns(daily, varianceOf));
  const ownNeeds = means.map((daily, part) => greatestNeed(daily, variances[part]));
  const needs = [...ownNeeds];
  if (allowsSubstitution(outlook.variant)) {
    for (const { substitute, wanted } of network.substitutions)
      needs[substitute] = Math.hypot(needs[substitute], ownNeeds[wanted] * Math.sqrt(SUBSTITUTED_SHARE));
  }

  let end = 0;
  return needs.map((need, part) => {
    const cell = cellOf(network, depot, part);
    const fitting = network.capacity[depot] / network.size[part];
    const units = Math.max(1, Math.ceil(Math.min(need, fitting)), Math.min(stock[cell], Math.ceil(2 * need)));
    const top = Math.min(MAX_LOTS, units);
    const lot = units / top;
    const at = end;
    end += top + 1;
    const demand = mapRuns(laws[part], (law) => inLots(law, lot, top));
    return { cell, at, top, lot, demand, mean: average(means[part]), variance: average(variances[part]) };
  });
}

/** An array with an entry for each stock of each of `shelves`. */
export function curveFor(shelves: readonly Shelf[]): Float64Array {
  const { at, top } = shelves[shelves.length - 1];
  return new Float64Array(at + top + 1);
}

/** How many of the shelf's first lots are each worth more than `price` a unit. */
export function lotsWorthMore({ at, top }: Shelf, values: Float64Array, price: number): number {
  let lots = 0;
  while (lots < top && values[at + lots + 1] > price) lots++;
  return lots;
}

/** What `units` on the shelf are worth together. Those above its top count like the last lot's. */
export function worthOf({ at, top, lot }: Shelf, values: Float64Array, units: number): number {
  let worth = Math.max(0, units - top * lot) * values[at + top];
  for (let below = 0; below < top && below * lot < units; below++)
    worth += values[at + below + 1] * Math.min(lot, units - below * lot);
  return worth;
}

/** Turns the value of a unit in each lot after a day's demand into its value before, given a shortage's cost. */
export function valueBeforeDemand(
  shelf: Shelf,
  offset: number,
  values: Float64Array,
  shortage: number,
): void {
  const { at, top } = shelf;
  const { chances } = shelf.demand[offset];
  for (let lots = top; lots > 0; lots--) {
    const leavingIt = Math.min(lots, chances.length);
    let value = shortage;
    for (let sold = 0; sold < leavingIt; sold++)
      value += chances[sold] * (values[at + lots - sold] - shortage);
    values[at + lots] = value;
  }
}

function greatestNeed(means: readonly number[], variances: readonly number[]): number {
  let [mean, variance, need] = [0, 0, 0];
  for (let offset = 0; offset < means.length; offset++) {
    const leaving = offset - LONGEST_COVER;
    mean += means[offset] - (leaving < 0 ? 0 : means[leaving]);
    variance += variances[offset] - (leaving < 0 ? 0 : variances[leaving]);
    need = Math.max(need, mean + DEVIATIONS * Math.sqrt(Math.max(0, variance)));
  }
  return need;
}

/** Shares each quantity's chance between the two numbers of lots around it, which keeps the mean. */
function inLots(law: DemandLaw, lot: number, top: number): DailyDemand {
  const chances = new Float64Array(top + 2);
  let [mean, length] = [0, 1];
  const add = (units: number, chance: number): void => {
    const lots = units / lot;
    const below = Math.floor(lots);
    mean += chance * lots;
    if (below > top) return;
    chances[below] += chance * (1 - (lots - below));
    chances[below + 1] += chance * (lots - below);
    length = Math.ceil(lots) + 1;
  };
  if (law.kind === 'constant') add(law.quantity, 1);
  else {
    const table = probabilitiesOf(law);
    let [units, tail] = [0, 1];
    for (; tail - table[units] > NEGLIGIBLE_TAIL; tail -= table[units++]) add(units, table[units]);
    add(units, tail);
  }
  return { chances: chances.subarray(0, Math.min(length, top + 1)), mean };
}

/** Most days repeat the law of the day before, which is then not converted again. */
function mapRuns<T>(laws: readonly DemandLaw[], convert: (law: DemandLaw) => T): T[] {
  const converted: T[] = [];
  laws.forEach((law, at) =>
    converted.push(at > 0 && law === laws[at - 1] ? converted[at - 1] : convert(law)),
  );
  return converted;
}

function average(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
