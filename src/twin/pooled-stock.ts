// A replaced part's stock serves its successor's customers, so a policy plans for the two as one part.
import { cellOf, type Network, WAREHOUSE } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { Amounts } from './amounts.js';
import type { LoadedRoute, PartQuantity } from './dispatch.js';

/** By successor, the replaced parts whose stock counts as its own. */
type Pools = ReadonlyMap<number, readonly number[]>;

const poolsByNetwork = new WeakMap<Network, Pools>();
/** Policies keep what they have worked out by the outlook's identity. */
const pooledOutlooks = new WeakMap<Outlook, Outlook>();

/** `outlook` as a policy sees it: the stock and supply of replaced parts count as their successors'. */
export function pooled(outlook: Outlook): Outlook {
  const { network, stock, days, onOrder } = outlook;
  const pools = poolsOf(network);
  if (pools.size === 0) return outlook;
  if (!pooledOutlooks.has(outlook)) {
    const poolOf = (part: number): number =>
      pools.get(network.replacedBy[part])?.includes(part) ? network.replacedBy[part] : part;
    pooledOutlooks.set(outlook, {
      ...outlook,
      stock: pooledUnits(network, stock),
      days: days.map((day) => ({ ...day, supply: pooledUnits(network, day.supply) })),
      onOrder: onOrder.map((order) => ({ ...order, part: poolOf(order.part) })),
    });
  }
  return pooledOutlooks.get(outlook)!;
}

/** `units`, by cell or by part, with those of each pool under its successor. */
export function pooledUnits(network: Network, units: Float64Array): Float64Array {
  const pools = poolsOf(network);
  if (pools.size === 0) return units;
  const sums = units.slice();
  for (const [successor, replaced] of pools) {
    for (let first = 0; first < units.length; first += network.partCount) {
      for (const part of replaced) {
        sums[first + successor] += sums[first + part];
        sums[first + part] = 0;
      }
    }
  }
  return sums;
}

/**
 * The real parts for `routes` that were loaded from `pooled(outlook)`. The warehouse ships old stock first, and a depot
 * gives its own up last, so that it is used where it is.
 */
export function unpooled(outlook: Outlook, routes: readonly LoadedRoute[]): LoadedRoute[] {
  const { network, stock, days } = outlook;
  const pools = poolsOf(network);
  if (pools.size === 0) return [...routes];
  const heldAt = (site: number, parts: readonly number[]): Amounts =>
    new Amounts(parts.map((part) => [part, stock[cellOf(network, site, part)]]));
  const warehouse = heldAt(WAREHOUSE, [...pools.values()].flat());
  for (const part of warehouse.keys()) warehouse.add(part, days[0].supply[part]);

  return routes.map((route) => {
    const pickedUp = new Amounts();
    // Picked-up units are dropped first, as they would be of one part.
    const dropOf = (line: PartQuantity, replaced: readonly number[]): PartQuantity[] =>
      drawn(line, [...replaced, line.part], [pickedUp, warehouse]);
    const pickUpOf = (line: PartQuantity, replaced: readonly number[], depot: number): PartQuantity[] => {
      const parts = [line.part, ...replaced];
      const lines = drawn(line, parts, [heldAt(depot, parts)]);
      for (const { part, quantity } of lines) pickedUp.add(part, quantity);
      return lines;
    };
    return route.map(({ depot, drop, pickUp }) => {
      const split = (lines: readonly PartQuantity[], linesOf: typeof pickUpOf): PartQuantity[] =>
        lines.flatMap((line) => {
          const replaced = pools.get(line.part);
          return replaced && line.quantity > 0 ? linesOf(line, replaced, depot) : line;
        });
      return { depot, drop: split(drop, dropOf), pickUp: split(pickUp, pickUpOf) };
    });
  });
}

/** Takes `line`'s units from `sources` in turn, and within each from `parts` in turn. The rest is of its own part. */
function drawn(line: PartQuantity, parts: readonly number[], sources: readonly Amounts[]): PartQuantity[] {
  const taken = new Amounts();
  for (const source of sources)
    for (const part of parts) taken.add(part, source.take(part, line.quantity - taken.total()));
  taken.add(line.part, line.quantity - taken.total());
  return taken.inOrder().map(([part, quantity]) => ({ part, quantity }));
}

/** An old part of another size, or with limits of its own, cannot take its successor's place in a load. */
function poolsOf(network: Network): Pools {
  if (!poolsByNetwork.has(network)) {
    const { replacedBy, size, sites, minStock, maxStock } = network;
    const pools = new Map<number, number[]>();
    replacedBy.forEach((successor, part) => {
      if (successor < 0 || size[part] !== size[successor]) return;
      const cells = sites.map((_, site) => cellOf(network, site, part));
      if (cells.some((cell) => minStock[cell] > 0 || maxStock[cell] < Infinity)) return;
      pools.set(successor, [...(pools.get(successor) ?? []), part]);
    });
    poolsByNetwork.set(network, pools);
  }
  return poolsByNetwork.get(network)!;
}
