import type { History, Series } from './history.js';

/** A closure's least length, in days on which sales are usual. Single holidays are part of a normal year. */
const MIN_DAYS = 3;
/** Where a period with no sale at all is likelier than this, a run of them proves nothing. */
const MAX_IDLE_CHANCE = 0.35;
/** The log-odds against chance, beyond those that the history's length accounts for. */
const SURPRISE = 4;
/** More are a way of selling, such as campaigns. */
const MAX_A_YEAR = 3;

export type Span = readonly [from: number, to: number];

/** The stretches, from period `since` on, in which none of `members` sold anything although they nearly always do. */
export function closuresOf(
  members: readonly Series[],
  { periodCount, periodDays }: History,
  since: number,
): Span[] {
  const sold = new Uint8Array(periodCount);
  const blanks = new Uint32Array(periodCount);
  /** How many of the members sold in so many periods. */
  const sellers = new Map<number, number>();
  let sellerCount = 0;
  for (const { periods, quantities } of members) {
    let sales = 0;
    periods.forEach((period, at) => (quantities[at] > 0 ? (sales += sold[period] = 1) : blanks[period]++));
    if (sales) sellers.set(sales, (sellers.get(sales) ?? 0) + 1);
    if (sales) sellerCount++;
  }
  // One part's quiet months may be its season, and its silence to the end its death.
  if (sellerCount < (periodDays === 1 ? 1 : 2)) return [];

  const week = periodDays === 1 ? 7 : 1;
  const soldOn = new Array<number>(week).fill(0);
  sold.forEach((hasSale, period) => (soldOn[period % week] += hasSale));
  const isWorking = (period: number): boolean =>
    2 * soldOn[period % week] >= Math.max(...soldOn) && blanks[period] < members.length;
  const runs: { from: number; to: number; working: number }[] = [];
  let working = 0;
  for (let period = since; period < periodCount; period++) {
    working += Number(isWorking(period));
    if (sold[period]) continue;
    if (runs.at(-1)?.to !== period) runs.push({ from: period, to: period, working: 0 });
    runs.at(-1)!.to++;
    runs.at(-1)!.working += Number(isWorking(period));
  }

  const isLong = (run: (typeof runs)[number]): boolean => run.working >= (week > 1 ? MIN_DAYS : 1);
  const shortIdle = runs.reduce((sum, run) => sum + (isLong(run) ? 0 : run.working), 0);
  const closures = runs.filter((run) => {
    if (!isLong(run) || run.from === since || (run.to === periodCount && sellerCount < 2)) return false;
    const others = working - run.working + 1;
    let ifIndependent = 1;
    for (const [sales, count] of sellers)
      ifIndependent *= (1 - Math.min(sales, others - 1) / others) ** count;
    const idleChance = Math.max(ifIndependent, shortIdle / others);
    return (
      idleChance <= MAX_IDLE_CHANCE && -run.working * Math.log(idleChance) > Math.log(working) + SURPRISE
    );
  });
  const years = Math.ceil(((periodCount - since) * periodDays) / 366);
  return closures.length > MAX_A_YEAR * years ? [] : closures.map(({ from, to }) => [from, to]);
}
