import type { Costs } from '../../network/costs.js';
import type { Outlook } from '../../network/outlook.js';
import type { Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import { SecondStage } from './second-stage.js';

/** The last rounds of pivots take up to half the time, and together save a few thousandths of the cost at most. */
const NEGLIGIBLE = { exact: 0, quick: 0.0005 };

type Precision = keyof typeof NEGLIGIBLE;

/**
 * Scores `schedule` on one scenario after another: the cost of the best second stage, routing included.
 * A `quick` score is that of feasible flows which are nearly the best.
 */
export function routeScorer(
  outlook: Outlook,
  schedule: Schedule,
  precision: Precision = 'exact',
): (scenario: Scenario) => Costs {
  const secondStage = new SecondStage(outlook, { negligible: NEGLIGIBLE[precision] });
  return (scenario) => {
    secondStage.solve(schedule, scenario);
    return secondStage.costs();
  };
}
