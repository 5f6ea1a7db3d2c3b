import { FLAT, type History, type Pattern, sampleOf, type Series, sumOf, totalsOf } from './history.js';
import { MIN_DISPERSION } from './level.js';

const WEEK = new Array<number>(7).fill(1);
const MIN_DAYS = 28;
const MIN_SALES = 8;

/**
 * Each series' weekday pattern. The whole history, then each depot, then each series keeps the pattern of
 * the level above it, unless its own or a flat one has the better BIC. So a sparse series shares its depot's.
 */
export function weekdayPatterns({ series, periodCount, periodDays }: History): Pattern[] {
  if (periodDays !== 1 || periodCount < MIN_DAYS) return series.map(() => FLAT);
  const overall = bestPattern(totalSeries(series, periodCount), periodCount, FLAT);
  const members = new Map<Series['depot'], Series[]>(series.map(({ depot }) => [depot, []]));
  for (const each of series) members.get(each.depot)!.push(each);
  const ofDepot = new Map<Series['depot'], Pattern>();
  for (const [depot, own] of members) {
    ofDepot.set(depot, bestPattern(totalSeries(own, periodCount), periodCount, overall));
  }
  return series.map((each) => bestPattern(each, periodCount, ofDepot.get(each.depot)!));
}

/** Judging daily totals allows for days that are busy for every part at once. A blank counts as its series' mean. */
function totalSeries(members: readonly Series[], periodCount: number): Series {
  const totals = new Array<number>(periodCount).fill(0);
  const blanks = new Array<number>(periodCount).fill(0);
  for (const member of members) {
    const { units, periods } = totalsOf(sampleOf(member, FLAT, 0, periodCount));
    member.quantities.forEach((quantity, at) => {
      if (Number.isNaN(quantity)) blanks[member.periods[at]]++;
      totals[member.periods[at]] += Number.isNaN(quantity) ? units / Math.max(1, periods) : quantity;
    });
  }
  const periods = [...totals.keys()].filter((period) => totals[period] > 0);
  // A day that nobody reported would blur a weekday with no sales.
  const quantities = periods.map((period) => (blanks[period] === members.length ? NaN : totals[period]));
  return { depot: null, part: '', periods, quantities };
}

function bestPattern(series: Series, periodCount: number, inherited: Pattern): Pattern {
  // Unreported days are listed too, and show no pattern.
  const sales = series.quantities.reduce((count, units) => count + Number(units > 0), 0);
  if (sales < Math.min(MIN_SALES, periodCount / WEEK.length)) return inherited;
  const weekdays = sampleOf(series, WEEK, 0, periodCount);
  const { units, periods } = totalsOf(weekdays);
  if (units === 0 || periods < MIN_DAYS) return inherited;
  const unitsOn = weekdays.map((group) => sumOf(group.sales, (quantity) => quantity));
  // Half a unit more on every weekday: one that has had no sale yet is rare, not impossible.
  const rates = weekdays.map((group, at) => (unitsOn[at] + 0.5) / (group.periods + (0.5 * periods) / units));
  const meanRate = sumOf(rates, (rate) => rate) / WEEK.length;
  const own = rates.map((rate) => rate / meanRate);
  const noise = Math.max(MIN_DISPERSION, totalsOf(sampleOf(series, own, 0, periodCount)).dispersion);

  const score = (pattern: Pattern, parameters: number): number => {
    const factorOn = (weekday: number): number => pattern[weekday % pattern.length];
    const level = units / sumOf(weekdays, (group, weekday) => group.periods * factorOn(weekday));
    const likelihood = sumOf(unitsOn, (sold, weekday) => sold * Math.log(level * factorOn(weekday)));
    return likelihood / noise - (parameters * Math.log(periods)) / 2;
  };
  const [ofInherited, ofFlat, ofOwn] = [score(inherited, 0), score(FLAT, 1), score(own, WEEK.length - 1)];
  if (ofOwn > Math.max(ofInherited, ofFlat)) return own;
  return ofFlat > ofInherited ? FLAT : inherited;
}
