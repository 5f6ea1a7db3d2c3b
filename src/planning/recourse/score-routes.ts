import { type Costs, costsOf } from '../../network/costs.js';
import type { Outlook } from '../../network/outlook.js';
import { type Route, routeKm } from '../../network/route.js';

/** Scores `schedule` on one scenario after another. Each cost is that of a feasible second stage, with routing. */
export function routeScorer(
  outlook: Outlook,
  schedule: readonly (readonly Route[])[],
): (scenario: readonly Float64Array[]) => Costs {
  const { network, days, horizon } = outlook;
  return (scenario) => {
    const sums = { routing: 0, holding: 0, transshipment: 0, substitution: 0, lostSales: 0 };
    const stock = outlook.stock.slice();
    for (let day = 0; day < horizon; day++) {
      days[day].supply.forEach((units, part) => (stock[part] += units));
      const routes = schedule[day] ?? [];
      for (const route of routes)
        sums.routing += network.fleet.costPerKm * routeKm(network, days[day].km, route);
      const visited = routes.flat();
      scenario[day].forEach((wanted, cell) => {
        const own = Math.min(wanted, stock[cell]);
        stock[cell] -= own;
        const part = cell % network.partCount;
        const isVisited = visited.includes(Math.floor(cell / network.partCount));
        const shipped = isVisited ? Math.min(wanted - own, stock[part]) : 0;
        stock[part] -= shipped;
        sums.lostSales += (wanted - own - shipped) * network.lostSaleCost[cell];
      });
      stock.forEach((units, cell) => (sums.holding += units * network.holdingCost[cell]));
    }
    return costsOf((kind) => sums[kind]);
  };
}
