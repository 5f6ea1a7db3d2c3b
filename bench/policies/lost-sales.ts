// The default policy on the lost-sales test bed of Zipkin (2008), against each case's optimal cost a period.
import type { DemandLaw } from '../../src/demand/law.js';
import { probabilitiesOf } from '../../src/demand/probabilities.js';
import { randomStream } from '../../src/demand/random.js';
import { sampleDemand } from '../../src/demand/sampling.js';
import { formatNumber, formatPercent } from '../../src/format.js';
import type { Network } from '../../src/network/network.js';
import { parseNetwork } from '../../src/network/parse.js';
import { estimateOf, mean } from '../../src/planning/statistics.js';
import { simulateDays } from '../../src/stress/simulate-days.js';
import { argumentsNamed, printHead, printRow, readRows } from '../solver/harness.js';

const MEAN_DEMAND = 5;
const WARM_UP = 20;
/** The days are averaged in so many batches, which are all but independent. */
const BATCHES = 10;
/** No stock or demand of the test bed comes near this. */
const MOST_UNITS = 160;

const [optimaPath, dayCount, effort] = argumentsNamed('OPTIMA_CSV', 'DAYS', 'EFFORT');

printHead('Demand', 'Penalty', 'Lead time', 'Optimum', 'saa', 'Above', '±', 'Base stock above');
const gaps: number[] = [];
for (const row of readRows(optimaPath)) {
  const [penalty, leadTime, optimum] = [row.penalty, row.leadTime, row.optimal].map(Number);
  const costs = (await dailyCosts(row.demand === 'poisson', penalty, leadTime)).slice(WARM_UP);
  const length = Math.floor(costs.length / BATCHES);
  const batches = Array.from({ length: BATCHES }, (_, at) =>
    mean(costs.slice(at * length, (at + 1) * length)),
  );
  const { mean: cost, high } = estimateOf(batches);
  const shares = [cost - optimum, high - cost, Number(row.bestBaseStock) - optimum].map(
    (each) => each / optimum,
  );
  gaps.push(shares[0]);
  const figures = [formatNumber(cost, 3), ...shares.map((share) => formatPercent(share, 2))];
  printRow(row.demand, row.penalty, row.leadTime, row.optimal, ...figures);
}
console.log(`\nMean: ${formatPercent(mean(gaps), 2)} above; largest: ${formatPercent(Math.max(...gaps), 2)}`);

/**
 * Each day is charged what it was expected to cost when its order was placed, which has the same mean as its true cost and
 * far less noise. Units that the policy leaves in the warehouse are charged for the sales that they would have made.
 */
async function dailyCosts(isPoisson: boolean, penalty: number, leadTime: number): Promise<number[]> {
  const law: DemandLaw = isPoisson
    ? { kind: 'poisson', rate: MEAN_DEMAND }
    : { kind: 'negative-binomial', r: 1, mu: 1 / (1 + MEAN_DEMAND) };
  const probabilities = probabilitiesOf(law);
  const chances = Array.from({ length: MOST_UNITS }, (_, units) => probabilities[units] ?? 0);
  const shortAt = chances.map((_, stock) =>
    chances.reduce((sum, chance, units) => sum + chance * Math.max(0, units - stock), 0),
  );
  const costAt = shortAt.map((short, stock) => stock - MEAN_DEMAND + (1 + penalty) * short);

  const days = Number(dayCount) + WARM_UP;
  // Each case has its own demand, so that their errors do not add up in the mean.
  const random = randomStream(1, law.kind, penalty, leadTime);
  const demand = Array.from({ length: days }, () => Float64Array.of(0, sampleDemand([law], random)[0]));
  const due = new Array<number>(leadTime + 1).fill(0);
  const costs: number[] = [];
  let [total, onShelf] = [0, 0];
  for await (const { entry } of simulateDays(testBed(law, penalty, leadTime), {
    days,
    demand,
    effort: Number(effort),
  })) {
    total += due.shift()!;
    for (const { drop = {} } of entry.routes.flatMap(({ stops }) => stops)) onShelf += drop.P ?? 0;
    const heldBack = (1 + penalty) * (shortAt[onShelf] - shortAt[total]);
    const sold = Math.min(onShelf, demand[entry.day - 1][1]);
    [total, onShelf] = [total - sold, onShelf - sold];
    due.push(entry.orders?.[0].quantity ?? 0);
    costs.push(heldBack + expectedCost(total, due, chances, costAt));
  }
  return costs;
}

/** Of the day on which the last of the orders `due` arrives. */
function expectedCost(
  stock: number,
  due: readonly number[],
  chances: readonly number[],
  costAt: readonly number[],
): number {
  let stocks = new Map([[stock, 1]]);
  for (const arrival of due.slice(0, -1)) {
    const next = new Map<number, number>();
    for (const [units, chance] of stocks) {
      let rest = chance;
      for (let sold = 0; sold < units + arrival; rest -= chance * chances[sold++])
        next.set(units + arrival - sold, (next.get(units + arrival - sold) ?? 0) + chance * chances[sold]);
      next.set(0, (next.get(0) ?? 0) + rest);
    }
    stocks = next;
  }
  return [...stocks].reduce((sum, [units, chance]) => sum + chance * costAt[units + due.at(-1)!], 0);
}

function testBed(demand: DemandLaw, penalty: number, leadTime: number): Network {
  return parseNetwork({
    formatVersion: 1,
    name: 'lost-sales',
    horizon: 1,
    timing: 'loads-first',
    fleet: { vehicles: 1, capacity: MOST_UNITS, costPerKm: 0 },
    sites: [
      { id: 'W', role: 'warehouse', x: 0, y: 0 },
      { id: 'D', role: 'depot', x: 1, y: 0 },
    ],
    parts: [{ id: 'P' }],
    items: [
      { site: 'W', part: 'P', holdingCost: 1 },
      { site: 'D', part: 'P', holdingCost: 1, lostSaleCost: penalty, demand },
    ],
    suppliers: [{ id: 'S' }],
    sourcing: [{ part: 'P', supplier: 'S', leadDays: leadTime + 1 }],
  });
}
