import { meanOf } from '../demand/law.js';
import type { Random } from '../demand/random.js';
import { sampleDemand } from '../demand/sampling.js';
import type { Outlook } from '../network/outlook.js';
import { mean } from './statistics.js';

/** One possible future: units demanded, by day offset from the outlook's first day and then by cell. */
export type Scenario = readonly Float64Array[];

/** Independent scenarios of the outlook's first `days` days. */
export function sampleScenarios(
  outlook: Outlook,
  count: number,
  random: Random,
  days = outlook.horizon,
): Scenario[] {
  const conditions = outlook.days.slice(0, days);
  return Array.from({ length: count }, () => conditions.map(({ demand }) => sampleDemand(demand, random)));
}

/** The scenario in which every cell's demand is its mean, which need not be a whole number. */
export function meanScenario(outlook: Outlook): Scenario {
  return outlook.days.slice(0, outlook.horizon).map(({ demand }) => Float64Array.from(demand, meanOf));
}

export function averageOf(scenarios: readonly Scenario[]): Scenario {
  return scenarios[0].map((demand, offset) =>
    demand.map((_, cell) => mean(scenarios.map((scenario) => scenario[offset][cell]))),
  );
}
