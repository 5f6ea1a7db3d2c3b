import { type Costs, costsOf, sumCosts } from '../../network/costs.js';
import type { Outlook } from '../../network/outlook.js';
import { allowsTransshipment } from '../../network/variant.js';
import type { ClosingValue } from '../recourse/closing-value.js';
import { SecondStage } from '../recourse/second-stage.js';
import { K } from '../recourse/simplex.js';
import { StockPrices } from '../recourse/stock-prices.js';
import { Snapshot } from '../recourse/warm-start.js';
import type { Scenario } from '../scenarios.js';
import { routingCost, type Schedule } from '../schedule.js';
import { fingerprint } from './fingerprint.js';
import type { Budget } from './stopping-rule.js';

const MAX_REMEMBERED = 200_000;

/** One scenario's second stage under some schedule. */
interface Outcome {
  readonly snapshot: Snapshot;
  readonly prices: StockPrices;
  costs: Costs;
  /** Without routing, and less the closing stock's value. */
  objective: number;
}

/** A schedule and its true costs on the judge's sample. */
export interface Verdict {
  readonly schedule: Schedule;
  /** What the search minimises: with visit charges, and less the closing stock's value. */
  readonly objective: number;
  readonly costs: Costs;
}

/**
 * Holds the current schedule and tries others against it at their true cost, on the first scenarios of a
 * sample. Each scenario is solved from its current solution, and a clear loser is dropped after a few.
 */
export class Judge {
  readonly secondStage: SecondStage;
  current: Verdict;
  /** Scenarios solved from a nearby solution, and the work that took. */
  solves = 0;
  solveWork = 0;
  private outcomes: Outcome[] = [];
  private trials: Outcome[] = [];
  private recourse = 0;
  private currentPrint = NaN;
  /** Mean second-stage objectives by fingerprint; estimates for the schedules that were dropped early. */
  private readonly remembered = new Map<number, number>();
  private nextScenario = 0;

  constructor(
    private readonly outlook: Outlook,
    private readonly scenarios: readonly Scenario[],
    private readonly budget: Budget,
    first: Schedule,
    closingValue?: ClosingValue,
    private readonly visitCharge?: Float64Array,
  ) {
    this.secondStage = new SecondStage(outlook, closingValue, (work) => {
      budget.add(work);
      return budget.isSpent;
    });
    this.current = { schedule: first, objective: Infinity, costs: costsOf(() => 0) };
  }

  get sampleSize(): number {
    return this.outcomes.length;
  }

  pricesOf(scenario: number): StockPrices {
    return this.outcomes[scenario].prices;
  }

  /** Scores the current schedule on further scenarios, as far as the budget lasts. */
  widenSample(size: number): void {
    const { schedule } = this.current;
    while (this.outcomes.length < size) {
      const outcome = this.newOutcome();
      const isSolved = this.secondStage.solve(schedule, this.scenarios[this.outcomes.length]);
      if (!isSolved && this.outcomes.length > 0) break;
      this.record(outcome);
      this.outcomes.push(outcome);
      this.trials.push(this.newOutcome());
      if (!isSolved) break;
    }
    this.remembered.clear();
    this.adopt(schedule);
  }

  /** The objective that `schedule` had when it, or one with the same second stage, was last tried. */
  recall(schedule: Schedule): number | undefined {
    const recourse = this.remembered.get(this.fingerprintOf(schedule));
    return recourse === undefined ? undefined : recourse + this.firstStageCost(schedule);
  }

  /** Makes `schedule` the current one if its objective is below `limit`. Returns that objective, or an estimate. */
  tryOut(schedule: Schedule, limit: number): number {
    const print = this.fingerprintOf(schedule);
    const firstStage = this.firstStageCost(schedule);
    const known = this.remembered.get(print);
    if (known !== undefined && known + firstStage >= limit) return known + firstStage;
    if (print !== this.currentPrint) {
      const recourse = this.race(schedule, limit - firstStage);
      if (this.remembered.size >= MAX_REMEMBERED) this.remembered.clear();
      this.remembered.set(print, recourse);
      if (recourse + firstStage >= limit) return recourse + firstStage;
      [this.outcomes, this.trials] = [this.trials, this.outcomes];
    } else if (this.recourse + firstStage >= limit) {
      return this.recourse + firstStage;
    }
    this.adopt(schedule);
    return this.current.objective;
  }

  /** The mean second-stage objective of `schedule`; once that is clearly above `limit`, an estimate of it. */
  private race(schedule: Schedule, limit: number): number {
    const { outcomes, trials, secondStage, budget } = this;
    const count = outcomes.length;
    const fewest = Math.max(2, Math.ceil(K.fewest / this.outlook.network.partCount));
    let [sum, squares] = [0, 0];
    for (let done = 1; done <= count; done++) {
      const index = this.nextScenario++ % count;
      const workBefore = budget.work;
      if (!secondStage.solve(schedule, this.scenarios[index], outcomes[index].snapshot)) return Infinity;
      this.record(trials[index]);
      this.solves++;
      this.solveWork += budget.work - workBefore;
      const rise = trials[index].objective - outcomes[index].objective;
      sum += rise;
      squares += rise ** 2;
      if (done < fewest || done === count) continue;
      const variance = Math.max(0, squares - sum ** 2 / done) / (done - 1);
      const doubt = K.z * (1 + 3 / done) * Math.sqrt((variance / done) * (1 - done / count));
      if (this.recourse + sum / done - doubt > limit) return this.recourse + sum / done;
    }
    return this.recourse + sum / count;
  }

  private adopt(schedule: Schedule): void {
    const { outcomes } = this;
    const sum = sumCosts(outcomes.map(({ costs }) => costs));
    const routing = routingCost(this.outlook, schedule);
    this.recourse = outcomes.reduce((total, { objective }) => total + objective, 0) / outcomes.length;
    this.currentPrint = this.fingerprintOf(schedule);
    this.remembered.set(this.currentPrint, this.recourse);
    this.current = {
      schedule,
      objective: this.recourse + this.firstStageCost(schedule),
      costs: costsOf((kind) => (kind === 'routing' ? routing : sum[kind] / outcomes.length)),
    };
  }

  private record(outcome: Outcome): void {
    const { secondStage } = this;
    secondStage.save(outcome.snapshot, outcome.prices);
    outcome.costs = secondStage.costs();
    outcome.objective = outcome.costs.total - outcome.costs.routing - secondStage.closingValue();
  }

  private newOutcome(): Outcome {
    const snapshot = new Snapshot(this.secondStage.flows.keyCount);
    return { snapshot, prices: new StockPrices(this.outlook), costs: this.current.costs, objective: 0 };
  }

  private firstStageCost(schedule: Schedule): number {
    const { visitCharge, outlook } = this;
    let cost = routingCost(outlook, schedule);
    if (!visitCharge) return cost;
    schedule.forEach((routes, day) => {
      for (const depot of routes.flat()) cost += visitCharge[day * outlook.network.siteCount + depot];
    });
    return cost;
  }

  private fingerprintOf(schedule: Schedule): number {
    this.budget.add(500 + 10 * this.outlook.network.siteCount * this.outlook.horizon);
    return fingerprint(schedule, allowsTransshipment(this.outlook.variant));
  }
}
