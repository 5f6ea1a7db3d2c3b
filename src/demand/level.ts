import { sumOf } from './history.js';

/**
 * A series' mean demand is tracked by several running means at once, from steady to forgetful. Each is
 * scored by how well it foresaw the periods so far, and the estimate is their mean weighted by those scores.
 */
export interface Level {
  /** Periods' worth of evidence behind the steady mean. */
  evidence: number;
  /** Units a period, by memory. */
  readonly means: number[];
  /** Log-likelihood against the best, by memory. */
  readonly scores: number[];
}

/** Periods that each running mean remembers. */
const MEMORIES = [2000, 100, 25, 6];
/** What is believed of each memory before any evidence, in series: most demand is steady. */
const PRIOR_SERIES = [20, 1, 0.5, 0.5];
/** No memory is ever written off, so that one series can change when the others do not. */
const MIN_SHARE = 0.005;
const MIN_SCORE = -12;
const SCORE_MEMORY = 500;
/** A forgetful mean leans on the steady one by this many orders, so a quiet spell does not take it to 0. */
const ANCHOR_ORDERS = 0.5;
const MIN_MEAN = 1e-6;
const SHARE_ITERATIONS = 20;

/** Constant demand has no variance, but evidence is weighed against some. */
export const MIN_DISPERSION = 0.02;

export function startLevel(mean: number, evidence: number): Level {
  return { evidence, means: MEMORIES.map(() => mean), scores: MEMORIES.map(() => 0) };
}

/** Updates `level` in place with the `units` asked for in `exposure` mean periods. */
export function observe(level: Level, units: number, exposure: number, dispersion: number): void {
  const { means, scores } = level;
  const kept = SCORE_MEMORY / (SCORE_MEMORY + exposure);
  let best = -Infinity;
  for (let memory = 0; memory < MEMORIES.length; memory++) {
    const mean = forecast(level, memory, dispersion);
    // Poisson's log-likelihood over the dispersion suits any law whose variance is proportional to its mean.
    const likelihood = (units > 0 ? units * Math.log(mean) : 0) - mean * exposure;
    scores[memory] = kept * scores[memory] + likelihood / Math.max(MIN_DISPERSION, dispersion);
    best = Math.max(best, scores[memory]);
  }
  for (let memory = 0; memory < MEMORIES.length; memory++) {
    scores[memory] = Math.max(MIN_SCORE, scores[memory] - best);
    means[memory] += (units - means[memory] * exposure) / (remembered(level, memory) + exposure);
  }
  level.evidence += exposure;
}

/**
 * The share of series that each memory suits, by expectation–maximisation. One sparse series says little
 * about how fast its demand changes; a whole catalogue says a lot.
 */
export function memoryShares(levels: readonly Level[]): number[] {
  const likelihoods = levels.map(({ scores }) => scores.map(Math.exp));
  let shares = normalised(PRIOR_SERIES);
  for (let iteration = 0; iteration < SHARE_ITERATIONS; iteration++) {
    const counts = [...PRIOR_SERIES];
    for (const likelihood of likelihoods) {
      let total = 0;
      for (let at = 0; at < shares.length; at++) total += shares[at] * likelihood[at];
      for (let at = 0; at < shares.length; at++) counts[at] += (shares[at] * likelihood[at]) / total;
    }
    shares = normalised(counts);
  }
  return shares.map((share) => Math.max(MIN_SHARE, share));
}

export interface Estimate {
  /** Units a period, now. */
  readonly mean: number;
  /** The periods' worth of evidence that it rests on. */
  readonly evidence: number;
}

/** Scratch space: a catalogue has hundreds of thousands of estimates. */
const weights = new Float64Array(MEMORIES.length);

export function estimateOf(level: Level, shares: readonly number[], dispersion: number): Estimate {
  let [total, mean, doubt] = [0, 0, 0];
  for (let memory = 0; memory < MEMORIES.length; memory++)
    total += weights[memory] = shares[memory] * Math.exp(level.scores[memory]);
  for (let memory = 0; memory < MEMORIES.length; memory++) {
    mean += (weights[memory] / total) * forecast(level, memory, dispersion);
    doubt += weights[memory] / total / remembered(level, memory);
  }
  return { mean, evidence: 1 / doubt };
}

function remembered(level: Level, memory: number): number {
  return Math.min(level.evidence, MEMORIES[memory]);
}

function forecast(level: Level, memory: number, dispersion: number): number {
  const steady = Math.max(MIN_MEAN, level.means[0]);
  const own = level.means[memory];
  const orders = (remembered(level, memory) * Math.max(own, steady)) / Math.max(MIN_DISPERSION, dispersion);
  return (orders * own + ANCHOR_ORDERS * steady) / (orders + ANCHOR_ORDERS);
}

function normalised(counts: readonly number[]): number[] {
  const total = sumOf(counts, (count) => count);
  return counts.map((count) => count / total);
}
