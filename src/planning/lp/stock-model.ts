import {
  cellOf,
  isOverfull,
  knowsOrdersAtLoading,
  type Network,
  salesDaysBeforeFit,
  WAREHOUSE,
} from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { allowsSubstitution } from '../../network/variant.js';
import type { Scenario } from '../scenarios.js';
import type { LinearProgram, Term } from './linear-program.js';

/** By cell, the terms of what vehicles bring there in a day, less what they take away. */
export type Inflow = Term[][];

export function emptyInflow({ siteCount, partCount }: Network): Inflow {
  return Array.from({ length: siteCount * partCount }, () => []);
}

/** By cell, what `inflow` comes to at the columns' `values`. */
export function netInflow(inflow: Inflow, values: Float64Array): Float64Array {
  return Float64Array.from(inflow, (terms) =>
    terms.reduce((sum, [column, sign]) => sum + sign * values[column], 0),
  );
}

/** Adds a column for each part's units that go between two sites, and returns the terms of their room. */
export function addShipment(
  program: LinearProgram,
  network: Network,
  inflow: Inflow,
  { from, to, unitCost }: { from: number; to: number; unitCost: number },
): Term[] {
  return Array.from(network.size, (room, part) => {
    const column = program.addColumn(unitCost);
    inflow[cellOf(network, from, part)].push([column, -1]);
    inflow[cellOf(network, to, part)].push([column, 1]);
    return [column, room];
  });
}

/** One way to meet a depot's demand for a part: from its own stock, or from a substitute's. */
export interface Sale {
  readonly column: number;
  /** The cell whose stock is used. */
  readonly from: number;
  readonly unitCost: number;
}

export interface StockDay {
  /** The column of closing stock, by cell. */
  readonly closing: readonly number[];
  readonly overflow: number;
  /** By cell; empty at the warehouse. Demand that no sale meets is lost. */
  readonly sales: readonly (readonly Sale[])[];
  /** By cell, the row that keeps several sales within one demand. */
  readonly demandRows: ReadonlyMap<number, number>;
  /** By depot, the row that keeps its stock within its capacity. */
  readonly capacityRows: ReadonlyMap<number, number>;
}

/**
 * Adds one scenario's stock, sales and capacities to `program`, with costs multiplied by `weight`.
 * Demand enters only through upper limits and the objective's offset (every sale earns back the cost of
 * losing it), so a solved program can move to another scenario and keep its basis.
 */
export function addStockModel(
  program: LinearProgram,
  outlook: Outlook,
  scenario: Scenario,
  inflowOn: (offset: number) => Inflow,
  weight = 1,
): StockDay[] {
  const { network } = outlook;
  const { partCount, siteCount, size } = network;
  const days: StockDay[] = [];
  for (let offset = 0; offset < outlook.horizon; offset++) {
    const inflow = inflowOn(offset);
    const closing = Array.from(network.holdingCost, (cost) => program.addColumn(weight * cost));
    const { sales, demandRows } = addSales(program, outlook, scenario[offset], weight);
    const used: number[][] = closing.map(() => []);
    for (const { column, from } of sales.flat()) used[from].push(column);

    closing.forEach((column, cell) => {
      const supply = cell < partCount ? outlook.days[offset].supply[cell] : 0;
      const given = supply + (offset === 0 ? outlook.stock[cell] : 0);
      const terms: Term[] = [[column, 1], ...used[cell].map((sale): Term => [sale, 1])];
      for (const [move, sign] of inflow[cell]) terms.push([move, -sign]);
      if (offset > 0) terms.push([days[offset - 1].closing[cell], -1]);
      program.addRow(terms, given, given);
    });

    const roomAt = (site: number): Term[] =>
      Array.from(size).flatMap((room, part) => {
        const cell = cellOf(network, site, part);
        // With loads fixed first, what is sold later that day had to fit as well.
        const columns = knowsOrdersAtLoading(network) ? [closing[cell]] : [closing[cell], ...used[cell]];
        return columns.map((column): Term => [column, room]);
      });
    const overflow = program.addColumn(weight * network.overflowCost);
    program.addRow([...roomAt(WAREHOUSE), [overflow, -1]], -Infinity, network.capacity[WAREHOUSE]);
    const capacityRows = new Map<number, number>();
    for (let depot = 1; depot < siteCount; depot++) {
      const limit = roomLimit(outlook, scenario, depot, offset);
      if (limit < Infinity) capacityRows.set(depot, program.addRow(roomAt(depot), -Infinity, limit));
    }
    days.push({ closing, overflow, sales, demandRows, capacityRows });
  }
  return days;
}

function addSales(
  program: LinearProgram,
  { network, variant }: Outlook,
  demand: Float64Array,
  weight: number,
): Pick<StockDay, 'sales' | 'demandRows'> {
  const rules = allowsSubstitution(variant) ? network.substitutions : [];
  const rulesFor = network.parts.map((_, part) => rules.filter(({ wanted }) => wanted === part));
  const demandRows = new Map<number, number>();
  const sales = Array.from(demand, (units, cell): Sale[] => {
    if (cell < network.partCount) return [];
    const part = cell % network.partCount;
    const lostSaleCost = network.lostSaleCost[cell];
    program.offset += weight * lostSaleCost * units;
    const ways = [{ substitute: part, unitCost: 0 }, ...rulesFor[part]].map(({ substitute, unitCost }) => ({
      column: program.addColumn(weight * (unitCost - lostSaleCost), units),
      from: cell - part + substitute,
      unitCost,
    }));
    const terms = ways.map(({ column }): Term => [column, 1]);
    if (ways.length > 1) demandRows.set(cell, program.addRow(terms, -Infinity, units));
    return ways;
  });
  return { sales, demandRows };
}

/** A depot's capacity, unless a count put it above that: then the room of what it cannot have sold yet. */
export function roomLimit(outlook: Outlook, scenario: Scenario, depot: number, offset: number): number {
  const { network, stock } = outlook;
  const capacity = network.capacity[depot];
  if (!isOverfull(network, stock, depot)) return capacity;
  const daysOfSales = scenario.slice(0, offset + salesDaysBeforeFit(network));
  const unsold = network.size.reduce((room, size, part) => {
    const cell = cellOf(network, depot, part);
    const units = daysOfSales.reduce((left, demand) => left - demand[cell], stock[cell]);
    return room + size * Math.max(0, units);
  }, 0);
  return Math.max(capacity, unsold);
}
