import { type DemandLaw, meanOf } from './law.js';

/** A table ends, past the mean, at the first term this small against the largest. */
const NEGLIGIBLE = 1e-13;
/** Terms are built relative to P(0), which for a large mean would overflow without rescaling. */
const RESCALE_AT = 1e100;

const tables = new WeakMap<DemandLaw, Float64Array>();

/** The probabilities of 0, 1, 2, … units; they sum to 1. Cached by law, so do not write to the result. */
export function probabilitiesOf(law: DemandLaw): Float64Array {
  let table = tables.get(law);
  if (!table) {
    table = new Float64Array(tabulate(law));
    tables.set(law, table);
  }
  return table;
}

/** The same without the cache, which costs more than the table for a law that is looked at once. */
export function tabulate(law: DemandLaw): number[] {
  const weights = weightsOf(law);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

/** The smallest quantity whose cumulative probability exceeds `level`. With a uniform `level`, a draw. */
export function quantileOf(probabilities: Float64Array, level: number): number {
  const last = probabilities.length - 1;
  let units = 0;
  for (let left = level - probabilities[0]; left >= 0 && units < last; left -= probabilities[units]) units++;
  return units;
}

function weightsOf(law: DemandLaw): number[] {
  switch (law.kind) {
    case 'constant':
      return [...new Array<number>(law.quantity).fill(0), 1];
    case 'empirical':
      return law.weights.slice(0, law.weights.findLastIndex((weight) => weight > 0) + 1);
    case 'poisson':
      return byRecurrence(meanOf(law), (k, last) => (last * law.rate) / k);
    case 'negative-binomial':
      return byRecurrence(meanOf(law), (k, last) => (last * (k + law.r - 1) * (1 - law.mu)) / k);
    case 'stuttering-poisson': {
      // The Pólya–Aeppli three-term recurrence: linear in the table's length, where Panjer's is quadratic.
      const more = 1 - law.theta;
      return byRecurrence(
        meanOf(law),
        (k, last, before) =>
          ((law.rate * law.theta + 2 * more * (k - 1)) * last - more ** 2 * (k - 2) * before) / k,
      );
    }
  }
}

function byRecurrence(mean: number, next: (k: number, last: number, before: number) => number): number[] {
  const weights = [1];
  let largest = 1;
  for (let k = 1; ; k++) {
    const weight = next(k, weights[k - 1], k > 1 ? weights[k - 2] : 0);
    if (k > mean && weight <= largest * NEGLIGIBLE) return weights;
    weights.push(weight);
    largest = Math.max(largest, weight);
    if (largest > RESCALE_AT) {
      for (let at = 0; at <= k; at++) weights[at] /= largest;
      largest = 1;
    }
  }
}
