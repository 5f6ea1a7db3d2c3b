// node dist/bench/part-rates.js NETWORK HISTORY DEMAND
// Lets a twin learn from a demand file, with no planner. Every ten days it scores each part's rate, over all depots,
// on the next 30 and 60 days, beside exponential smoothing of the part's totals by 30 days. Both files have day numbers.
import { textTable } from '../src/cli/text-table.js';
import { meanOf, varianceOf } from '../src/demand/law.js';
import { total } from '../src/demand/part-totals.js';
import { readDemand } from '../src/files/read-demand.js';
import { readNetwork } from '../src/files/read-network.js';
import { formatNumber } from '../src/format.js';
import { rateError } from '../src/network/forecast.js';
import { initialLearning, learnedLaws, learnFrom } from '../src/twin/learning.js';

const MONTH = 30;
const SPANS = [30, 60];
const SCORED_EVERY = 10;
const SMOOTHING = [0.05, 0.1, 0.2, 0.3];
/** Units a month. A forecast of none would have no finite deviance. */
const LEAST_MEAN = 0.03;

const [networkPath, historyPath, demandPath] = process.argv.slice(2);
const network = await readNetwork(networkPath, { history: historyPath });
const [past, future] = [await readDemand(network, historyPath), await readDemand(network, demandPath)];
const { partCount } = network;
const sold = network.parts.map(() => new Float64Array(past.length + future.length));
[...past, ...future].forEach((demand, day) =>
  demand.forEach((units, cell) => (sold[cell % partCount][day] += units)),
);

/** Units a day after `days`, starting from the history's mean. */
function smoothed(part: number, days: number, weight: number): number {
  let level = (MONTH * total(sold[part], 0, past.length)) / past.length;
  for (let end = MONTH; end <= days; end += MONTH)
    level += weight * (total(sold[part], end - MONTH, end) - level);
  return Math.max(LEAST_MEAN, level) / MONTH;
}

const methods = ['Sparetwin', ...SMOOTHING.map((weight) => `smoothing by ${weight}`)];
const deviances = methods.map(() => SPANS.map(() => 0));
/** Each over the forecast mean, so that slow and fast parts both count. */
const variances = {
  measured: SPANS.map(() => 0),
  laws: SPANS.map(() => 0),
  'with rate error': SPANS.map(() => 0),
};
let count = 0;

function score(part: number, days: number, mean: number, variance: number): void {
  const rates = [mean, ...SMOOTHING.map((weight) => smoothed(part, days, weight))];
  count++;
  SPANS.forEach((span, at) => {
    const units = total(sold[part], days, days + span);
    rates.forEach((rate, method) => {
      deviances[method][at] += 2 * ((units && units * Math.log(units / (rate * span))) - units + rate * span);
    });
    variances.measured[at] += (units - mean * span) ** 2 / (mean * span);
    variances.laws[at] += variance / mean;
    variances['with rate error'][at] += variance / mean + mean * span * rateError(network, part, span);
  });
}

const factors = new Float64Array(network.demand.length).fill(1);
let learning = initialLearning(network);
for (let closed = 0; closed + Math.max(...SPANS) <= future.length; closed++) {
  if (closed % SCORED_EVERY === 0) {
    const [means, spreads] = [0, 0].map(() => new Float64Array(partCount));
    learnedLaws(network, learning, closed + 1).forEach((law, cell) => {
      means[cell % partCount] += meanOf(law);
      spreads[cell % partCount] += varianceOf(law);
    });
    means.forEach((mean, part) => score(part, past.length + closed, mean, spreads[part]));
  }
  learning = learnFrom(network, 'fitted', learning, {
    day: closed + 1,
    demand: future[closed],
    unobserved: [],
    factors,
  });
}
const rowOf = (name: string, sums: number[]): string[] => [
  name,
  ...sums.map((sum) => formatNumber(sum / count, 2)),
];
const spans = SPANS.map((span) => `${span} days`);
console.log(
  textTable(
    ['Poisson deviance', ...spans],
    methods.map((name, at) => rowOf(name, deviances[at])),
  ),
);
console.log(
  textTable(
    ['variance over mean', ...spans],
    Object.entries(variances).map(([name, sums]) => rowOf(name, sums)),
  ),
);
