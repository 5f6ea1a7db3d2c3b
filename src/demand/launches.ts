import { demandClassOf } from './demand-class.js';
import { FLAT, type History, sampleOf, type Series, totalsOf } from './history.js';

const MIN_QUIET_DAYS = 14;
const MIN_QUIET_PERIODS = 2;
/** The log-odds against steady demand having begun with so many quiet periods. */
const SURPRISE = 9;
/** Fewer sales close together may be one customer's job. */
const MIN_SALES = 4;
/** Or, if every period since has had a sale, the orders that the quiet ones should have brought. */
const MISSING_ORDERS = 30;
/** With fewer orders a period, a few periods in a row with a sale may be a cluster. */
const STEADY_ORDERS = 3;
/** Sales that are still growing look uneven. Lower odds do if none has missed a period, and they are of some size. */
const UNBROKEN_SURPRISE = 5;
const MIN_RAMP_UNITS = 5;
const MIN_RAMP_PERIODS = 3;

/** The period of the first sale of `members`, if the quiet before it is more than chance; else `since`. */
export function launchOf(
  members: readonly Series[],
  { periodCount, periodDays }: History,
  since: number,
): number {
  const firstSaleOf = ({ periods, quantities }: Series): number =>
    periods[quantities.findIndex((units) => units > 0)] ?? Infinity;
  const first = members.reduce((least, each) => Math.min(least, firstSaleOf(each)), Infinity);
  if (first === Infinity || first - since < (periodDays === 1 ? MIN_QUIET_DAYS : MIN_QUIET_PERIODS))
    return since;
  const series = members.length === 1 ? members[0] : added(members);
  const quiet = totalsOf(sampleOf(series, FLAT, since, first)).periods;
  const sample = sampleOf(series, FLAT, first, periodCount);
  const { periods, sales, units, dispersion } = totalsOf(sample);
  if (quiet < MIN_QUIET_PERIODS || sales < 2) return since;
  // Long silences are part of demand that is lumpy even by the week or month.
  if (periodDays > 1 && members.length === 1 && demandClassOf(sample) === 'lumpy') return since;
  // The chance that periods with a sale, placed at random, all miss the quiet ones.
  let surprise = 0;
  for (let sale = 0; sale < sales; sale++) surprise += Math.log((periods + quiet - sale) / (periods - sale));
  if (surprise > SURPRISE && sales >= MIN_SALES) return first;
  if (sales < periods) return since;
  const orders = units / periods / Math.max(1, dispersion);
  const isSteady = orders >= STEADY_ORDERS && quiet * orders > MISSING_ORDERS;
  const isRampingUp =
    periods >= MIN_RAMP_PERIODS && surprise > UNBROKEN_SURPRISE && units / periods >= MIN_RAMP_UNITS;
  return isSteady || isRampingUp ? first : since;
}

/** A period is blank only if it is so for all. */
function added(members: readonly Series[]): Series {
  const totals = new Map<number, number>();
  const blanks = new Map<number, number>();
  for (const { periods, quantities } of members) {
    periods.forEach((period, at) => {
      const into = quantities[at] > 0 ? totals : blanks;
      into.set(period, (into.get(period) ?? 0) + (quantities[at] || 1));
    });
  }
  for (const [period, count] of blanks) if (count === members.length) totals.set(period, NaN);
  const periods = [...totals.keys()].sort((a, b) => a - b);
  return { depot: null, part: '', periods, quantities: periods.map((period) => totals.get(period)!) };
}
