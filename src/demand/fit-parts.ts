import { type History, sumOf, type Totals } from './history.js';
import type { Estimate } from './level.js';
import { BLOCK_DAYS, observePart, partEstimates, type Spread, startPart } from './part-level.js';
import { dailyMeanOf, type PartTotal, stepsOf, total } from './part-totals.js';
import { priorsOf } from './pooling.js';
import { factorInPeriod, type Season } from './season.js';

/** What a history says of a part's demand at all depots together. Its estimate is in units a day. */
export interface PartModel extends Spread {
  readonly estimate: Estimate;
  readonly season?: Season;
}

/** Swings are measured on the last so many blocks. */
const SWING_BLOCKS = 26;
/** Parts whose means are within this ratio swing alike. */
const LIKE_MEANS = Math.log(2);
/** Parts' squared swings differ by about their mean, and by this much where that is 0. */
const MIN_SWING_SPREAD = 0.03;
const MAX_SWING = 2;

export function fitParts(
  history: History,
  totals: readonly PartTotal[],
  seasons: readonly (Season | undefined)[],
): PartModel[] {
  const blocks = totals.map((part, at) => blocksOf(history, part, seasons[at]));
  const swings = swingsOf(blocks);
  const spreads = totals.map(({ dispersion }, at) => ({ dispersion, swing: swings[at] }));
  const priors = priorsOf(
    blocks.map((each) => ({
      depot: null,
      part: each.part,
      whole: totalsUntil(each, each.units.length),
      firstHalf: totalsUntil(each, each.units.length >> 1),
    })),
  );
  const levels = blocks.map(({ units, days }, at) => {
    const part = startPart(priors[at].mean, priors[at].evidence);
    units.forEach((sold, block) => observePart(part, sold, days[block], spreads[at]));
    return part;
  });
  return partEstimates(levels, spreads).map((estimate, at) => ({
    ...spreads[at],
    estimate,
    season: seasons[at],
  }));
}

/** The same total by four weeks or by month, with each day counted at its season's worth. */
function blocksOf(history: History, part: PartTotal, season: Season | undefined): PartTotal {
  const steps = stepsOf(history);
  const length = Math.round(BLOCK_DAYS / steps.days) || 1;
  const count = Math.ceil(steps.count / length);
  const [units, days] = [0, 0].map(() => new Float32Array(count));
  for (let step = 0; step < steps.count; step++) {
    const block = count - 1 - Math.floor((steps.count - 1 - step) / length);
    units[block] += part.units[step];
    days[block] +=
      part.days[step] * factorInPeriod(season, step + steps.firstPeriod / steps.periods, steps.days);
  }
  return { ...part, units, days };
}

function totalsUntil({ units, days, dispersion }: PartTotal, end: number): Totals {
  const sales = units.subarray(0, end).filter((sold) => sold > 0).length;
  return { periods: end, exposure: total(days, 0, end), sales, units: total(units, 0, end), dispersion };
}

/** A part's squared swing as its blocks show it; chance can make it negative. */
interface Measured {
  readonly squared: number;
  /** The same for the variation that its laws explain. */
  readonly byChance: number;
  readonly pairs: number;
  readonly sizeClass: number;
}

/** Each part's own swing, drawn towards that of the parts of its size by as much as it is uncertain. */
function swingsOf(blocks: readonly PartTotal[]): number[] {
  const measured = blocks.map(measure);
  const precisionOf = ({ pairs, byChance }: Measured, squared: number): number =>
    pairs / (3 * (byChance + squared) ** 2);
  const classes = new Map<number, Measured[]>(measured.map(({ sizeClass }) => [sizeClass, []]));
  for (const each of measured) classes.get(each.sizeClass)!.push(each);
  const usual = new Map<number, number>();
  for (const [sizeClass, like] of classes) {
    // Two pairs more that show none keep a few short series from inventing a swing.
    usual.set(
      sizeClass,
      Math.max(0, sumOf(like, (each) => each.pairs * each.squared) / (2 + sumOf(like, (each) => each.pairs))),
    );
  }
  return measured.map((each) => {
    const prior = usual.get(each.sizeClass)!;
    const [own, borrowed] = [precisionOf(each, prior), 1 / (prior + MIN_SWING_SPREAD) ** 2];
    return Math.min(
      MAX_SWING,
      Math.sqrt(Math.max(0, (own * each.squared + borrowed * prior) / (own + borrowed))),
    );
  });
}

/** By the differences between blocks that are two apart: a change of level counts once, and neighbours share a swing. */
function measure(part: PartTotal): Measured {
  const [units, days] = [part.units.slice(-SWING_BLOCKS), part.days.slice(-SWING_BLOCKS)];
  const mean = dailyMeanOf({ units, days });
  let [pairs, squares, byChance] = [0, 0, 0];
  for (let block = 2; block < units.length && mean > 0; block++) {
    const [now, before] = [days[block], days[block - 2]];
    if (Math.min(now, before) < BLOCK_DAYS / 2) continue;
    pairs++;
    squares += ((units[block] / now - units[block - 2] / before) / mean) ** 2 / 2;
    byChance += (part.dispersion * (1 / now + 1 / before)) / mean / 2;
  }
  const sizeClass = Math.round(Math.log(mean) / LIKE_MEANS);
  if (pairs === 0) return { squared: 0, byChance: 1, pairs, sizeClass };
  return { squared: (squares - byChance) / pairs, byChance: byChance / pairs, pairs, sizeClass };
}
