import { MIN_DISPERSION } from './level.js';

/** A run of days on which a series has stayed above or below its law: a two-sided CUSUM. */
export type Run = {
  /** The log-likelihood ratio of a shifted law against the stated one; negative for a shift down. */
  readonly score: number;
  readonly sinceDay: number;
  readonly units: number;
  /** Mean days' worth of demand. */
  readonly exposure: number;
};

export interface Expectation {
  /** Units on a mean day. */
  readonly mean: number;
  /** Variance over mean. */
  readonly dispersion: number;
}

const FLAG_AT = 8;
/** Capping the score lets a flag clear about as quickly as it rose. */
const MAX_SCORE = 1.5 * FLAG_AT;
/** One freak order raises no flag. */
const MAX_STEP = FLAG_AT / 3;
/** The shift that is watched for: this many standard deviations, within these ratios. */
const SHIFT_DEVIATIONS = 1.5;
const MIN_RATIO = 1.1;
const MAX_RATIO = 2;

/** The run after one more day; undefined while the series keeps to its law. */
export function extendRun(
  run: Run | undefined,
  { mean, dispersion }: Expectation,
  { day, units, exposure }: { day: number; units: number; exposure: number },
): Run | undefined {
  const noise = Math.max(MIN_DISPERSION, dispersion);
  const ratio = Math.min(MAX_RATIO, Math.max(MIN_RATIO, 1 + SHIFT_DEVIATIONS * Math.sqrt(noise / mean)));
  const stepTowards = (direction: number): number => {
    const shift = ratio ** direction;
    return Math.min(MAX_STEP, (units * Math.log(shift) - mean * exposure * (shift - 1)) / noise);
  };
  if (run) {
    const direction = Math.sign(run.score);
    const score = Math.min(MAX_SCORE, Math.abs(run.score) + stepTowards(direction));
    if (score > 0) {
      return {
        ...run,
        score: direction * score,
        units: run.units + units,
        exposure: run.exposure + exposure,
      };
    }
  }
  const direction = units > mean * exposure ? 1 : -1;
  const score = stepTowards(direction);
  return score > 0 ? { score: direction * score, sinceDay: day, units, exposure } : undefined;
}

export function hasLeftItsLaw(run: Run): boolean {
  return Math.abs(run.score) >= FLAG_AT;
}
