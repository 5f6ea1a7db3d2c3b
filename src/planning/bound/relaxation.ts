import { cellOf, WAREHOUSE } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { allowsTransshipment } from '../../network/variant.js';
import type { Highs, Model } from '../lp/highs.js';
import { LinearProgram, type Term } from '../lp/linear-program.js';
import { addShipment, addStockModel, emptyInflow, type Inflow } from '../lp/stock-model.js';
import { type Cut, visitCuts } from '../lp/visit-cuts.js';
import type { Scenario } from '../scenarios.js';
import type { StoppingRule } from '../search/stopping-rule.js';
import { growMoats, type Moat } from './moats.js';

/** In units of stock. */
const LEAST_VIOLATION = 1e-3;
/** A round of cuts that raises the bound by less than this share is the last. */
const LEAST_GAIN = 1e-3;

/**
 * A proven lower bound on the mean cost of any routes over `scenarios`, or undefined if `stop` came first.
 * It is a linear program in which visits may be fractional, routes pay only for the moats they cross, and
 * picked-up units ride free. Cuts are added in rounds, and every round's optimum is a bound.
 */
export function relaxationBound(
  highs: Highs,
  outlook: Outlook,
  scenarios: readonly Scenario[],
  stop: StoppingRule,
): number | undefined {
  const { network } = outlook;
  const program = new LinearProgram();
  const moatsOver = new Map<Float64Array, Moat[]>();
  const routeDays = outlook.days.slice(0, outlook.horizon).map(({ km, vehicles }) => {
    if (!moatsOver.has(km)) moatsOver.set(km, growMoats(km, network.siteCount));
    return addCrossings(program, outlook, moatsOver.get(km)!, vehicles);
  });
  const visits = routeDays.map(({ entries }) => [NaN, ...entries.slice(0, network.siteCount - 1)]);
  const families = scenarios.flatMap((scenario) => {
    const inflows = routeDays.map((day) => addLoads(program, outlook, day));
    const days = addStockModel(program, outlook, scenario, (offset) => inflows[offset], 1 / scenarios.length);
    return [...visitCuts(outlook, scenario, days, visits), ...pickUpCuts(outlook, inflows, visits)];
  });

  const model = program.load(highs);
  const { callbackType, modelStatus } = highs.constants;
  try {
    let bound: number | undefined;
    for (let iterations = 0; ; iterations += Number(model.info.get('simplex_iteration_count'))) {
      const run = model.run({
        [callbackType.simplexInterrupt]: (event) => {
          const work = program.workOf(iterations + (event.data.simplex_iteration_count ?? 0));
          if (stop(work) >= 1) event.interrupt();
        },
      });
      if (run.modelStatus !== modelStatus.optimal) return bound;
      const before = bound ?? -Infinity;
      bound = Math.max(0, model.getObjectiveValue());
      if (bound - before <= LEAST_GAIN * bound || addViolated(model, families) === 0) return bound;
    }
  } finally {
    model.dispose();
  }
}

interface Crossings {
  readonly moats: readonly Moat[];
  /** By moat, the column of how many vehicles enter it. */
  readonly entries: readonly number[];
  readonly vehicles: number;
}

function addCrossings(
  program: LinearProgram,
  { network }: Outlook,
  moats: readonly Moat[],
  vehicles: number,
): Crossings {
  const entries: number[] = [];
  for (const { widthKm, inner } of moats) {
    const entered = program.addColumn(2 * widthKm * network.fleet.costPerKm, inner.length ? vehicles : Math.min(1, vehicles));
    for (const moat of inner) program.addRow([[entries[moat], 1], [entered, -1]], -Infinity, 0);
    entries.push(entered);
  }
  return { moats, entries, vehicles };
}

/** Goods go to a depot, or leave it, by way of the warehouse's balance; the first term of a cell is the drop. */
function addLoads(
  program: LinearProgram,
  { network, variant }: Outlook,
  { moats, entries, vehicles }: Crossings,
): Inflow {
  const { fleet, partCount, size } = network;
  const inflow = emptyInflow(network);
  for (let depot = 1; depot < network.siteCount; depot++) {
    addShipment(program, network, inflow, { from: WAREHOUSE, to: depot, unitCost: 0 });
    if (allowsTransshipment(variant)) addShipment(program, network, inflow, { from: depot, to: WAREHOUSE, unitCost: 0 });
  }
  const roomGained = (site: number): Term[] =>
    Array.from(size).flatMap((room, part) =>
      inflow[cellOf(network, site, part)].map(([move, sign]): Term => [move, sign * room]),
    );
  // Vehicles return empty, so the warehouse gains no part.
  if (allowsTransshipment(variant)) for (const terms of inflow.slice(0, partCount)) program.addRow(terms, -Infinity, 0);
  program.addRow(roomGained(WAREHOUSE), -vehicles * fleet.capacity, Infinity);

  const gains: number[] = [];
  moats.forEach(({ inner }, moat) => {
    const gain = program.addColumn(0, Infinity, -Infinity);
    const inside = inner.length ? inner.map((within): Term => [gains[within], 1]) : roomGained(moat + 1);
    program.addRow([...inside, [gain, -1]], 0, 0);
    program.addRow([[gain, 1], [entries[moat], -fleet.capacity]], -Infinity, 0);
    gains.push(gain);
  });
  return inflow;
}

/** By cell: no more is picked up than the opening stock, on a visit, and what earlier days dropped. */
function pickUpCuts(
  { network, stock, variant }: Outlook,
  inflows: readonly Inflow[],
  visits: readonly (readonly number[])[],
): Cut[][] {
  if (!allowsTransshipment(variant)) return [];
  return Array.from(stock.keys())
    .slice(network.partCount)
    .map((cell) =>
      inflows.map((inflow, offset) => {
        const [, [pickedUp]] = inflow[cell];
        const dropped = inflows.slice(0, offset).map((earlier): Term => [earlier[cell][0][0], -1]);
        const visited = visits[offset][Math.floor(cell / network.partCount)];
        return { terms: [[pickedUp, 1], [visited, -stock[cell]], ...dropped], limit: 0 };
      }),
    );
}

/** Adds each family's most violated cut, and returns how many there were. */
function addViolated(model: Model, families: readonly (readonly Cut[])[]): number {
  const values = model.getSolution().colValue;
  const excessOf = ({ terms, limit }: Cut): number =>
    terms.reduce((sum, [column, coefficient]) => sum + coefficient * values[column], -limit);
  const violated = families.flatMap((cuts) => {
    const excesses = cuts.map(excessOf);
    const most = Math.max(...excesses);
    return most > LEAST_VIOLATION ? [cuts[excesses.indexOf(most)]] : [];
  });
  if (violated.length === 0) return 0;
  const rows = violated.map(({ terms }) => terms.filter(([, coefficient]) => coefficient !== 0));
  let end = 0;
  model.addRows({
    lower: new Float64Array(rows.length).fill(-Infinity),
    upper: Float64Array.from(violated, ({ limit }) => limit),
    matrix: {
      format: 'csr',
      numRows: rows.length,
      numCols: values.length,
      starts: Int32Array.from([0, ...rows.map((terms) => (end += terms.length))]),
      indices: Int32Array.from(rows.flat(), ([column]) => column),
      values: Float64Array.from(rows.flat(), ([, coefficient]) => coefficient),
    },
  });
  return rows.length;
}
