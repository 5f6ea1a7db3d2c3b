import { lawOf } from './families.js';
import type { History, Series } from './history.js';
import { type DemandLaw, meanOf } from './law.js';
import { tabulate } from './probabilities.js';

/** A period that sold out is completed by the mean of so many days to each side, or of so many periods if that is more. */
const NEARBY_DAYS = 91;
const NEARBY_PERIODS = 6;
const ROUNDS = 10;
/** Above this mean a law's table is long, and its spread small beside the mean. */
const MAX_TABULATED_MEAN = 1000;

/** The mean of `law`, given that `sold` units at least were asked for; and the mean of its square. */
export function demandGivenSold(law: DemandLaw, sold: number): { mean: number; square: number } {
  const table = meanOf(law) > MAX_TABULATED_MEAN ? [] : tabulate(law);
  let [chance, units, squares] = [0, 0, 0];
  for (let asked = Math.ceil(sold); asked < table.length; asked++) {
    chance += table[asked];
    units += table[asked] * asked;
    squares += table[asked] * asked ** 2;
  }
  const mean = chance > 0 ? units / chance : Math.max(sold, meanOf(law));
  return { mean, square: chance > 0 ? squares / chance : mean ** 2 };
}

/**
 * `series` where the shelf was empty in the `empty` periods. One with no sale is unknown. One with a sale had at least
 * that demand: to leave it out too would drop just the busy periods, and every sale of a part that is stocked singly.
 */
export function withEmptyShelves(series: Series, empty: ReadonlySet<number>, history: History): Series {
  const listed = new Map(series.periods.map((period, at) => [period, series.quantities[at]]));
  const soldOut = [...empty].filter((period) => listed.get(period)! > 0);
  for (const period of empty) if (!listed.has(period)) listed.set(period, NaN);
  if (soldOut.length > 0) complete(listed, soldOut, history);
  const periods = [...listed.keys()].sort((a, b) => a - b);
  return { ...series, periods, quantities: periods.map((period) => listed.get(period)!) };
}

/** Raises the `soldOut` periods of `listed`, in place, to the demand to be expected: by expectation–maximisation. */
function complete(
  listed: Map<number, number>,
  soldOut: readonly number[],
  { periodCount, periodDays }: History,
): void {
  const reach = Math.max(NEARBY_PERIODS, Math.round(NEARBY_DAYS / periodDays));
  const sold = soldOut.map((period) => listed.get(period)!);
  const demand = new Float64Array(periodCount);
  for (const [period, units] of listed) demand[period] = units;
  const [unitsBefore, countBefore] = [0, 0].map(() => new Float64Array(periodCount + 1));
  const meanAround = (period: number): number => {
    const [from, to] = [Math.max(0, period - reach), Math.min(periodCount, period + reach + 1)];
    return (unitsBefore[to] - unitsBefore[from]) / (countBefore[to] - countBefore[from]);
  };
  let hiddenSquares = 0;
  for (let round = 0; round < ROUNDS; round++) {
    demand.forEach((units, period) => {
      unitsBefore[period + 1] = unitsBefore[period] + (units || 0);
      countBefore[period + 1] = countBefore[period] + Number(units >= 0);
    });
    const squares = demand.reduce(
      (sum, units, period) => sum + (units >= 0 ? (units - meanAround(period)) ** 2 : 0),
      0,
    );
    const dispersion = (squares + hiddenSquares) / unitsBefore[periodCount];
    const family = dispersion > 1.01 ? 'stuttering-poisson' : 'poisson';
    hiddenSquares = 0;
    soldOut.forEach((period, at) => {
      const { mean, square } = demandGivenSold(lawOf(family, meanAround(period), dispersion), sold[at]);
      demand[period] = mean;
      hiddenSquares += square - mean ** 2;
    });
  }
  for (const period of soldOut) listed.set(period, demand[period]);
}
