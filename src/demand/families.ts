import { sumOf } from './history.js';
import { type DemandLaw, MAX_ORDER_RATE, MIN_PROBABILITY } from './law.js';

/** Laws that a mean and a dispersion (variance over mean) settle. `narrow` is less variable than Poisson. */
export type Family = 'poisson' | 'negative-binomial' | 'stuttering-poisson' | 'narrow';

const MAX_SHARPNESS = 200;
const BISECTIONS = 40;
const MIN_WEIGHT = 1e-9;

/** A sum of days keeps the dispersion, so a month's law with a day's `mean` is that month's daily law. */
export function lawOf(family: Family, mean: number, dispersion: number): DemandLaw {
  switch (family) {
    case 'poisson':
      return { kind: 'poisson', rate: mean };
    case 'negative-binomial': {
      const mu = Math.max(MIN_PROBABILITY, 1 / dispersion);
      return { kind: family, r: (mean * mu) / (1 - mu), mu };
    }
    case 'stuttering-poisson': {
      const theta = Math.max(MIN_PROBABILITY, 2 / (dispersion + 1));
      // With so many orders the two families no longer differ.
      if (mean * theta > MAX_ORDER_RATE) return lawOf('negative-binomial', mean, dispersion);
      return { kind: family, rate: mean * theta, theta };
    }
    case 'narrow':
      return { kind: 'empirical', weights: narrowWeights(mean, dispersion) };
  }
}

/**
 * A Conway–Maxwell–Poisson table: Poisson's probabilities raised to a power. At 1 it is Poisson's; as the
 * power grows it closes in on the two whole numbers around the mean.
 */
function narrowWeights(mean: number, dispersion: number): number[] {
  const leastVariance = (mean % 1) * (1 - (mean % 1));
  const spare = mean * dispersion - leastVariance;
  const sharpness =
    spare > 0 ? Math.min(MAX_SHARPNESS + mean, (mean - leastVariance) / spare) : MAX_SHARPNESS + mean;
  const reach = 3 + Math.ceil(7 * Math.sqrt(mean / sharpness));
  const first = Math.max(0, Math.floor(mean) - reach);
  const tableFor = (centre: number): number[] => {
    const logs = [0];
    for (let units = first + 1; units <= mean + reach; units++) {
      logs.push(logs[logs.length - 1] + sharpness * Math.log(centre / units));
    }
    const largest = Math.max(...logs);
    const weights = logs.map((log) => Math.exp(log - largest));
    const total = sumOf(weights, Number);
    return weights.map((weight) => weight / total);
  };
  let [low, high] = [0, mean + 2];
  for (let step = 0; step < BISECTIONS; step++) {
    const centre = (low + high) / 2;
    if (first + sumOf(tableFor(centre), (weight, at) => weight * at) < mean) low = centre;
    else high = centre;
  }
  const table = tableFor(high).map((weight) => (weight < MIN_WEIGHT ? 0 : weight));
  return new Array<number>(first).fill(0).concat(table.slice(0, table.findLastIndex(Boolean) + 1));
}
