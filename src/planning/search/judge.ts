import { type Costs, costsOf, sumCosts } from '../../network/costs.js';
import { allowsTransshipment } from '../../network/variant.js';
import type { ClosingValue } from '../recourse/closing-value.js';
import type { RecourseEstimate } from '../recourse/estimate/recourse-estimate.js';
import { SecondStage } from '../recourse/second-stage.js';
import { K } from './tuning.js';
import type { Snapshot } from '../recourse/warm-start.js';
import type { Scenario } from '../scenarios.js';
import { routingCost, type Schedule } from '../schedule.js';
import { mean } from '../statistics.js';
import { fingerprint } from './fingerprint.js';
import { PairedRace } from './paired-race.js';
import type { SearchSpace } from './search-space.js';
import type { Budget } from './stopping-rule.js';

const MAX_REMEMBERED = 200_000;

/** One scenario's second stage under some schedule. */
interface Outcome {
  readonly snapshot: Snapshot;
  readonly costs: Costs;
  /** The true second-stage objective less its estimate. */
  readonly residual: number;
}

export interface Verdict {
  readonly schedule: Schedule;
  /** What the search minimises: with visit charges, and less the closing stock's value. */
  readonly objective: number;
  /** The mean over the scenarios that were solved. */
  readonly costs: Costs;
}

/**
 * Holds the current schedule and tries others against it by solving the second stage, each scenario from its
 * current solution. Where it cannot afford every scenario, it takes the estimate's mean over many and corrects
 * that by the estimate's error on the first few (a control variate).
 */
export class Judge {
  current!: Verdict;
  solves = 0;
  /** What it has lately taken to solve one scenario. */
  solveWork = 0;
  private readonly secondStage: SecondStage;
  private outcomes: Outcome[] = [];
  private trials: Outcome[] = [];
  private estimatedScenarios = 0;
  private currentPrint = NaN;
  /** Mean second-stage objectives by fingerprint; rough for the schedules that lost their race early. */
  private readonly remembered = new Map<number, number>();
  private recourse = 0;
  private nextScenario = 0;

  constructor(
    private readonly space: SearchSpace,
    private readonly scenarios: readonly Scenario[],
    private readonly budget: Budget,
    closingValue?: ClosingValue,
    private readonly estimate?: RecourseEstimate,
  ) {
    this.secondStage = new SecondStage(space.outlook, closingValue, (work) => {
      budget.add(work);
      return budget.isSpent;
    });
  }

  get sampleSize(): number {
    return this.outcomes.length;
  }

  /** Widens the samples as far as the budget lasts. After the first call, `schedule` must be the current one. */
  setSample(schedule: Schedule, solved: number, estimated: number): void {
    const { secondStage, outcomes, budget } = this;
    this.estimatedScenarios = estimated;
    const estimates = this.estimatesOf(schedule);
    for (let isSolved = true; isSolved && outcomes.length < solved;) {
      const startedAt = budget.work;
      isSolved = secondStage.solve(schedule, this.scenarios[outcomes.length]);
      // An unfinished solve leaves a poor but feasible solution, which is better than having no cost to report.
      if (!isSolved && outcomes.length > 0) break;
      this.solveWork ||= (budget.work - startedAt) / 2;
      outcomes.push(this.outcome(estimates[outcomes.length]));
    }
    this.remembered.clear();
    this.adopt(schedule, mean(estimates) + this.trust() * this.meanResidual());
  }

  /** False if `schedule` costs just what the current one does, or is known not to come below `limit`. */
  isWorthTrying(schedule: Schedule, limit: number): boolean {
    const recourse = this.remembered.get(this.fingerprintOf(schedule));
    if (recourse === undefined) return true;
    const objective = recourse + this.firstStageCost(schedule);
    return objective < limit && Math.abs(objective - this.current.objective) > 1e-9;
  }

  /** Makes `schedule` the current one if its objective is below `limit`. Returns that objective, roughly if not. */
  tryOut(schedule: Schedule, limit: number): number {
    const print = this.fingerprintOf(schedule);
    const firstStage = this.firstStageCost(schedule);
    let recourse = this.remembered.get(print);
    if (print === this.currentPrint) {
      recourse = this.recourse;
    } else if (recourse === undefined || recourse + firstStage < limit) {
      recourse = this.race(schedule, limit - firstStage);
      if (this.remembered.size >= MAX_REMEMBERED) this.remembered.clear();
      this.remembered.set(print, recourse);
      if (recourse + firstStage < limit) [this.outcomes, this.trials] = [this.trials, this.outcomes];
    }
    if (recourse + firstStage < limit) this.adopt(schedule, recourse);
    return recourse + firstStage;
  }

  private race(schedule: Schedule, limit: number): number {
    const { outcomes, trials, secondStage, budget } = this;
    const estimates = this.estimatesOf(schedule);
    const trust = this.trust();
    const expected = mean(estimates) + trust * this.meanResidual();
    const race = new PairedRace(outcomes.length, this.space.outlook.network.partCount);
    for (let done = 0; done < outcomes.length; done++) {
      if (race.isLost(limit - expected + 1e-6)) break;
      const index = (this.nextScenario = (this.nextScenario + 1) % outcomes.length);
      const startedAt = budget.work;
      if (!secondStage.solve(schedule, this.scenarios[index], outcomes[index].snapshot)) return Infinity;
      trials[index] = this.outcome(estimates[index], trials.at(index)?.snapshot);
      this.solves++;
      this.solveWork += 0.05 * (budget.work - startedAt - this.solveWork);
      race.add(trust * (trials[index].residual - outcomes[index].residual));
    }
    return expected + race.meanRise;
  }

  /** The weight of the correction: an error seen in few scenarios of few parts is partly chance. */
  private trust(): number {
    if (this.sampleSize >= this.estimatedScenarios) return 1;
    const seen = this.sampleSize * this.space.outlook.network.partCount;
    return seen / (seen + K.shrinkN);
  }

  private meanResidual(): number {
    return mean(this.outcomes.map(({ residual }) => residual));
  }

  private estimatesOf(schedule: Schedule): number[] {
    this.estimate?.setSchedule(schedule);
    return Array.from(
      { length: this.estimatedScenarios },
      (_, scenario) => this.estimate?.costIn(scenario) ?? 0,
    );
  }

  private outcome(estimate: number, reused?: Snapshot): Outcome {
    const { secondStage } = this;
    const costs = secondStage.costs();
    const residual = costs.total - costs.routing - secondStage.closingValue() - estimate;
    return { snapshot: secondStage.snapshot(reused), costs, residual };
  }

  private adopt(schedule: Schedule, recourse: number): void {
    const sum = sumCosts(this.outcomes.map(({ costs }) => costs));
    const routing = routingCost(this.space.outlook, schedule);
    this.recourse = recourse;
    this.currentPrint = this.fingerprintOf(schedule);
    this.remembered.set(this.currentPrint, recourse);
    this.current = {
      schedule,
      objective: recourse + this.firstStageCost(schedule),
      costs: costsOf((kind) => (kind === 'routing' ? routing : sum[kind] / this.sampleSize)),
    };
  }

  private firstStageCost(schedule: Schedule): number {
    return routingCost(this.space.outlook, schedule) + this.space.chargesOf(schedule);
  }

  private fingerprintOf(schedule: Schedule): number {
    this.budget.add(300 + 5 * this.space.siteCount * this.space.days);
    return fingerprint(schedule, allowsTransshipment(this.space.outlook.variant));
  }
}
