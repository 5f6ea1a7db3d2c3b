import { type Costs, costsOf, sumCosts } from '../../network/costs.js';
import { allowsTransshipment } from '../../network/variant.js';
import type { ClosingValue } from '../recourse/closing-value.js';
import { SecondStage } from '../recourse/second-stage.js';
import type { Snapshot } from '../recourse/warm-start.js';
import type { Scenario } from '../scenarios.js';
import { routingCost, type Schedule } from '../schedule.js';
import { mean } from '../statistics.js';
import type { EstimatedSample } from './estimated-sample.js';
import { fingerprint } from './fingerprint.js';
import { PairedRace } from './paired-race.js';
import type { SearchSpace } from './search-space.js';
import type { Budget } from './stopping-rule.js';

const MAX_REMEMBERED = 200_000;
/** The judge affords about this many full trials for each history of a part that a depot has in its sample. */
const TRIALS_A_HISTORY = 2;
/** With this many histories of a part in the sample, half of the estimate's error is believed. */
const HALF_TRUST_HISTORIES = 30;
/** Objectives this close are equal but for rounding. */
const TIE = 1e-9;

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

interface JudgeOptions {
  readonly sample?: EstimatedSample;
  readonly closingValue?: ClosingValue;
  readonly onImprove?: (meanTotal: number) => void;
}

/**
 * Holds the current schedule and the best, and tries others by solving the second stage, each scenario from its
 * current solution. Where it cannot afford every scenario, it takes the estimate's mean over many and corrects
 * that by the estimate's error on the first few (a control variate).
 */
export class Judge {
  current!: Verdict;
  best!: Verdict;
  solves = 0;
  /** What it has lately taken to solve one scenario. */
  solveWork = 0;
  private readonly secondStage: SecondStage;
  private outcomes: Outcome[] = [];
  private trials: Outcome[] = [];
  /** Scenarios in the estimate's mean. */
  private estimated = 0;
  private currentPrint = NaN;
  /** The current schedule's mean second-stage objective, and those of others by fingerprint. */
  private recourse = 0;
  private readonly remembered = new Map<number, number>();
  private nextScenario = 0;

  constructor(
    private readonly space: SearchSpace,
    private readonly scenarios: readonly Scenario[],
    private readonly budget: Budget,
    first: Schedule,
    private readonly options: JudgeOptions,
  ) {
    const spend = (work: number): boolean => {
      budget.add(work);
      return budget.isSpent;
    };
    this.secondStage = new SecondStage(space.outlook, { closingValue: options.closingValue, spend });
    this.solveUpTo(1, first);
  }

  get sampleSize(): number {
    return this.outcomes.length;
  }

  /** Solves more scenarios if the budget allows. Their number and that of trials grow alike. */
  widenSample(): void {
    const solves = this.budget.workLeft / this.solveWork;
    const balanced = Math.round(Math.sqrt(solves / TRIALS_A_HISTORY / this.space.outlook.network.partCount));
    const { length } = this.scenarios;
    const size = Math.max(this.sampleSize, 2 * balanced < length ? balanced : length);
    // Every objective changes with the samples, so they only grow by leaps.
    const leaps = (from: number, to: number): boolean => to > from && (to >= 1.5 * from || to === length);
    if (!leaps(this.sampleSize, size) && !leaps(this.estimated, this.options.sample?.size ?? 0)) return;
    this.backToBest();
    if (!this.budget.isSpent) this.solveUpTo(size, this.best.schedule);
  }

  backToBest(): void {
    if (this.current.schedule !== this.best.schedule) this.tryOut(this.best.schedule, Infinity);
  }

  /** False if `schedule` costs just what the current one does, or is known not to come below `limit`. */
  isWorthTrying(schedule: Schedule, limit: number): boolean {
    const recourse = this.remembered.get(this.fingerprintOf(schedule));
    if (recourse === undefined) return true;
    const objective = recourse + this.firstStageCost(schedule);
    return objective < limit && Math.abs(objective - this.current.objective) > TIE;
  }

  /** Makes `schedule` the current one, and returns true, if its objective is below `limit`. */
  tryOut(schedule: Schedule, limit: number): boolean {
    const print = this.fingerprintOf(schedule);
    const recourseLimit = limit - this.firstStageCost(schedule) - TIE;
    let recourse = print === this.currentPrint ? this.recourse : (this.remembered.get(print) ?? -Infinity);
    if (recourse >= recourseLimit) return false;
    if (print !== this.currentPrint) {
      recourse = this.race(schedule, recourseLimit);
      if (this.remembered.size >= MAX_REMEMBERED) this.remembered.clear();
      this.remembered.set(print, recourse);
      if (recourse >= recourseLimit) return false;
      [this.outcomes, this.trials] = [this.trials, this.outcomes];
    }
    this.adopt(schedule, recourse);
    if (this.current.objective < this.best.objective - TIE) this.crown();
    return true;
  }

  /** `schedule` is the first one, or else both the current one and the best. */
  private solveUpTo(size: number, schedule: Schedule): void {
    const { secondStage, outcomes, budget } = this;
    this.estimated = Math.max(size, this.options.sample?.size ?? 0);
    const estimates = this.estimatesOf(schedule);
    for (let isSolved = true; isSolved && outcomes.length < size;) {
      const startedAt = budget.work;
      isSolved = secondStage.solve(schedule, this.scenarios[outcomes.length]);
      // An unfinished solve leaves a poor but feasible solution, which is better than having no cost to report.
      if (isSolved || outcomes.length === 0) outcomes.push(this.outcome(estimates[outcomes.length]));
      this.solveWork ||= (budget.work - startedAt) / 2;
    }
    this.remembered.clear();
    this.adopt(schedule, mean(estimates) + this.trust() * this.meanResidual());
    this.crown();
  }

  /** The mean second-stage objective of `schedule`; only roughly, once it is clearly above `limit`. */
  private race(schedule: Schedule, limit: number): number {
    const { outcomes, trials, secondStage, budget } = this;
    const estimates = this.estimatesOf(schedule);
    const trust = this.trust();
    const expected = mean(estimates) + trust * this.meanResidual();
    const race = new PairedRace(outcomes.length, this.space.outlook.network.partCount);
    for (let done = 0; done < outcomes.length && !race.isLost(limit - expected + 1e-6); done++) {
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
    if (this.sampleSize >= this.estimated) return 1;
    const seen = this.sampleSize * this.space.outlook.network.partCount;
    return seen / (seen + HALF_TRUST_HISTORIES);
  }

  private meanResidual(): number {
    return mean(this.outcomes.map(({ residual }) => residual));
  }

  private estimatesOf(schedule: Schedule): number[] {
    return this.options.sample?.estimatesOf(schedule, this.estimated) ?? [0];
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

  private crown(): void {
    this.best = this.current;
    if (this.sampleSize === this.scenarios.length) this.options.onImprove?.(this.best.costs.total);
  }

  private firstStageCost(schedule: Schedule): number {
    return routingCost(this.space.outlook, schedule) + this.space.chargesOf(schedule);
  }

  private fingerprintOf(schedule: Schedule): number {
    this.budget.add(300 + 5 * this.space.siteCount * this.space.days);
    return fingerprint(schedule, allowsTransshipment(this.space.outlook.variant));
  }
}
