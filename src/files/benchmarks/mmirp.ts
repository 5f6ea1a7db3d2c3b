import type { NetworkSpec } from '../../network/spec.js';
import { type Converted, type DatLine, expectLines, fieldsOf, WAREHOUSE_ID } from './dat-line.js';

const LOST_SALE_PER_HOLDING = 200;
/** The files round holding costs to cents. One that reads 0.00 must not make a lost sale free. */
const LEAST_HOLDING_COST = 0.01;

/** Multi-product, multi-vehicle inventory routing (Coelho and Laporte, 2013): known demand that varies by day. */
export function convertMmirp(name: string, lines: readonly DatLine[]): Converted {
  const [depotCount, partCount, vehicles, horizon, capacity] = lines[0].numbers;
  expectLines(lines, depotCount + 3);
  const { x, y } = fieldsOf(lines[1], { x: 1, y: 1 });
  const warehouse = fieldsOf(lines[2], { stock: partCount, supply: partCount * horizon, holding: partCount });
  const parts = warehouse.stock.map((_, at) => `P${at + 1}`);
  const byDay = (block: number[], at: number): number[] => block.slice(at * horizon, (at + 1) * horizon);
  const spec: NetworkSpec = {
    formatVersion: 1,
    name,
    horizon,
    roundDistances: true,
    fleet: { vehicles, capacity, costPerKm: 1 },
    sites: [{ id: WAREHOUSE_ID, role: 'warehouse', x: x[0], y: y[0] }],
    parts: parts.map((id) => ({ id })),
    supply: parts.map((part, at) => ({ part, quantities: byDay(warehouse.supply, at) })),
    items: parts.map((part, at) => ({
      site: WAREHOUSE_ID,
      part,
      stock: warehouse.stock[at],
      holdingCost: warehouse.holding[at],
    })),
  };
  for (const line of lines.slice(3)) {
    const depot = fieldsOf(line, {
      ...{ id: 1, x: 1, y: 1, stock: partCount },
      ...{ demand: partCount * horizon, capacity: 1, holding: partCount },
    });
    const id = `D${depot.id[0]}`;
    spec.sites.push({ id, role: 'depot', x: depot.x[0], y: depot.y[0], capacity: depot.capacity[0] });
    parts.forEach((part, at) => {
      const lostSaleCost = LOST_SALE_PER_HOLDING * Math.max(depot.holding[at], LEAST_HOLDING_COST);
      spec.items.push({
        site: id,
        part,
        stock: depot.stock[at],
        holdingCost: depot.holding[at],
        lostSaleCost: Number(lostSaleCost.toFixed(2)),
        demand: byDay(depot.demand, at).map((quantity) => ({ kind: 'constant', quantity })),
      });
    });
  }
  return { spec };
}
