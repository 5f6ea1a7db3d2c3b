import type { Network } from '../../../network/network.js';
import { type Loading, tripsOf } from '../../../twin/dispatch.js';
import { filtered } from '../arguments.js';
import { pageOfList } from '../pages.js';
import type { Page, PageArgs } from '../types/paging.js';
import type { LineArgs, LoadLine } from '../types/route.js';
import { partView } from './network.js';

type Line = Record<keyof LoadLine, number>;

const RANKS: Record<LineArgs['orderBy'], (line: Line) => number> = {
  driving: ({ vehicle }) => vehicle,
  part: ({ part }) => part,
  'most-units': ({ drop, pickUp }) => -drop - pickUp,
};

export function loadLinePage(
  network: Network,
  loading: Loading,
  args: LineArgs,
  page: PageArgs,
): Page<LoadLine> {
  const lines = tripsOf(loading)
    .filter(({ vehicle }) => vehicle === (args.vehicle ?? vehicle))
    .flatMap(({ route, vehicle }) =>
      route.flatMap((stop) => {
        const byPart = new Map<number, Line>();
        for (const way of ['drop', 'pickUp'] as const) {
          for (const { part, quantity } of stop[way]) {
            if (!byPart.has(part)) byPart.set(part, { vehicle, depot: stop.depot, part, drop: 0, pickUp: 0 });
            byPart.get(part)![way] += quantity;
          }
        }
        return [...byPart.values()];
      }),
    );
  const rank = RANKS[args.orderBy];
  const chosen = filtered(network, lines, args).sort((a, b) => rank(a) - rank(b));
  return pageOfList(chosen, page, (line) => ({
    ...line,
    depot: network.sites[line.depot],
    part: partView(network, line.part),
  }));
}
