import type { Outlook } from '../../network/outlook.js';
import { allowsTransshipment } from '../../network/variant.js';
import { RecourseEstimate } from '../recourse/estimate/recourse-estimate.js';
import { rulesByWantedPart } from '../recourse/families.js';
import { K } from './tuning.js';
import type { Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import { acceptedRise } from './chance.js';
import { Draft } from './draft.js';
import { EstimateGuide, STATS } from './estimate-guide.js';
import { EstimatedSample } from './estimated-sample.js';
import type { Guide } from './guide.js';
import { IntervalGuide } from './intervals/interval-guide.js';
import { IntervalTable } from './intervals/interval-table.js';
import { Judge, type Verdict } from './judge.js';
import type { SearchOptions } from './search-routes.js';
import { SearchSpace } from './search-space.js';
import { Budget } from './stopping-rule.js';

export class RouteSearch {
  readonly budget: Budget;
  readonly space: SearchSpace;
  readonly draft: Draft;
  readonly judge: Judge;
  best: Verdict;
  private readonly guide: Guide;
  private readonly estimateGuide?: EstimateGuide;
  private estimateWork = 0;
  private estimated = 1;
  private error: number;
  stats: Record<string, number[]> = K.moveStats ? STATS : {};

  constructor(
    private readonly outlook: Outlook,
    private readonly scenarios: readonly Scenario[],
    private readonly options: SearchOptions,
  ) {
    const { random, stop, start, closingValue, visitCharge } = options;
    const budget = (this.budget = new Budget(stop));
    const space = (this.space = new SearchSpace(outlook, start, visitCharge));
    this.draft = new Draft(space, random, budget);
    const sample = scenarios.slice(0, Math.ceil(100 / outlook.network.partCount));
    const intervals = new IntervalGuide(this.draft, new IntervalTable(outlook, sample, closingValue));
    budget.add(25_000 + 3 * sample.length * outlook.stock.length * outlook.horizon ** 2);
    const isPlain =
      scenarios.length === 1 &&
      !allowsTransshipment(outlook.variant) &&
      rulesByWantedPart(outlook).flat().length === 0;
    let first = start
      ? space.start
      : intervals.construct(Math.min(K.a0 * space.depotCount * space.days, 0.05 * budget.workLeft));
    let estimate: RecourseEstimate | undefined;
    this.guide = intervals;
    if (!isPlain) {
      estimate = new RecourseEstimate(outlook, scenarios, (work) => budget.add(work), closingValue);
      const before = budget.work;
      estimate.setSchedule(first);
      estimate.costIn(0);
      this.estimateWork = budget.work - before;
      this.estimated = Math.max(1, Math.min(scenarios.length, Math.ceil(budget.workLeft / this.estimateWork / K.bEvals)));
      this.guide = this.estimateGuide = new EstimateGuide(this.draft, new EstimatedSample(estimate, this.estimated, outlook.network.partCount));
      if (!start) first = this.estimateGuide.outline(first, K.outline * budget.workLeft);
    }
    this.judge = new Judge(space, scenarios, budget, closingValue, estimate);
    this.judge.setSample(first, 1, this.estimated);
    this.best = this.judge.current;
    this.error = this.space.legCost * 0.3;
    this.report();
  }

  run(): void {
    const { budget, judge, guide } = this;
    this.fitSample();
    while (budget.spent < K.explore) {
      const startedAt = budget.work;
      this.stat('explore', () => {
        const found = guide.explore(
          this.best.schedule,
          (budget.workLeft * (K.explore - budget.spent)) / (1 - budget.spent),
        );
        const o = this.best.objective;
        const v = found && this.tryOut(found, this.best.objective + K.margin * this.best.costs.routing);
        if (K.log)
          console.log(
            '   ->',
            v && (v - o).toFixed(1),
            this.best.objective.toFixed(1),
            budget.spent.toFixed(2),
            judge.sampleSize,
            this.estimated,
          );
      });
      const work = K.between * (budget.work - startedAt);
      if (work > K.betweenMin * judge.solveWork * judge.sampleSize)
        this.stat('between', () => this.refine(work));
      this.fitSample();
    }
    this.stat('final', () => {
      this.backToBest();
      while (!budget.isSpent) this.refine(budget.workLeft);
    });
  }

  private stat(name: string, act: () => void): void {
    const [w, b, n] = [this.budget.work, this.best.objective, this.judge.solves];
    act();
    const s = (this.stats[name] ??= [0, 0, 0, 0, 0]);
    s[0]++;
    s[1] += (this.budget.work - w) / 1e6;
    s[2] += this.judge.solves - n;
    s[3] += b - this.best.objective;
    s[4] += +(b > this.best.objective);
  }

  private affordable(scenarioWork: number, factor: number): number {
    const evaluations = this.budget.workLeft / scenarioWork;
    const size = Math.round(Math.sqrt((factor * evaluations) / this.outlook.network.partCount));
    return Math.max(1, Math.min(this.scenarios.length, size));
  }

  private fitSample(): void {
    const { judge, estimateGuide, scenarios } = this;
    if (!estimateGuide) return;
    const solved = Math.max(judge.sampleSize, this.affordable(judge.solveWork, K.sample));
    if (solved === judge.sampleSize || (solved < 1.5 * judge.sampleSize && solved < scenarios.length)) return;
    this.backToBest();
    judge.setSample(this.best.schedule, solved, Math.max(solved, this.estimated));
    this.best = judge.current;
    this.report();
  }

  private report(): void {
    if (this.judge.sampleSize === this.scenarios.length) this.options.onImprove?.(this.best.costs.total);
  }

  private tryOut(schedule: Schedule, limit: number): number {
    const objective = this.judge.tryOut(schedule, limit - 1e-9);
    if (this.judge.current.objective < this.best.objective - 1e-9) {
      this.best = this.judge.current;
      this.report();
    }
    return objective;
  }

  private backToBest(): void {
    if (this.judge.current !== this.best) this.judge.tryOut(this.best.schedule, Infinity);
  }

  private refine(work: number): void {
    const { budget, space, judge, draft, guide } = this;
    const { random } = draft;
    const startedAt = budget.work;
    const evaluations = work / (judge.solveWork * judge.sampleSize);
    const heat =
      space.legCost * K.heat * Math.min(1, evaluations / (K.heatN * space.depotCount * space.days));
    guide.load(judge.current.schedule);
    for (let done = 0; done < 1 && !budget.isSpent; done = (budget.work - startedAt) / work) {
      const { objective } = judge.current;
      const limit = acceptedRise(random, heat * (1 - done) ** 2);
      const hope = limit + acceptedRise(random, K.noise * this.error);
      const estimate = guide.propose(hope);
      const schedule =
        estimate < hope &&
        judge.isWorthTrying(draft.tours.view(), objective + limit) &&
        draft.tours.schedule();
      if (schedule) {
        const rise = this.tryOut(schedule, objective + limit) - objective;
        this.error += 0.1 * (Math.min(Math.abs(rise - estimate), space.legCost) - this.error);
      }
      if (judge.current.schedule === schedule) guide.keep();
      else draft.undo();
    }
  }
}
