// Whether the default policy's estimates can be believed, on generated networks. Usage: estimates.js outcomes|pins NAME…
import { randomStream } from '../../src/demand/random.js';
import { formatNumber, formatPercent } from '../../src/format.js';
import { generateNetwork } from '../../src/network/generate.js';
import { parseNetwork } from '../../src/network/parse.js';
import { below } from '../../src/planning/search/chance.js';
import { mean, pairedDifference } from '../../src/planning/statistics.js';
import { type Forecast, forecastPlan } from '../../src/policies/forecast.js';
import { policyNamed } from '../../src/policies/index.js';
import { createWorld } from '../../src/stress/world.js';
import { outlookFor } from '../../src/twin/conditions.js';
import { withInstruction } from '../../src/twin/instructions.js';
import type { Plan } from '../../src/twin/plan.js';
import { planAhead } from '../../src/twin/plan-ahead.js';
import { parseSettings } from '../../src/twin/settings.js';
import { simulate, type SimulatedDay } from '../../src/twin/simulate.js';
import type { Twin, TwinState } from '../../src/twin/state.js';
import { argumentsNamed, printHead, printRow } from '../solver/harness.js';

const DAYS = { outcomes: 70, pins: 26 };
const NETWORK_SEED = 101;

const [question, ...names] = argumentsNamed('outcomes|pins', 'NAME');
await (question === 'pins' ? pins() : outcomes());

async function run(name: string, days: number): Promise<{ twin: Twin; lived: SimulatedDay[] }> {
  const network = parseNetwork(generateNetwork(name, NETWORK_SEED));
  const twin = { network, settings: parseSettings(), policy: policyNamed('saa') };
  const lived: SimulatedDay[] = [];
  for await (const day of simulate(twin, createWorld(network, { seed: 1 }).eventsOn, days)) lived.push(day);
  return { twin, lived };
}

/** Each day's estimate against what its horizon then cost, with replanning every day. */
async function outcomes(): Promise<void> {
  printHead('Network', 'Starts', 'Planned / realised', 'Within the range');
  const rows: [starts: number, ratio: number, held: number][] = [];
  const print = (name: string, [starts, ratio, held]: (typeof rows)[number]): void =>
    printRow(name, formatNumber(starts), formatNumber(ratio, 3), formatPercent(held));
  for (const name of names) {
    const { twin, lived } = await run(name, DAYS.outcomes);
    const { horizon } = twin.network;
    const starts = lived.slice(0, lived.length - horizon + 1).map(({ plan }, at) => ({
      ...plan.estimate!,
      realised: lived.slice(at, at + horizon).reduce((sum, { record }) => sum + record.cost.total, 0),
    }));
    const ratio = mean(starts.map(({ cost }) => cost.total)) / mean(starts.map(({ realised }) => realised));
    const held = starts.filter(
      ({ outcomes, realised }) => outcomes!.low <= realised && realised <= outcomes!.high,
    );
    rows.push([starts.length, ratio, held.length / starts.length]);
    print(name, rows.at(-1)!);
  }
  print('all', [
    mean(rows.map((row) => row[0])) * rows.length,
    mean(rows.map((row) => row[1])),
    mean(rows.map((row) => row[2])),
  ]);
}

/** Each day, pins one visit that the plan does not have, and prices that as the service does. */
async function pins(): Promise<void> {
  printHead('Network', 'Tries', 'Cheaper by more than the interval', 'Mean change');
  for (const name of names) {
    const { twin, lived } = await run(name, DAYS.pins);
    const { network, settings } = twin;
    const random = randomStream(1, 'pins', name);
    const forecast = (state: TwinState, plan: Plan): Promise<Forecast> =>
      forecastPlan(outlookFor(network, settings.variant, state), plan, settings.seed);
    const changes = [];
    for (const [at, { plan }] of lived.slice(1).entries()) {
      const { state } = lived[at];
      const free = plan.days.flatMap((routes, offset) =>
        [...network.sites.keys()]
          .filter((depot) => depot > 0 && !routes.flat().includes(depot))
          .map((depot) => ({ kind: 'pin', day: plan.firstDay + offset, depot }) as const),
      );
      const pinned = withInstruction(network, state, free[below(random, free.length)]);
      const [before, after] = [
        await forecast(state, plan),
        await forecast(pinned, await planAhead(twin, pinned, plan)),
      ];
      changes.push({ ...pairedDifference(after.totals, before.totals), before: before.cost.total });
    }
    const cheaper = changes.filter(({ high }) => high < 0).length;
    printRow(
      name,
      formatNumber(changes.length),
      formatNumber(cheaper),
      formatPercent(mean(changes.map((each) => each.mean / each.before))),
    );
  }
}
