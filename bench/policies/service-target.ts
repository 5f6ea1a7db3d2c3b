// The fill rate that service targets realise after the first month, on generated networks with enough supply.
import { formatNumber, formatPercent } from '../../src/format.js';
import { generateNetwork } from '../../src/network/generate.js';
import { parseNetwork } from '../../src/network/parse.js';
import type { NetworkSpec } from '../../src/network/spec.js';
import { simulateDays } from '../../src/stress/simulate-days.js';
import { argumentsNamed, printHead, printRow } from '../solver/harness.js';

const TARGETS = [0.9, 0.95, 0.98];
const TIMINGS = ['orders-first', 'loads-first'] as const;
const [MONTH, DAYS] = [30, 120];
/** The recipe's own supply is about its demand, and for some parts less. */
const SUPPLY_FACTOR = 1.3;

const [seed, effort, ...names] = argumentsNamed('SEED', 'EFFORT', 'NAME...');

function withEnoughSupply({ supply = [], sites, ...spec }: NetworkSpec): NetworkSpec {
  return {
    ...spec,
    supply: supply.map(({ part, quantities }) => ({
      part,
      quantities: quantities.map((units) => Math.ceil(SUPPLY_FACTOR * units)),
    })),
    // A warehouse that overflows pushes its stock out to the depots, whatever the target.
    sites: sites.map((site) => (site.role === 'warehouse' ? { ...site, capacity: undefined } : site)),
  };
}

async function realised(spec: NetworkSpec): Promise<number> {
  const totals = [];
  for await (const { kpis } of simulateDays(parseNetwork(spec), {
    days: DAYS,
    seed: Number(seed),
    effort: Number(effort),
  }))
    totals.push(kpis);
  const [early, all] = [totals[MONTH - 1], totals[DAYS - 1]];
  return 1 - (all.unitsLost - early.unitsLost) / (all.unitsDemanded - early.unitsDemanded);
}

printHead('Network', 'Timing', ...TARGETS.map((target) => formatPercent(target, 0)));
const gaps: number[] = [];
for (const name of names) {
  for (const timing of TIMINGS) {
    const spec = { ...withEnoughSupply(generateNetwork(name, Number(seed))), timing };
    const rates = [];
    for (const fillRate of TARGETS) rates.push(await realised({ ...spec, serviceTargets: [{ fillRate }] }));
    gaps.push(...rates.map((rate, at) => Math.abs(rate - TARGETS[at])));
    printRow(name, timing, ...rates.map((rate) => formatPercent(rate)));
  }
}
const within = gaps.filter((gap) => gap <= 0.01).length;
console.log(
  `\nDays ${MONTH + 1} to ${DAYS}: ${within} of ${gaps.length} within one point; the widest gap is ${formatNumber(100 * Math.max(...gaps), 2)}.`,
);
