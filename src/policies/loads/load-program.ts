import { cellOf, roomUsed, WAREHOUSE } from '../../network/network.js';
import type { Route } from '../../network/route.js';
import { allowsTransshipment } from '../../network/variant.js';
import type { Highs } from '../../planning/lp/highs.js';
import { LinearProgram, type Term } from '../../planning/lp/linear-program.js';
import type { Valuation } from '../value/valuation.js';
import type { Loading } from './loading.js';

/** Keeps a unit where it is when moving it gains nothing. */
const HANDLING = 1e-6;

/**
 * The best loads for the valuation's first day, as the change in each visited cell's stock. Each further
 * unit on a shelf is worth less, so this is a linear program. Its answer need not be whole.
 */
export function bestStockChanges(highs: Highs, valuation: Valuation, loading: Loading): Float64Array {
  const { network, stock, routes } = loading;
  const program = new LinearProgram();
  const shipped = network.parts.map((): Term[] => []);
  const inflows = new Map<number, Term[]>();
  for (const route of routes) addRoute(program, valuation, route, shipped, inflows);
  for (const depot of routes.flat()) addDepot(program, valuation, loading, depot, inflows);

  shipped.forEach((terms, part) => program.addRow(terms, -Infinity, stock[part]));
  const { values } = program.solve(highs);
  const changes = new Float64Array(stock.length);
  for (const [cell, terms] of inflows)
    for (const [column, sign] of terms) changes[cell] += sign * values[column];
  return changes;
}

/** Adds what the vehicle brings from the warehouse and carries between stops, within its room on every leg. */
function addRoute(
  program: LinearProgram,
  { outlook, prices }: Valuation,
  route: Route,
  shipped: Term[][],
  inflows: Map<number, Term[]>,
): void {
  const { network, variant, days } = outlook;
  const { capacity, costPerKm } = network.fleet;
  let onBoardAfter: Term[] = [];
  for (const depot of route)
    network.parts.forEach((_, part) => inflows.set(cellOf(network, depot, part), []));
  for (let position = route.length - 1; position >= 0; position--) {
    const [depot, before] = [route[position], route[position - 1] ?? WAREHOUSE];
    const legCost = network.transshipmentRate * costPerKm * days[0].km[before * network.siteCount + depot];
    const fromWarehouse = program.addColumn(0, capacity);
    const dropped: Term[] = [];
    const carried: Term[] = [];
    network.size.forEach((size, part) => {
      const inflow = inflows.get(cellOf(network, depot, part))!;
      const brought = program.addColumn(prices.keeping(0, part) + HANDLING);
      shipped[part].push([brought, 1]);
      inflow.push([brought, 1]);
      dropped.push([brought, size]);
      if (before === WAREHOUSE || !allowsTransshipment(variant)) return;
      const passedOn = program.addColumn(legCost + HANDLING);
      inflows.get(cellOf(network, before, part))!.push([passedOn, -1]);
      inflow.push([passedOn, 1]);
      carried.push([passedOn, size]);
    });
    program.addRow([[fromWarehouse, -1], ...onBoardAfter, ...dropped], 0, 0);
    if (carried.length > 0) program.addRow([[fromWarehouse, 1], ...carried], -Infinity, capacity);
    onBoardAfter = [[fromWarehouse, 1]];
  }
}

/** Adds the uses of the depot's stock: known orders, substitutes for them, and the shelf. */
function addDepot(
  program: LinearProgram,
  { depots, prices }: Valuation,
  { network, stock, unmet }: Loading,
  depot: number,
  inflows: ReadonlyMap<number, Term[]>,
): void {
  const { shelves, rules, loadingValues } = depots[depot - 1];
  const uses = shelves.map((): Term[] => []);
  const room: Term[] = [];
  const shelve = (part: number, value: number, units: number): number => {
    const column = program.addColumn(-value, units);
    uses[part].push([column, -1]);
    room.push([column, network.size[part]]);
    return column;
  };
  shelves.forEach(({ cell, at, top, lot }, part) => {
    const values = loadingValues[0];
    for (let lots = 1; lots <= top; lots++) {
      const isHeld = (lots - 1) * lot < stock[cell];
      if (isHeld || values[at + lots] > prices.keeping(0, part)) shelve(part, values[at + lots], lot);
    }
    if (stock[cell] > top * lot) shelve(part, values[at + top], stock[cell] - top * lot);
    if (unmet[cell] === 0) return;

    const sold = program.addColumn(-network.lostSaleCost[cell], unmet[cell]);
    uses[part].push([sold, -1]);
    const substituted = rules
      .filter(({ wanted }) => wanted === part)
      .map(({ substitute, saving }): Term => [shelve(substitute, saving, unmet[cell]), 1]);
    if (substituted.length > 0) program.addRow([[sold, 1], ...substituted], -Infinity, unmet[cell]);
  });
  shelves.forEach(({ cell }, part) =>
    program.addRow([...inflows.get(cell)!, ...uses[part]], -stock[cell], -stock[cell]),
  );
  program.addRow(room, -Infinity, Math.max(network.capacity[depot], roomUsed(network, stock, depot)) + 1e-6);
}
