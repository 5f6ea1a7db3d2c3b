import { type Costs, costsOf } from '../network/costs.js';
import type { Outlook } from '../network/outlook.js';
import type { Scenario } from '../planning/scenarios.js';
import { estimateOf, mean } from '../planning/statistics.js';
import type { PlanEstimate } from '../twin/plan.js';
import type { DayRule } from './loads/day-rule.js';
import { Rollout } from './rollout.js';

/** The mean of each scenario's `costs`, with a 95% interval for the total. */
export function summarise(costs: readonly Costs[]): Pick<PlanEstimate, 'cost' | 'low' | 'high'> {
  const { low, high } = estimateOf(costs.map(({ total }) => total));
  return { cost: costsOf((kind) => mean(costs.map((each) => each[kind]))), low, high };
}

/** What `rules` cost over the horizon on `scenarios`, which must have had no part in choosing them. */
export function estimateCost(
  outlook: Outlook,
  rules: readonly DayRule[],
  scenarios: readonly Scenario[],
): Omit<PlanEstimate, 'candidates' | 'sampleSize'> {
  const costsOver = (days: number): Costs[] => {
    const rollout = new Rollout(outlook, rules.slice(0, days));
    return scenarios.map((scenario) => rollout.costsOn(scenario));
  };
  return {
    ...summarise(costsOver(outlook.horizon)),
    firstDayCost: mean(costsOver(1).map(({ total }) => total)),
    evaluationSize: scenarios.length,
  };
}
