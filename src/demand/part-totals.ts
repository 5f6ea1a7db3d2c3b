import { exposureBetween, type History, type Series, sumOf } from './history.js';
import type { Rhythm } from './rhythm.js';

/** A series, with what a first look at it shows. */
export interface Sized {
  readonly series: Series;
  readonly rhythm: Rhythm;
  /** Units a period. */
  readonly mean: number;
  /** Variance over mean. */
  readonly dispersion: number;
}

/** A part's demand at all depots together, by step. */
export interface PartTotal {
  readonly part: string;
  /** The places of its series in the history. */
  readonly members: readonly number[];
  readonly units: Float32Array;
  /** The days of the step, less the share of the part's demand that went unreported. */
  readonly days: Float32Array;
  /** Variance over mean, if its depots and periods were independent. */
  readonly dispersion: number;
}

/** A history's months, or its weeks. The last step ends with the history, so the first may be short. */
export interface Steps {
  readonly count: number;
  readonly periods: number;
  readonly days: number;
  /** The period with which step 0 would begin if it were whole: 0 or less. */
  readonly firstPeriod: number;
}

export function stepsOf({ periodCount, periodDays }: History): Steps {
  const periods = periodDays === 1 ? 7 : 1;
  const count = Math.ceil(periodCount / periods);
  return { count, periods, days: periods * periodDays, firstPeriod: periodCount - count * periods };
}

/** `sized` has the history's series, in its order. */
export function partTotals(history: History, sized: readonly Sized[]): PartTotal[] {
  const steps = stepsOf(history);
  const byPart = new Map<string, number[]>(history.series.map(({ part }) => [part, []]));
  history.series.forEach(({ part }, at) => byPart.get(part)!.push(at));
  const stepOf = (period: number): number => Math.floor((period - steps.firstPeriod) / steps.periods);
  const startOf = (step: number): number => steps.firstPeriod + step * steps.periods;

  return Array.from(byPart, ([part, members]) => {
    const mean = sumOf(members, (at) => sized[at].mean);
    const units = new Float32Array(steps.count);
    const days = new Float64Array(steps.count).fill(steps.days);
    for (const at of members) {
      const { series, rhythm } = sized[at];
      const since = series.since ?? 0;
      const leaveOut = (step: number, from: number, to: number): void => {
        days[step] -=
          (sized[at].mean / mean) * history.periodDays * exposureBetween(rhythm.pattern, from, to);
      };
      for (let step = 0; startOf(step) < since; step++) {
        // Whole weeks later the weekdays are the same, and the periods not negative.
        const [from, to] = [startOf(step), Math.min(since, startOf(step + 1))];
        leaveOut(step, from + 7, to + 7);
      }
      series.periods.forEach((period, sale) => {
        if (period < since) return;
        if (Number.isNaN(series.quantities[sale])) leaveOut(stepOf(period), period, period + 1);
        else units[stepOf(period)] += series.quantities[sale];
      });
    }
    const dispersion = sumOf(members, (at) => sized[at].mean * sized[at].dispersion) / mean;
    // What is left of a step that nobody reported is rounding.
    return {
      part,
      members,
      units,
      days: Float32Array.from(days, (left) => (left > 1e-6 ? left : 0)),
      dispersion,
    };
  });
}

/** Units a day; 0 if nothing was reported. */
export function dailyMeanOf({ units, days }: Pick<PartTotal, 'units' | 'days'>): number {
  return total(units) / (total(days) || 1);
}

export function total(values: ArrayLike<number>, from = 0, to = values.length): number {
  let sum = 0;
  for (let at = from; at < to; at++) sum += values[at];
  return sum;
}
