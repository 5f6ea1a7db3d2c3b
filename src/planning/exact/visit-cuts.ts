import type { Outlook } from '../../network/outlook.js';
import type { Scenario } from '../scenarios.js';
import type { Term } from '../lp/linear-program.js';
import type { StockDay } from '../lp/stock-model.js';

/** Σ terms ≤ limit. */
interface Cut {
  readonly terms: readonly Term[];
  readonly limit: number;
}

/** Cells of one depot: the demand of `wanted`, as far as it is met from the stock of `sources`. */
interface Group {
  readonly wanted: readonly number[];
  readonly sources: readonly number[];
}

/**
 * Lot-sizing inequalities, for each group of parts at each depot: what is sold over a span of days
 * was in stock before it, or is demand from the day of a visit on. Whole visits satisfy them anyway; they
 * stop a relaxation from buying a week's supply with a tenth of a visit.
 * `visits` holds columns by day offset, then site.
 */
export function* visitCuts(
  outlook: Outlook,
  scenario: Scenario,
  days: readonly StockDay[],
  visits: readonly (readonly number[])[],
): Generator<Cut> {
  const { partCount, siteCount } = outlook.network;
  for (let depot = 1; depot < siteCount; depot++) {
    const visited = visits.map((columns) => columns[depot]);
    for (const group of groupsOf(days[0], depot * partCount, partCount)) {
      yield* cutsOf(outlook, scenario, days, visited, group);
    }
  }
}

/** Each part alone, with its substitutes' stock, and with the demand that it can stand in for. */
function groupsOf({ sales }: StockDay, firstCell: number, partCount: number): Group[] {
  const cells = Array.from({ length: partCount }, (_, part) => firstCell + part);
  return cells.flatMap((cell) => {
    const sources = sales[cell].map(({ from }) => from);
    const wanted = cells.filter((other) => sales[other].some(({ from }) => from === cell));
    return [
      { wanted: [cell], sources: [cell] },
      ...(sources.length > 1 ? [{ wanted: [cell], sources }] : []),
      ...(wanted.length > 1 ? [{ wanted, sources: [cell] }] : []),
    ];
  });
}

function cutsOf(
  { stock }: Outlook,
  scenario: Scenario,
  days: readonly StockDay[],
  visited: readonly number[],
  { wanted, sources }: Group,
): Cut[] {
  const demand = days.map((_, offset) => wanted.reduce((sum, cell) => sum + scenario[offset][cell], 0));
  const opening = sources.reduce((sum, cell) => sum + stock[cell], 0);
  const sold = days.map(({ sales }) =>
    wanted.flatMap((cell) => sales[cell].filter(({ from }) => sources.includes(from))),
  );
  const cuts: Cut[] = [];
  let shortfall = -opening;
  for (let last = 0; last < days.length; last++) {
    shortfall += demand[last];
    if (demand[last] === 0) continue;
    const terms: Term[] = [];
    const fromOpening: Term[] = [];
    for (let first = last, ahead = 0; first >= 0; first--) {
      ahead += demand[first];
      const sales = sold[first].map(({ column }): Term => [column, 1]);
      terms.push(...sales, [visited[first], -ahead]);
      // The opening stock is known, so a visit can add no more than what it falls short by.
      fromOpening.push(...sales, [visited[first], -Math.min(ahead, shortfall)]);
      if (first === 0) continue;
      const inStock = sources.map((cell): Term => [days[first - 1].closing[cell], -1]);
      cuts.push({ terms: [...terms, ...inStock], limit: 0 });
    }
    if (shortfall > 0) cuts.push({ terms: fromOpening, limit: opening });
  }
  return cuts;
}
