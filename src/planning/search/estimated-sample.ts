import type { RecourseEstimate } from '../recourse/estimate/recourse-estimate.js';
import type { Schedule } from '../schedule.js';
import { PairedRace } from './paired-race.js';
import type { Budget } from './stopping-rule.js';

/** The sample takes no more scenarios than lets the budget pay for this many passes over all of them. */
const PASSES = 1000;
/** Scenarios whose cost under the current schedule is worked out in one go, to save switching schedules. */
const BATCH = 4;
/** The window moves on by a scenario after this many races. */
const RACES_A_SLIDE = 4;

/**
 * The estimated second stage of a current schedule, against which others are raced. A race takes only as many
 * scenarios as it needs, from a window that slides through the sample, so that no few scenarios are overfitted.
 */
export class EstimatedSample {
  private current: Schedule = [];
  /** By scenario; NaN until needed. */
  private costs = new Float64Array(1);
  private trialCosts = new Float64Array(1);
  private races = 0;
  private readonly scenarioWork: number;

  /** `typical` is a schedule on which to measure the work of one estimate. */
  constructor(
    private readonly estimate: RecourseEstimate,
    private readonly budget: Budget,
    private readonly partCount: number,
    typical: Schedule,
  ) {
    const startedAt = budget.work;
    this.estimatesOf(typical, 1);
    this.scenarioWork = budget.work - startedAt;
  }

  get size(): number {
    return this.costs.length;
  }

  /** Also takes in more scenarios if the budget now looks larger, as one on a clock does once the code is warm. */
  setCurrent(schedule: Schedule): void {
    const affordable = Math.ceil(this.budget.workLeft / this.scenarioWork / PASSES);
    const size = Math.min(this.estimate.scenarioCount, affordable);
    if (size > this.size) [this.costs, this.trialCosts] = [new Float64Array(size), new Float64Array(size)];
    this.current = schedule;
    this.costs.fill(NaN);
  }

  /** Makes the last challenger, which was `schedule`, the current one. */
  promote(schedule: Schedule): void {
    this.current = schedule;
    [this.costs, this.trialCosts] = [this.trialCosts, this.costs];
  }

  /** The estimates for `schedule` in the first `count` scenarios, which may be more than the sample has. */
  estimatesOf(schedule: Schedule, count: number): number[] {
    this.estimate.setSchedule(schedule);
    return Array.from({ length: count }, (_, scenario) => this.estimate.costIn(scenario));
  }

  /** The mean rise from the current schedule: to within about `precision`, or less if it is clearly above `limit`. */
  riseTo(challenger: Schedule, limit: number, precision: number): number {
    const { estimate, costs, trialCosts, size } = this;
    const race = new PairedRace(size, this.partCount);
    const first = Math.floor(this.races++ / RACES_A_SLIDE);
    trialCosts.fill(NaN);
    estimate.setSchedule(challenger);
    for (let done = 0; done < size && !race.isLost(limit) && !race.isSettled(limit, precision); done++) {
      const scenario = (first + done) % size;
      if (Number.isNaN(costs[scenario])) {
        this.fillFrom(scenario);
        estimate.setSchedule(challenger);
      }
      trialCosts[scenario] = estimate.costIn(scenario);
      race.add(trialCosts[scenario] - costs[scenario]);
    }
    return race.meanRise;
  }

  private fillFrom(first: number): void {
    this.estimate.setSchedule(this.current);
    for (let scenario = first; scenario < Math.min(this.size, first + BATCH); scenario++) {
      if (Number.isNaN(this.costs[scenario])) this.costs[scenario] = this.estimate.costIn(scenario);
    }
  }
}
