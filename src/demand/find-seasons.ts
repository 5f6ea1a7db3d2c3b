import type { History } from './history.js';
import { dailyMeanOf, type PartTotal, stepsOf, total } from './part-totals.js';
import { type Almanac, bestSeason, type Factors, type Pool } from './season-test.js';
import { type Season, sliceOn, YEAR_DAYS } from './season.js';

/** A season shows only once a good part of the year has come round twice. Older years say little of the next. */
const MIN_YEARS = 1.5;
const MAX_YEARS = 6;
/** The log-odds by which a new season has to win, beyond those that the number of tries accounts for. */
const MARGIN = 4;
/** Two years test each other, so their evidence counts twice: by less than this, chance wins one time in ten. */
const MIN_MARGIN = 7;
/** Parts are grouped by the quarter in which they peak. The last group has those with no clear peak. */
const GROUPS = 5;
/** The chi-squared, of two degrees of freedom, from which a peak is clear: chance gives it one part in ten. */
const CLEAR_PEAK = 4.6;
/** A pool needs sales in so many steps, and a part so many orders, for a season of its own. */
const MIN_SELLING_STEPS = 6;
const MIN_ORDERS = 24;
const MIN_FACTOR = 0.02;

/** A part's last years, as a pool of one. */
interface Member extends Pool {
  /** In a pool, an erratic part counts for less. */
  readonly weight: number;
}

/**
 * Each part's yearly season, if one foretells its sales better. The whole history, then each group of parts that peak
 * alike, then each part keeps the season of the level above it, unless none or its own does clearly better.
 */
export function findSeasons(history: History, totals: readonly PartTotal[]): (Season | undefined)[] {
  const steps = stepsOf(history);
  const sliceCount = steps.days > 7 ? 12 : 52;
  if (steps.count < MIN_YEARS * sliceCount) return totals.map(() => undefined);
  const firstStep = Math.max(0, steps.count - MAX_YEARS * sliceCount);
  // The year begins on 1 January, or without dates on the day after the history.
  const firstDay =
    1 +
    (history.firstEpochDay === undefined ? history.periodCount * history.periodDays : -history.firstEpochDay);
  const year = { factors: new Array<number>(sliceCount), firstDay };
  const used = Array.from({ length: steps.count - firstStep }, (_, at) => firstStep + at);
  const middleOf = (step: number): number =>
    steps.firstPeriod * history.periodDays + (step + 0.5) * steps.days + 0.5;
  const almanac = {
    sliceCount,
    sliceOf: used.map((step) => sliceOn(year, middleOf(step))),
    yearOf: used.map((step) => Math.floor(((steps.count - 0.5 - step) * steps.days) / YEAR_DAYS)),
  };
  const members = totals.map((each) => memberOf(each, firstStep));
  const judge = (pool: Pool, inherited: Factors | undefined, tries: number): Factors | undefined => {
    if (sellingStepsOf(pool.units) < MIN_SELLING_STEPS) return inherited;
    return bestSeason(pool, almanac, inherited, Math.max(MIN_MARGIN, MARGIN + Math.log(tries)));
  };

  const [everything] = pooled(members, almanac, 1, () => 0);
  const overall = judge(everything, undefined, 1);
  // A year's sales count for the group that the other years put the part in, or chance would make a season of each.
  const groups = pooled(members, almanac, GROUPS, (member, year) => groupOf(member, almanac, year));
  const ofGroup = groups.map((pool) => judge(pool, overall, GROUPS));
  const hasOrders = members.map(
    ({ units }, at) => total(units) >= MIN_ORDERS * Math.max(1, Math.sqrt(totals[at].dispersion)),
  );
  const tries = hasOrders.filter(Boolean).length;

  const seasons = new Map<Factors, Season>();
  return members.map((member, at) => {
    const inherited = ofGroup[groupOf(member, almanac)];
    const factors = hasOrders[at] ? judge(member, inherited, tries) : inherited;
    if (factors && !seasons.has(factors)) seasons.set(factors, { factors: factors.map(rounded), firstDay });
    return factors && seasons.get(factors);
  });
}

function memberOf(part: PartTotal, firstStep: number): Member {
  const [units, days] = [part.units.subarray(firstStep), part.days.subarray(firstStep)];
  const mean = dailyMeanOf({ units, days });
  const plain = days.map((each) => each * mean);
  const squares = units.reduce((sum, sold, step) => sum + (sold - plain[step]) ** 2, 0);
  // Where most steps have no sale, a large one is a single order, and two that fall a year apart are no season.
  const isLumpy = 2 * sellingStepsOf(units) < units.length;
  const leastNoise = isLumpy ? Math.max(1, part.dispersion) : 1;
  return { units, plain, leastNoise, weight: mean > 0 ? 1 / Math.max(1, squares / total(units)) : 0 };
}

function sellingStepsOf(units: ArrayLike<number>): number {
  return Array.from(units).filter((sold) => sold > 0).length;
}

function pooled(
  members: readonly Member[],
  { yearOf }: Almanac,
  count: number,
  poolOf: (member: Member, year: number) => number,
): Pool[] {
  const pools = Array.from({ length: count }, () => ({
    units: new Float64Array(yearOf.length),
    plain: new Float64Array(yearOf.length),
    variance: 0,
  }));
  for (const member of members) {
    const { units, plain, weight, leastNoise } = member;
    if (weight === 0) continue;
    let pool = pools[0];
    yearOf.forEach((year, step) => {
      if (year !== yearOf[step - 1]) pool = pools[poolOf(member, year)];
      pool.units[step] += weight * units[step];
      pool.plain[step] += weight * plain[step];
      pool.variance += weight ** 2 * leastNoise * units[step];
    });
  }
  return pools.map(({ units, plain, variance }) => ({ units, plain, leastNoise: variance / total(units) }));
}

/** By the first harmonic of a part's sales: the one wave a year that fits them best. */
function groupOf({ units, plain, weight }: Member, almanac: Almanac, yearLeftOut?: number): number {
  const { sliceCount, sliceOf, yearOf } = almanac;
  const [sold, due] = [0, 0].map(() => ({ sum: 0, cos: 0, sin: 0 }));
  const add = (sums: typeof sold, amount: number, cos: number, sin: number): void => {
    sums.sum += amount;
    sums.cos += amount * cos;
    sums.sin += amount * sin;
  };
  for (let step = 0; step < sliceOf.length && weight > 0; step++) {
    if (yearOf[step] === yearLeftOut) continue;
    const angle = (2 * Math.PI * (sliceOf[step] + 0.5)) / sliceCount;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    add(sold, units[step], cos, sin);
    add(due, plain[step], cos, sin);
  }
  if (sold.sum === 0 || due.sum === 0) return GROUPS - 1;
  const level = sold.sum / due.sum;
  const [cos, sin] = [sold.cos - level * due.cos, sold.sin - level * due.sin];
  if ((2 * weight * (cos ** 2 + sin ** 2)) / sold.sum < CLEAR_PEAK) return GROUPS - 1;
  const quarters = GROUPS - 1;
  return (Math.round((quarters * Math.atan2(sin, cos)) / (2 * Math.PI)) + quarters) % quarters;
}

function rounded(factor: number): number {
  return Math.max(MIN_FACTOR, Math.round(100 * factor) / 100);
}
