import { cellOf, roomUsed } from '../../network/network.js';
import { addRoutes } from '../lp/exact-recourse.js';
import type { Highs } from '../lp/highs.js';
import { LinearProgram, type Term } from '../lp/linear-program.js';
import { type Inflow, netInflow } from '../lp/stock-model.js';
import { STEP_END, stepOf } from '../value/steps.js';
import type { Valuation } from '../value/valuation.js';
import type { Loading } from './loading.js';

/** Keeps a unit where it is when moving it gains nothing. */
const HANDLING = 1e-6;

/**
 * The best loads for the valuation's first day, as the change in each visited cell's stock. Each further
 * unit on a shelf is worth less, so this is a linear program. Its answer need not be whole.
 */
export function bestStockChanges(highs: Highs, valuation: Valuation, loading: Loading): Float64Array {
  const program = new LinearProgram();
  const inflow = addRoutes(program, valuation.premises.outlook, [loading.routes], 0, [], HANDLING);
  for (const depot of loading.routes.flat()) addDepot(program, valuation, loading, depot, inflow);
  valuation.prices.keeping(0).forEach((keepingPrice, part) => {
    const kept = program.addColumn(-keepingPrice);
    program.addRow([...inflow[part], [kept, -1]], -loading.stock[part], -loading.stock[part]);
  });
  return netInflow(inflow, program.solve(highs).values);
}

/** Adds the uses of the depot's stock: known orders, substitutes for them, and the shelf. */
function addDepot(
  program: LinearProgram,
  valuation: Valuation,
  { network, stock, unmet }: Loading,
  depot: number,
  inflow: Inflow,
): void {
  const { values } = valuation.afterVisit(depot, 0);
  const uses = network.parts.map((): Term[] => []);
  const room: Term[] = [];
  const shelve = (part: number, value: number, units: number): number => {
    const column = program.addColumn(-value, units);
    uses[part].push([column, -1]);
    room.push([column, network.size[part]]);
    return column;
  };
  network.parts.forEach((_, part) => {
    const cell = cellOf(network, depot, part);
    const top = Math.max(values.top[part], stepOf(stock[cell]));
    for (let step = 1, value = Infinity; step <= top; step++) {
      value = Math.min(value, values.lastUnit(part, STEP_END[step]));
      shelve(part, value, STEP_END[step] - STEP_END[step - 1]);
    }
    if (stock[cell] > STEP_END[top])
      shelve(part, values.lastUnit(part, stock[cell]), stock[cell] - STEP_END[top]);
    if (unmet[cell] === 0) return;

    const sold = program.addColumn(-network.lostSaleCost[cell], unmet[cell]);
    uses[part].push([sold, -1]);
    const substituted = valuation.premises.options[depot]
      .filter(({ wanted }) => wanted === part)
      .map(({ substitute, saving }): Term => [shelve(substitute, saving, unmet[cell]), 1]);
    if (substituted.length > 0) program.addRow([[sold, 1], ...substituted], -Infinity, unmet[cell]);
  });
  uses.forEach((terms, part) => {
    const cell = cellOf(network, depot, part);
    program.addRow([...inflow[cell], ...terms], -stock[cell], -stock[cell]);
  });
  program.addRow(room, -Infinity, Math.max(network.capacity[depot], roomUsed(network, stock, depot)) + 1e-6);
}
