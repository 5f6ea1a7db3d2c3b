import { closuresOf, type Span } from './closures.js';
import type { History, Series } from './history.js';
import { launchOf } from './launches.js';
import type { Oddity } from './oddity.js';
import { oneOffsOf } from './one-offs.js';

/** The history without the periods that say nothing of the demand to come, unless their kind is to be kept. */
export function screenHistory(
  history: History,
  keep: readonly string[] = [],
): { history: History; oddities: Oddity[] } {
  const oddities: Oddity[] = [];
  const series = [...history.series];
  const all = [...series.keys()];
  const groups = (key: 'depot' | 'part'): Map<string | null, number[]> => {
    const members = new Map<string | null, number[]>(series.map((each) => [each[key], []]));
    for (const at of all) members.get(series[at][key])!.push(at);
    return members;
  };
  const sinceOf = (members: readonly number[]): number =>
    members.reduce((least, at) => Math.min(least, series[at].since ?? 0), Infinity);

  const findLaunch = (members: readonly number[], of: Pick<Oddity, 'depot' | 'part'>): void => {
    const from = sinceOf(members);
    const to = keep.includes('launches')
      ? from
      : launchOf(
          members.map((at) => series[at]),
          history,
          from,
        );
    if (to === from) return;
    oddities.push({ kind: 'launches', ...of, from, to });
    for (const at of members) series[at] = { ...series[at], since: Math.max(to, series[at].since ?? 0) };
  };
  const findClosures = (members: readonly number[], of: Pick<Oddity, 'depot'>): void => {
    const spans = keep.includes('closures')
      ? []
      : closuresOf(
          members.map((at) => series[at]),
          history,
          sinceOf(members),
        );
    for (const [from, to] of spans) oddities.push({ kind: 'closures', ...of, from, to });
    if (spans.length === 0) return;
    // Most of a catalogue's series have no sale, and can share their lists.
    const { periods, quantities } = unreported({ depot: null, part: '', periods: [], quantities: [] }, spans);
    for (const at of members)
      series[at] = series[at].periods.length
        ? unreported(series[at], spans)
        : { ...series[at], periods, quantities };
  };

  if (series.length === 0) return { history, oddities };
  const depots = groups('depot');
  if (depots.size > 1) for (const [depot, members] of depots) findLaunch(members, { depot });
  findClosures(all, {});
  if (depots.size > 1) for (const [depot, members] of depots) findClosures(members, { depot });
  if (depots.size > 1) for (const [part, members] of groups('part')) findLaunch(members, { part: part! });
  for (const at of all) {
    const { depot, part } = series[at];
    findLaunch([at], { depot, part });
    for (const period of keep.includes('one-offs') ? [] : oneOffsOf(series[at])) {
      oddities.push({ kind: 'one-offs', depot, part, from: period, to: period + 1 });
      series[at] = unreported(series[at], [[period, period + 1]]);
    }
  }
  return { history: { ...history, series }, oddities };
}

/** The history's first `periodCount` periods. */
export function historyUntil(history: History, periodCount: number): History {
  const series = history.series.map((each) => {
    const count = each.periods.findLastIndex((period) => period < periodCount) + 1;
    return { ...each, periods: each.periods.slice(0, count), quantities: each.quantities.slice(0, count) };
  });
  return { ...history, periodCount, series };
}

/** `spans` are in order. */
function unreported(series: Series, spans: readonly Span[]): Series {
  const [periods, quantities]: number[][] = [[], []];
  let at = 0;
  const copyUntil = (end: number): void => {
    for (; series.periods[at] < end; at++) {
      periods.push(series.periods[at]);
      quantities.push(series.quantities[at]);
    }
  };
  for (const [from, to] of spans) {
    copyUntil(from);
    for (let period = from; period < to; period++) {
      periods.push(period);
      quantities.push(NaN);
    }
    while (series.periods[at] < to) at++;
  }
  copyUntil(Infinity);
  return { ...series, periods, quantities };
}
