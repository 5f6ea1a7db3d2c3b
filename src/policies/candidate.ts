import type { Schedule } from '../planning/schedule.js';
import type { DayRule } from './loads/day-rule.js';
import { valueRule } from './loads/value-rule.js';
import type { Valuation } from './value/valuation.js';
import type { Premium } from './value/warehouse-prices.js';

/** A schedule with the loading rules and prices that suit it. */
export interface Candidate {
  readonly schedule: Schedule;
  readonly rules: readonly DayRule[];
  readonly premiums: readonly Premium[];
}

/** The schedule that `valuation` last settled on. */
export function candidateOf(valuation: Valuation): Candidate {
  const { schedule, prices } = valuation;
  const rules = schedule.map((routes, offset) => valueRule(valuation, offset, routes));
  return { schedule, rules, premiums: prices.premiums };
}
