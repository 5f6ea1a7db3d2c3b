import type { NetworkSpec } from '../../network/spec.js';
import {
  type Converted,
  type DatLine,
  expectLines,
  fieldsOf,
  type Series,
  WAREHOUSE_ID,
} from './dat-line.js';

const HISTORY_DAYS = 50;
/** The file says how long operations last, not how far to plan ahead. */
const HORIZON = 5;
const PART = 'P';

/** Dynamic stochastic inventory routing (Coelho, Cordeau and Laporte, 2014): one part, one vehicle, a history. */
export function convertDsirp(name: string, lines: readonly DatLine[]): Converted {
  const [depotCount, days, capacity] = lines[0].numbers;
  expectLines(lines, depotCount + 2);
  const warehouse = fieldsOf(lines[1], { id: 1, x: 1, y: 1, stock: 1, supply: days, holding: 1 });
  const spec: NetworkSpec = {
    formatVersion: 1,
    name,
    horizon: Math.min(HORIZON, days),
    roundDistances: true,
    timing: 'loads-first',
    lastDay: days,
    fleet: { vehicles: 1, capacity, costPerKm: 1 },
    sites: [{ id: WAREHOUSE_ID, role: 'warehouse', x: warehouse.x[0], y: warehouse.y[0] }],
    parts: [{ id: PART }],
    supply: [{ part: PART, quantities: warehouse.supply }],
    items: [{ site: WAREHOUSE_ID, part: PART, stock: warehouse.stock[0], holdingCost: warehouse.holding[0] }],
  };
  const [history, demand]: Series[][] = [[], []];
  for (const line of lines.slice(2)) {
    const depot = fieldsOf(line, {
      ...{ id: 1, x: 1, y: 1, stock: 1 },
      ...{ history: HISTORY_DAYS, demand: days, max: 1, holding: 1, lostSaleCost: 1 },
    });
    const id = `D${depot.id[0]}`;
    spec.sites.push({ id, role: 'depot', x: depot.x[0], y: depot.y[0], capacity: depot.max[0] });
    spec.items.push({
      site: id,
      part: PART,
      stock: depot.stock[0],
      holdingCost: depot.holding[0],
      lostSaleCost: depot.lostSaleCost[0],
    });
    history.push({ depot: id, part: PART, quantities: depot.history });
    demand.push({ depot: id, part: PART, quantities: depot.demand });
  }
  return { spec, series: { history, demand } };
}
