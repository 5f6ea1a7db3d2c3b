import { isSparse, type Series, sumOf, type Totals } from './history.js';
import { MIN_DISPERSION } from './level.js';

/** A series with the totals of its whole history and of the first half. */
export interface Member extends Pick<Series, 'depot' | 'part'> {
  readonly whole: Totals;
  readonly firstHalf: Totals;
}

/** A dispersion that is taken from other series. */
interface Borrowed {
  readonly dispersion: number;
  /** The sales of the same part at other depots that it rests on. */
  readonly sales: number;
}

/** What the other series suggest about one, before its own demand is seen. */
export interface Prior {
  /** Units a period. */
  readonly mean: number;
  /** The periods of its own demand that this is worth. */
  readonly evidence: number;
  readonly borrowed: Borrowed;
}

/** Added to every total, so that no sale anywhere still gives a mean above 0. */
const UNSEEN_UNITS = 0.5;
/** The orders that a prior mean may be worth: few where depots differ, many where they are alike. */
const STRENGTHS = [0.125, 0.25, 0.5, 1, 2, 4, 8];
/** A history too small to choose a strength stays near this one. */
const USUAL_STRENGTH = 0.5;
/** A depot counts as of average size until it has sold, or should have sold, about this many units. */
const UNITS_TO_SIZE_A_DEPOT = 5;
/** The sales at which a series' own dispersion counts as much as the borrowed one. */
const SALES_TO_TRUST = 3;
/** A part is ordered in like sizes everywhere, so a sparse series needs up to so many if other depots have shown them. */
const SALES_TO_OUTWEIGH_DEPOTS = 10;

/** Each member's prior, from the same part at the other depots and the other parts at the same depot. */
export function priorsOf(members: readonly Member[]): Prior[] {
  const dispersions = borrowedDispersions(members);
  const means = borrowedMeans(members);
  const priorOf = (at: number, strength: number, own: Totals): Prior => {
    // A series that has outsold its prior is judged by its own orders, so a poor prior cannot hold it down.
    const mean = Math.max(means[at], own.exposure > 0 ? own.units / own.exposure : 0);
    const orderSize = Math.max(MIN_DISPERSION, blendedDispersion(own, dispersions[at]));
    return { mean: means[at], evidence: (strength * orderSize) / mean, borrowed: dispersions[at] };
  };
  // The strength is the one with which the first half of the history best foretells the second.
  const scores = STRENGTHS.map((strength) =>
    sumOf(members, ({ whole, firstHalf }, at) => {
      const { mean, evidence, borrowed } = priorOf(at, strength, firstHalf);
      const forecast = (mean * evidence + firstHalf.units) / (evidence + firstHalf.exposure);
      const [units, exposure] = [whole.units - firstHalf.units, whole.exposure - firstHalf.exposure];
      const noise = Math.max(MIN_DISPERSION, blendedDispersion(whole, borrowed));
      return (units * Math.log(forecast) - forecast * exposure) / noise;
    }),
  );
  const believed = scores.map((score, at) => score - Math.log2(STRENGTHS[at] / USUAL_STRENGTH) ** 2);
  const strength = STRENGTHS[believed.indexOf(Math.max(...believed))];
  return members.map(({ whole }, at) => priorOf(at, strength, whole));
}

/** A series' own dispersion where it has enough sales to show one, else the `borrowed` one. */
export function blendedDispersion(own: Totals, borrowed: Borrowed): number {
  const needed = Math.max(
    SALES_TO_TRUST,
    isSparse(own) ? Math.min(borrowed.sales, SALES_TO_OUTWEIGH_DEPOTS) : 0,
  );
  const trust = own.sales ** 2 / (own.sales ** 2 + needed ** 2);
  return trust * own.dispersion + (1 - trust) * borrowed.dispersion;
}

/** The part's mean at the other depots, scaled by how busy this depot is for the other parts. */
function borrowedMeans(members: readonly Member[]): number[] {
  const units = members.map(({ whole }) => whole.units);
  const exposures = members.map(({ whole }) => whole.exposure);
  const overall = (sumOf(units, Number) + UNSEEN_UNITS) / Math.max(1, sumOf(exposures, Number));
  const partUnits = sumOfOthers(members, 'part', units);
  const partExposure = sumOfOthers(members, 'part', exposures);
  const expected = exposures.map(
    (own, at) => (own * (partUnits[at] + units[at])) / (partExposure[at] + own || 1),
  );
  const depotUnits = sumOfOthers(members, 'depot', units);
  const depotExpected = sumOfOthers(members, 'depot', expected);
  const depotSize = members.map(
    (_, at) => (depotUnits[at] + UNITS_TO_SIZE_A_DEPOT) / (depotExpected[at] + UNITS_TO_SIZE_A_DEPOT),
  );
  const sizedExposure = sumOfOthers(
    members,
    'part',
    exposures.map((exposure, at) => exposure * depotSize[at]),
  );
  return members.map(
    (_, at) =>
      (depotSize[at] * (partUnits[at] + UNSEEN_UNITS)) / (sizedExposure[at] + UNSEEN_UNITS / overall),
  );
}

/** The part's dispersion at the other depots, weighted by their sales; failing those, the catalogue's median. */
function borrowedDispersions(members: readonly Member[]): Borrowed[] {
  const known = members.filter(({ whole }) => whole.sales > 1).map(({ whole }) => whole.dispersion);
  const median = Math.max(1, Float64Array.from(known).sort()[known.length >> 1] ?? 1);
  const sales = members.map(({ whole }) => whole.sales);
  const weighted = members.map(({ whole }) => whole.sales * whole.dispersion);
  const [otherSales, otherWeighted] = [sales, weighted].map((values) => sumOfOthers(members, 'part', values));
  return otherSales.map((count, at) => ({
    dispersion: (otherWeighted[at] + SALES_TO_TRUST * median) / (count + SALES_TO_TRUST),
    sales: count,
  }));
}

/** For each member, the sum of `values` over the other members that share its depot or part. */
function sumOfOthers(members: readonly Member[], key: 'depot' | 'part', values: readonly number[]): number[] {
  const sums = new Map<string | null, number>();
  members.forEach((member, at) => sums.set(member[key], (sums.get(member[key]) ?? 0) + values[at]));
  return members.map((member, at) => Math.max(0, sums.get(member[key])! - values[at]));
}
