import jStat from 'jstat';
import { type Family, lawOf } from './families.js';
import { type Group, isSparse, type Sample, sumOf, type Totals } from './history.js';
import { type DemandLaw, MAX_MEAN_DEMAND, meanOf, reweighLaw } from './law.js';
import { tabulate } from './probabilities.js';

/** The form of a series' law, whatever its mean. */
export interface Shape {
  readonly lawWithMean: (mean: number) => DemandLaw;
  /** Estimated besides the mean. */
  readonly parameters: number;
  /** Counted as further parameters when shapes are compared. */
  readonly handicap?: number;
}

/** Closer to 1 than this, a dispersion is Poisson's. */
const DISPERSION_MARGIN = 0.05;
const MIN_SALES_FOR_HISTOGRAM = 10;
const SALES_TO_SHOW_SIZES = 20;
/** Stands for the probability of a quantity beyond a law's table. */
const MIN_CHANCE = 1e-15;
const MIN_EXPECTED_IN_BIN = 5;

/**
 * The shape with the best BIC. Its sample size is the number of periods with a sale, since zeros say
 * little about a shape: a series with hardly any takes the `dispersion` that it borrowed.
 */
export function chooseShape(sample: Sample, totals: Totals, dispersion: number, periodDays: number): Shape {
  const shapeOf = (family: Family, parameters: number): Shape => ({
    lawWithMean: (mean) => lawOf(family, mean, dispersion),
    parameters,
  });
  const isWide = dispersion > 1 + DISPERSION_MARGIN;
  if (totals.sales === 0) return isWide ? shapeOf('stuttering-poisson', 0) : shapeOf('poisson', 0);

  // A few single units do not show that nobody ever asks for two.
  const borrowsOrderSizes =
    isWide && periodDays === 1 && isSparse(totals) && totals.sales < SALES_TO_SHOW_SIZES;
  const shapes = [shapeOf(borrowsOrderSizes ? 'stuttering-poisson' : 'poisson', Number(borrowsOrderSizes))];
  if (isWide && !borrowsOrderSizes)
    shapes.push(shapeOf('stuttering-poisson', 1), shapeOf('negative-binomial', 1));
  // Steady months of slow demand say nothing about single days.
  const showsDays = periodDays === 1 || totals.units / totals.periods >= periodDays;
  // Too thin a tail loses sales, so a narrow law has to earn its parameter twice.
  if (dispersion < 1 - DISPERSION_MARGIN && showsDays) shapes.push({ ...shapeOf('narrow', 1), handicap: 1 });
  // The histogram of weeks or of several weekdays has no daily equivalent.
  if (periodDays === 1 && sample.length === 1 && totals.sales >= MIN_SALES_FOR_HISTOGRAM) {
    shapes.push(...histogramShapes(sample[0], totals));
  }
  if (shapes.length === 1) return shapes[0];
  const scores = shapes.map(
    (shape) =>
      logLikelihood(shape, sample, totals) -
      ((shape.parameters + (shape.handicap ?? 0)) * Math.log(1 + totals.sales)) / 2,
  );
  return shapes[scores.indexOf(Math.max(...scores))];
}

/** Pearson's chi-squared test of `shape` at the sample's own mean; null when too few figures are left to test. */
export function goodnessOfFit(shape: Shape, sample: Sample, totals: Totals): number | null {
  if (totals.sales < MIN_EXPECTED_IN_BIN) return null;
  const expected: number[] = [];
  const observed: number[] = [];
  for (const group of sample) {
    const table = tableOf(shape, group, totals);
    table.forEach((chance, units) => (expected[units] = (expected[units] ?? 0) + chance * group.periods));
    for (const [units, count] of countsOf(group)) {
      const within = Math.min(units, table.length - 1);
      observed[within] = (observed[within] ?? 0) + count;
    }
  }
  const bins = [{ expected: 0, observed: 0 }];
  let left = totals.periods;
  expected.forEach((count, units) => {
    const isFull = Math.min(bins[bins.length - 1].expected, left) >= MIN_EXPECTED_IN_BIN;
    if (isFull) bins.push({ expected: 0, observed: 0 });
    bins[bins.length - 1].expected += count;
    bins[bins.length - 1].observed += observed[units] ?? 0;
    left -= count;
  });
  const freedom = bins.length - 2 - shape.parameters;
  if (freedom < 1) return null;
  const statistic = sumOf(bins, (bin) => (bin.observed - bin.expected) ** 2 / bin.expected);
  return 1 - jStat.chisquare.cdf(statistic, freedom);
}

/** The observed frequencies, which catch pack sizes, with one more period spread over what has not been seen. */
function histogramShapes(group: Group, { units, periods, dispersion }: Totals): Shape[] {
  const counts = countsOf(group);
  if (group.sales.some((quantity) => quantity > MAX_MEAN_DEMAND)) return [];
  const unseen = tabulate(
    lawOf(dispersion > 2 ? 'stuttering-poisson' : 'poisson', units / periods, dispersion),
  );
  const length = [...counts.keys()].reduce((most, quantity) => Math.max(most, quantity + 1), 0);
  const weights = Array.from({ length: 2 * length }, (_, at) => (counts.get(at) ?? 0) + (unseen[at] ?? 0));
  const law: DemandLaw = { kind: 'empirical', weights };
  return [
    { lawWithMean: (mean) => reweighLaw(law, mean / meanOf(law)), parameters: counts.size, handicap: 1 },
  ];
}

function logLikelihood(shape: Shape, sample: Sample, totals: Totals): number {
  return sumOf(sample, (group) => {
    const table = tableOf(shape, group, totals);
    const logChance = (units: number): number => Math.log(Math.max(MIN_CHANCE, table[units] ?? 0));
    const zeros = group.periods - group.sales.length;
    return zeros * logChance(0) + sumOf(group.sales, (quantity) => logChance(Math.round(quantity)));
  });
}

function tableOf(shape: Shape, group: Group, { units, exposure }: Totals): number[] {
  return tabulate(shape.lawWithMean((group.factor * units) / exposure));
}

/** How many periods had each whole quantity. */
function countsOf({ periods, sales }: Group): Map<number, number> {
  const counts = new Map(periods > sales.length ? [[0, periods - sales.length]] : []);
  for (const quantity of sales.map(Math.round)) counts.set(quantity, (counts.get(quantity) ?? 0) + 1);
  return counts;
}
