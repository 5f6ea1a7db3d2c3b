import type { NetworkSpec } from '../../network/spec.js';
import { type Converted, datError, type DatLine, expectLines, fieldsOf, WAREHOUSE_ID } from './dat-line.js';

/** The challenge forbids lost sales, so one costs more than any detour that would prevent it. */
const PROHIBITIVE_COST = 10_000;
const PART = 'P';

/** Inventory routing as in the 12th DIMACS challenge: one part and known, constant demand. */
export function convertDimacs(name: string, lines: readonly DatLine[]): Converted {
  const [siteCount, horizon, capacity, vehicles] = lines[0].numbers;
  expectLines(lines, siteCount + 1);
  const warehouse = fieldsOf(lines[1], { id: 1, x: 1, y: 1, stock: 1, supply: 1, holding: 1 });
  const spec: NetworkSpec = {
    formatVersion: 1,
    name,
    horizon,
    roundDistances: true,
    fleet: { vehicles, capacity, costPerKm: 1 },
    sites: [{ id: WAREHOUSE_ID, role: 'warehouse', x: warehouse.x[0], y: warehouse.y[0] }],
    parts: [{ id: PART }],
    supply: [{ part: PART, quantities: warehouse.supply }],
    items: [{ site: WAREHOUSE_ID, part: PART, stock: warehouse.stock[0], holdingCost: warehouse.holding[0] }],
  };
  for (const line of lines.slice(2)) {
    const depot = fieldsOf(line, { id: 1, x: 1, y: 1, stock: 1, max: 1, min: 1, demand: 1, holding: 1 });
    if (depot.min[0] !== 0) throw datError(line.where, 'a minimum stock above 0 is not supported');
    const id = `D${depot.id[0]}`;
    // The challenge limits stock right after the drop; with constant demand that is a limit on closing stock.
    spec.sites.push({
      id,
      role: 'depot',
      x: depot.x[0],
      y: depot.y[0],
      capacity: depot.max[0] - depot.demand[0],
    });
    spec.items.push({
      site: id,
      part: PART,
      stock: depot.stock[0],
      holdingCost: depot.holding[0],
      lostSaleCost: PROHIBITIVE_COST,
      demand: { kind: 'constant', quantity: depot.demand[0] },
    });
  }
  return { spec };
}
