import { type Costs, costsOf, sumCosts } from '../network/costs.js';
import type { Scenario } from '../planning/scenarios.js';
import type { Schedule } from '../planning/schedule.js';
import { estimateOf, mean, pairedDifference } from '../planning/statistics.js';
import type { PlanEstimate } from '../twin/plan.js';
import type { DayRule } from './loads/day-rule.js';
import { valueRule } from './loads/value-rule.js';
import { rollOut } from './rollout.js';
import type { RouteModel } from './routes/route-model.js';
import type { Valuation } from './value/valuation.js';
import type { Premium } from './value/warehouse-prices.js';

/** A schedule with the loading rules and prices that suit it. */
export interface Candidate {
  readonly schedule: Schedule;
  readonly rules: readonly DayRule[];
  readonly premiums: Premium[];
}

/** `schedule` as a candidate. `valuation` must have settled on it. */
export function candidateOf(valuation: Valuation, schedule: Schedule): Candidate {
  const rules = schedule.map((routes, offset) => valueRule(valuation, offset, routes));
  return { schedule, rules, premiums: valuation.prices.premiums };
}

/**
 * The candidate that does best when lived through on common `scenarios`, with the stock at the end valued
 * alike for all. The last one is the search's favourite, and yields only to a clear lead.
 */
export function winnerOf(
  candidates: readonly Candidate[],
  scenarios: readonly Scenario[],
  valuation: Valuation,
  model: RouteModel,
): Candidate {
  const worthOf = valuation.appraiser(model.dayCount);
  const totals = candidates.map(({ schedule, rules }) => {
    const charges = model.chargesFor(schedule);
    return scenarios.map((scenario) => {
      const { costs, stock } = rollOut(valuation.outlook, rules, scenario);
      return sumCosts(costs).total + charges - worthOf(stock);
    });
  });
  const handicapped = totals.map((each) => {
    const excess = pairedDifference(each, totals[totals.length - 1]);
    return excess.mean + 1 * excess.standardError;
  });
  const win = handicapped.lastIndexOf(Math.min(...handicapped));
  return candidates[win];
}

/** The mean of each scenario's `costs`, with a 95% interval for the total. */
export function summarise(costs: readonly Costs[]): Pick<PlanEstimate, 'cost' | 'low' | 'high'> {
  const { low, high } = estimateOf(costs.map(({ total }) => total));
  return { cost: costsOf((kind) => mean(costs.map((each) => each[kind]))), low, high };
}

/** What `rules` cost over the horizon on `scenarios`, which must have had no part in choosing them. */
export function estimateCost(
  { outlook }: Valuation,
  rules: readonly DayRule[],
  scenarios: readonly Scenario[],
): Omit<PlanEstimate, 'candidates' | 'sampleSize'> {
  const daily = scenarios.map(
    (scenario) => rollOut(outlook, rules.slice(0, outlook.horizon), scenario).costs,
  );
  return {
    ...summarise(daily.map(sumCosts)),
    firstDayCost: mean(daily.map(([first]) => first.total)),
    evaluationSize: scenarios.length,
  };
}
