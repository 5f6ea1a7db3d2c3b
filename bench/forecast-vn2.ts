// node dist/bench/forecast-vn2.js FOLDER
// Orders by the forecasts through the last eight weeks of the VN2 inventory planning challenge, and prints the cost.
// The folder has sales.csv, in-stock.csv and initial-state.csv (store,product,onHand,arrivesWeek1,arrivesWeek2).
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { forecastDemand } from '../src/demand/forecast.js';
import { historyUntil, screenHistory } from '../src/demand/screen.js';
import { readInputFile } from '../src/files/input-file.js';
import { historyFromFile } from '../src/files/read-history.js';
import { formatNumber } from '../src/format.js';

const WEEKS = 8;
/** An order is on the shelf so many weeks later. The weeks before the first one arrives do not count. */
const LEAD_WEEKS = 2;
const HOLDING_COST = 0.2;
const LOST_SALE_COST = 1;
/** Stock is ordered up to a week's mean and so many times its square root. */
const SAFETY = 0.75;

const [folder] = process.argv.slice(2);
const [sales, inStock] = await Promise.all(
  ['sales.csv', 'in-stock.csv'].map((name) => readInputFile(join(folder, name))),
);
const history = await historyFromFile(sales, {}, inStock);
const openings = new Map(
  readFileSync(join(folder, 'initial-state.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','))
    .map(([store, product, ...units]) => [`${store} ${product}`, units.map(Number)]),
);
const shelves = history.series.map(({ depot, part }) => {
  const [stock, ...arrivals] = openings.get(`${depot} ${part}`)!;
  return { stock, arrivals };
});

let [holding, lostSales] = [0, 0];
for (let week = 0; week < WEEKS; week++) {
  const period = history.periodCount - WEEKS + week;
  const known = screenHistory(historyUntil(history, period)).history;
  const forecasts = week < WEEKS - LEAD_WEEKS ? forecastDemand(known, LEAD_WEEKS + 1) : [];
  forecasts.forEach(({ means }, at) => {
    const { stock, arrivals } = shelves[at];
    const left = arrivals.reduce(
      (units, arriving, ahead) => Math.max(0, units + arriving - means[ahead]),
      stock,
    );
    const mean = means[LEAD_WEEKS];
    arrivals.push(Math.max(0, Math.round(mean + SAFETY * Math.sqrt(mean) - left)));
  });
  for (const [at, shelf] of shelves.entries()) {
    const { periods, quantities } = history.series[at];
    const demand = quantities[periods.indexOf(period)] || 0;
    const available = shelf.stock + shelf.arrivals.shift()!;
    shelf.stock = Math.max(0, available - demand);
    if (week < LEAD_WEEKS) continue;
    holding += HOLDING_COST * shelf.stock;
    lostSales += LOST_SALE_COST * Math.max(0, demand - available);
  }
}
const [total, ...parts] = [holding + lostSales, holding, lostSales].map((cost) => formatNumber(cost, 1));
console.log(
  `${formatNumber(shelves.length)} series cost ${total}: ${parts[0]} holding, ${parts[1]} lost sales`,
);
