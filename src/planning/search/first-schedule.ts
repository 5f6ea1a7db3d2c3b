import { allowsTransshipment } from '../../network/variant.js';
import type { ClosingValue } from '../recourse/closing-value.js';
import { OwnStock } from '../recourse/estimate/own-stock.js';
import { RecourseEstimate } from '../recourse/estimate/recourse-estimate.js';
import { rulesByWantedPart } from '../recourse/families.js';
import type { Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import type { Draft } from './draft.js';
import { EstimateGuide } from './estimate-guide.js';
import { EstimatedSample } from './estimated-sample.js';
import type { Guide } from './guide.js';
import { IntervalGuide } from './intervals/interval-guide.js';
import { IntervalTable } from './intervals/interval-table.js';

/** The interval table takes scenarios until each depot has this many histories of a part. */
const PART_HISTORIES = 100;
/** Shares of the budget: for the first routes, and for annealing them where the table is nearly right. */
const CONSTRUCTION_SHARE = 0.05;
const AMPLE_SHARE = 0.3;

export interface Beginning {
  readonly schedule: Schedule;
  readonly guide: Guide;
  /** Absent where the interval table is guide enough. */
  readonly sample?: EstimatedSample;
}

/** Picks the guide that suits the data and, unless the search was given a start, builds a first schedule. */
export function begin(
  draft: Draft,
  scenarios: readonly Scenario[],
  hasStart: boolean,
  closingValue?: ClosingValue,
): Beginning {
  const { space, budget } = draft;
  const { outlook } = space;
  const intervalGuide = (): IntervalGuide => {
    const few = scenarios.slice(0, Math.ceil(PART_HISTORIES / outlook.network.partCount));
    budget.add(25_000 + 3 * few.length * outlook.stock.length * outlook.horizon ** 2);
    return new IntervalGuide(draft, new IntervalTable(outlook, few, closingValue));
  };
  const isAmple = scenarios.length === 1 && hasPlenty(draft, scenarios[0]);
  if (isAmple && !allowsTransshipment(outlook.variant) && rulesByWantedPart(outlook).flat().length === 0) {
    const guide = intervalGuide();
    return {
      guide,
      schedule: hasStart ? space.start : guide.construct(CONSTRUCTION_SHARE * budget.workLeft),
    };
  }

  let schedule = space.start;
  if (!hasStart) {
    const intervals = intervalGuide();
    schedule = intervals.construct(CONSTRUCTION_SHARE * budget.workLeft);
    const until = budget.spent + (isAmple ? AMPLE_SHARE : 0);
    while (budget.spent < Math.min(1, until) && !intervals.isAtLongest)
      schedule = intervals.explore(schedule, until);
  }
  const estimate = new RecourseEstimate(outlook, scenarios, (work) => budget.add(work), closingValue);
  const sample = new EstimatedSample(estimate, budget, outlook.network.partCount, schedule);
  const guide = new EstimateGuide(draft, sample);
  return { guide, sample, schedule: hasStart ? schedule : guide.outline(schedule) };
}

/** Whether the warehouse always has what the depots have lacked so far. */
function hasPlenty({ space }: Draft, scenario: Scenario): boolean {
  const { outlook } = space;
  const own = new OwnStock(outlook, scenario);
  return outlook.network.parts.every((_, part) => {
    let received = outlook.stock[part];
    return outlook.days.slice(0, outlook.horizon).every(({ supply }, day) => {
      received += supply[part];
      return (
        space.depots.reduce((units, depot) => units + own.unmet[own.indexOf(depot, day + 1) + part], 0) <=
        received
      );
    });
  });
}
