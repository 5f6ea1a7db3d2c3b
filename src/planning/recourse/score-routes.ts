import type { Costs } from '../../network/costs.js';
import type { Outlook } from '../../network/outlook.js';
import type { Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import { SecondStage } from './second-stage.js';

/** Scores `schedule` on one scenario after another: the cost of the best second stage, routing included. */
export function routeScorer(outlook: Outlook, schedule: Schedule): (scenario: Scenario) => Costs {
  const secondStage = new SecondStage(outlook);
  return (scenario) => {
    secondStage.solve(schedule, scenario);
    return secondStage.costs();
  };
}
