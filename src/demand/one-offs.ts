import { type Series, sumOf } from './history.js';

const MIN_UNITS = 20;
const MIN_OTHER_SALES = 8;
/** With this many other sales, a second such order is still no habit. */
const SALES_FOR_TWO = 120;
/** The times that a one-off exceeds the largest and the mean of the other sales: of many, and of few. */
const MANY_SALES = 30;
const TIMES = { many: { largest: 5, mean: 10 }, few: { largest: 10, mean: 20 } };
/** The other sales' squared coefficient of variation. Above it sizes are erratic, and a large one is to be expected. */
const MAX_VARIATION = 0.8;

/** The periods of the one or two sales that dwarf a series' many even ones. A lumpy series has none. */
export function oneOffsOf({ periods, quantities }: Series): number[] {
  if (periods.length <= MIN_OTHER_SALES || !quantities.some((units) => units >= MIN_UNITS)) return [];
  const sales = quantities.filter((units) => units > 0).sort((a, b) => b - a);
  for (const count of sales.length > SALES_FOR_TWO ? [2, 1] : [1]) {
    const [least, others] = [sales[count - 1], sales.slice(count)];
    if (others.length < MIN_OTHER_SALES || least < MIN_UNITS) continue;
    const mean = sumOf(others, Number) / others.length;
    const variation = sumOf(others, (units) => (units / mean - 1) ** 2) / others.length;
    const times = TIMES[others.length >= MANY_SALES ? 'many' : 'few'];
    if (variation <= MAX_VARIATION && least >= times.largest * others[0] && least >= times.mean * mean)
      return periods.filter((_, at) => quantities[at] >= least);
  }
  return [];
}
