// What service targets realise after the first month, and at what cost, on generated networks with enough supply.
import { formatNumber, formatPercent } from '../../src/format.js';
import { generateNetwork } from '../../src/network/generate.js';
import { parseNetwork } from '../../src/network/parse.js';
import type { NetworkSpec, ServiceTarget } from '../../src/network/spec.js';
import { policyNamed } from '../../src/policies/index.js';
import { steeringIn, unitsLost } from '../../src/policies/service-target/steering.js';
import { createWorld } from '../../src/stress/world.js';
import { parseSettings } from '../../src/twin/settings.js';
import { simulate, type SimulatedDay } from '../../src/twin/simulate.js';
import { argumentsNamed, printHead, printRow } from '../solver/harness.js';

const TARGETS = [0.9, 0.95, 0.98];
const TIMINGS = ['orders-first', 'loads-first'] as const;
const [MONTH, DAYS] = [30, 180];
/** The recipe's own supply is about its demand, and for some parts less. */
const SUPPLY_FACTOR = 1.3;
const SCOPES = ['network', 'class', 'depot', 'rest'] as const;

const [seed, effort, ...names] = argumentsNamed('SEED', 'EFFORT', 'NAME...');
const settings = parseSettings({ seed: Number(seed), effort: Number(effort) });

/** With enough supply, and a third of the parts in class A. */
function prepared({ supply = [], sites, parts, ...spec }: NetworkSpec): NetworkSpec {
  return {
    ...spec,
    parts: parts.map((part, at) => ({ ...part, class: at < parts.length / 3 ? 'A' : 'B' })),
    supply: supply.map(({ part, quantities }) => ({
      part,
      quantities: quantities.map((units) => Math.ceil(SUPPLY_FACTOR * units)),
    })),
    // A warehouse that overflows pushes its stock out to the depots, whatever the target.
    sites: sites.map((site) => (site.role === 'warehouse' ? { ...site, capacity: undefined } : site)),
  };
}

/** Of the days after the first month. Fill rates are by target; the price is the first target's geometric mean. */
interface Outcome {
  fillRates: number[];
  price: number;
  lost: number;
  /** Without lost sales, and without holding in the warehouse, where the spare supply piles up. */
  cost: number;
}

async function outcomeOf(spec: NetworkSpec): Promise<Outcome> {
  const network = parseNetwork(spec);
  const { eventsOn } = createWorld(network, { seed: settings.seed, shocks: [] });
  const days: SimulatedDay[] = [];
  for await (const day of simulate({ network, settings, policy: policyNamed('saa') }, eventsOn, DAYS))
    days.push(day);
  const sum = (of: (day: SimulatedDay) => number): number =>
    days.slice(MONTH).reduce((total, day) => total + of(day), 0);
  const [early, all] = [MONTH, DAYS].map((day) => days[day - 1].state.service ?? []);
  const warehouseHolding = ({ state }: SimulatedDay): number =>
    network.parts.reduce((total, _, part) => total + state.stock[part] * network.holdingCost[part], 0);
  return {
    fillRates: all.map(
      (total, at) => 1 - (unitsLost(total) - unitsLost(early[at])) / (total.demanded - early[at].demanded),
    ),
    price: Math.exp(
      sum(({ plan }) => Math.log(steeringIn({ network }, plan)[0]?.price ?? 1)) / (DAYS - MONTH),
    ),
    lost: sum(({ record }) => record.lostSales.reduce((units, { quantity }) => units + quantity, 0)),
    cost: sum((day) => day.record.cost.total - day.record.cost.lostSales - warehouseHolding(day)),
  };
}

/** The cost over that of one price known in hindsight, which is charged that price for each unit that it loses more. */
async function costRatio(spec: NetworkSpec, { price, lost, cost }: Outcome): Promise<number> {
  const items = spec.items.map((item) => (item.demand ? { ...item, lostSaleCost: price } : item));
  const fixed = await outcomeOf({ ...spec, items });
  return cost / (fixed.cost + price * (fixed.lost - lost));
}

printHead('Network', 'Timing', 'Target', ...SCOPES, 'Cost over one price');
const gaps = SCOPES.map((): number[] => []);
const ratios: number[] = [];
for (const [index, name] of names.entries()) {
  const timing = TIMINGS[index % TIMINGS.length];
  const spec = { ...prepared(generateNetwork(name, settings.seed)), timing };
  const scopes: Omit<ServiceTarget, 'fillRate'>[] = [{ class: 'A' }, { depot: 'D01' }, {}];
  // Three targets at once, in three runs that give each scope each fill rate.
  const mixed = [];
  for (const shift of TARGETS.keys()) {
    const serviceTargets = scopes.map((scope, at) => ({ ...scope, fillRate: TARGETS[(at + shift) % 3] }));
    mixed.push((await outcomeOf({ ...spec, serviceTargets })).fillRates);
  }
  for (const [rank, fillRate] of TARGETS.entries()) {
    const alone = await outcomeOf({ ...spec, serviceTargets: [{ fillRate }] });
    const rates = [...alone.fillRates];
    for (const at of scopes.keys()) rates.push(mixed[(rank - at + 3) % 3][at]);
    rates.forEach((rate, scope) => gaps[scope].push(100 * Math.abs(rate - fillRate)));
    ratios.push(await costRatio(spec, alone));
    const shares = [fillRate, ...rates].map((rate) => formatPercent(rate));
    printRow(name, timing, ...shares, formatNumber(ratios.at(-1)!, 3));
  }
}
console.log(`\nDays ${MONTH + 1} to ${DAYS}:`);
for (const [scope, points] of gaps.entries()) {
  const within = points.filter((gap) => gap <= 1).length;
  const widest = formatNumber(Math.max(...points), 2);
  console.log(
    `${SCOPES[scope]}: ${within} of ${points.length} within one point; the widest gap is ${widest}`,
  );
}
const meanRatio = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log(`cost over one price: ${formatNumber(meanRatio, 3)} in the geometric mean`);
