import type { Outlook } from '../../network/outlook.js';
import { allowsTransshipment } from '../../network/variant.js';
import { K } from '../recourse/simplex.js';
import type { Scenario } from '../scenarios.js';
import type { Schedule } from '../schedule.js';
import { anneal } from './anneal.js';
import { acceptedRise, logUniform, pick } from './chance.js';
import { Draft } from './draft.js';
import { Judge, type Verdict } from './judge.js';
import { ModelBuilder } from './model-builder.js';
import * as moves from './route-moves.js';
import { RuinAndRecreate } from './ruin-and-recreate.js';
import type { SearchOptions } from './search-routes.js';
import { SearchSpace } from './search-space.js';
import { Budget } from './stopping-rule.js';

const SMALL = [
  moves.addVisit,
  moves.addVisit,
  moves.dropVisit,
  moves.shiftVisit,
  moves.shiftVisit,
  moves.swapVisits,
  moves.moveStops,
  moves.joinVisits,
  moves.splitOrMerge,
  moves.moveRoute,
];
const ORDER = [
  moves.reverseRoute,
  moves.reverseRoute,
  moves.rotateRoute,
  moves.moveStops,
  moves.moveStops,
  moves.joinVisits,
  moves.joinVisits,
];
const KICKS = [
  moves.swapDays,
  moves.swapDays,
  moves.swapDays,
  moves.repeatDay,
  moves.repeatDay,
  moves.closeDay,
  moves.moveRoute,
];

export class RouteSearch {
  readonly budget: Budget;
  readonly space: SearchSpace;
  readonly draft: Draft;
  readonly judge: Judge;
  best: Verdict;
  private readonly builder: ModelBuilder;
  private readonly ruin: RuinAndRecreate;
  private modelledAt?: Verdict;
  private modelledWork = 0;
  private coldWork = 0;
  private annealWork: number;
  private error = 0;
  stats: Record<string, number[]> = {};

  constructor(
    private readonly outlook: Outlook,
    private readonly scenarios: readonly Scenario[],
    private readonly options: SearchOptions,
  ) {
    const { random, stop, start, closingValue, visitCharge } = options;
    this.budget = new Budget(stop);
    this.space = new SearchSpace(outlook, start);
    this.draft = new Draft(this.space, random, this.budget);
    this.ruin = new RuinAndRecreate(this.draft);
    this.builder = new ModelBuilder(outlook, scenarios, this.budget, closingValue);
    this.annealWork = K.a0 * this.space.depotCount * this.space.days;
    const first = start ? this.space.start : this.construct();
    this.judge = new Judge(outlook, scenarios, this.budget, first, closingValue, visitCharge);
    const before = this.budget.work;
    this.judge.widenSample(1);
    this.coldWork = this.budget.work - before;
    this.best = this.judge.current;
    this.error = this.space.legCost * 0.3;
  }

  run(): void {
    const { budget } = this;
    this.fitSample();
    this.stat('settle', () => this.settle());
    while (budget.spent < K.explore) {
      this.explore();
      this.backToBest();
      this.fitSample();
    }
    this.refine();
  }

  private stat(name: string, act: () => void): [number, number] {
    const [w, o, b, n] = [
      this.budget.work,
      this.judge.current.objective,
      this.best.objective,
      this.judge.solves,
    ];
    act();
    const s = (this.stats[name] ??= [0, 0, 0, 0, 0]);
    s[0]++;
    s[1] += (this.budget.work - w) / 1e6;
    s[2] += this.judge.solves - n;
    s[3] += b - this.best.objective;
    s[4] += +(b > this.best.objective);
    return [this.budget.work - w, o - this.judge.current.objective];
  }

  private construct(): Schedule {
    const { draft, budget, space } = this;
    draft.model.setTable(this.builder.build());
    this.setTerms(0, 0.5);
    draft.load(space.start);
    this.ruin.rebuild();
    if (draft.model.cost(draft.tours) < Infinity) draft.keep();
    else draft.undo();
    return anneal(draft, { work: Math.min(this.annealWork, 0.1 * budget.workLeft), from: K.hot, to: K.cold })
      .schedule;
  }

  private get solveWork(): number {
    const { judge } = this;
    return (judge.solveWork + this.coldWork / 2) / (judge.solves + 1);
  }

  private fitSample(): void {
    const { judge, budget } = this;
    const solves = budget.workLeft / this.solveWork;
    const size = Math.min(
      this.scenarios.length,
      Math.round(Math.sqrt((K.sample * solves) / this.outlook.network.partCount)),
    );
    if (size <= judge.sampleSize || (size < 1.5 * judge.sampleSize && size < this.scenarios.length)) return;
    judge.widenSample(size);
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

  private setTerms(inertia: number, penaltyShare: number): void {
    const { model } = this.draft;
    const { siteCount } = this.space;
    model.overloadPenalty = penaltyShare * model.table.roomValue;
    if (this.options.visitCharge)
      model.visitBias.set(this.options.visitCharge.subarray(0, model.visitBias.length));
    else model.visitBias.fill(0);
    if (inertia === 0) return;
    for (let visit = 0; visit < model.visitBias.length; visit++) model.visitBias[visit] += inertia;
    this.judge.current.schedule.forEach((routes, day) => {
      for (const depot of routes.flat()) model.visitBias[day * siteCount + depot] -= 2 * inertia;
    });
  }

  private remodel(): void {
    if (this.modelledAt === this.judge.current) return;
    this.draft.model.setTable(this.builder.build(this.judge));
    this.modelledAt = this.judge.current;
    this.modelledWork = this.budget.work;
  }

  private prepare(inertia: number): void {
    this.remodel();
    this.setTerms(inertia, logUniform(this.draft.random, K.pl, K.ph));
    this.draft.load(this.judge.current.schedule);
  }

  private get shortWork(): number {
    const { space } = this;
    return Math.min(K.a0 * space.depotCount * space.days, K.short * this.solveWork * this.judge.sampleSize);
  }

  private replan(): void {
    const { draft, judge } = this;
    this.prepare(draft.random() < 0.3 ? 0 : this.space.legCost * logUniform(draft.random, 0.01, 0.4));
    const { schedule } = anneal(draft, { work: this.shortWork, from: K.cool, to: K.cold });
    this.tryOut(schedule, judge.current.objective);
  }

  /** Tries each long route the other way round. */
  private orient(since?: Schedule): void {
    const { judge, space, outlook } = this;
    if (!allowsTransshipment(outlook.variant)) return;
    judge.current.schedule.forEach((routes, day) =>
      routes.forEach((route, vehicle) => {
        const slot = day * space.slotsPerDay + vehicle;
        const reversed = route.toReversed();
        if (route.length < 2 || !space.isFree(slot) || space.isTooLong(space.kmOf(slot, reversed))) return;
        if (since?.[day].some((old) => old[0] === route[0] && old.at(-1) === route.at(-1))) return;
        const { schedule, objective } = judge.current;
        this.tryOut(schedule.with(day, schedule[day].with(vehicle, reversed)), objective);
      }),
    );
  }

  private settle(since?: Schedule): void {
    this.replan();
    if (this.judge.current.objective < this.best.objective + K.margin2 * this.best.costs.total)
      this.orient(since);
  }

  private explore(): void {
    const { draft, judge, budget, space } = this;
    const { random } = draft;
    const since = judge.current;
    const limit = since.objective + K.margin * since.costs.total;
    this.prepare(0);
    const before = draft.model.cost(draft.tours);
    const share = ((this.stats.hot?.[1] ?? 0) * 1e6) / budget.work;
    if (
      random() < K.pHot ||
      this.annealWork > 4 * this.shortWork + 4 * K.a0 * space.depotCount * space.days
    ) {
      this.stat('hot', () => {
        const room = (budget.workLeft * (K.explore - budget.spent)) / (1 - budget.spent);
        const work = room < 2.5 * this.annealWork ? room : this.annealWork;
        draft.edit([]);
        const found = anneal(
          draft,
          { work, from: K.hot * logUniform(random, K.hotLow, 1), to: K.cold },
          true,
        );
        const objective = this.tryOut(found.schedule, limit);
        const promised = before - found.cost;
        const misled = promised - (since.objective - objective) > K.trust * since.costs.total;
        if (K.log)
          console.log(
            'hot',
            (work / 1e6) | 0,
            promised.toFixed(1),
            (since.objective - objective).toFixed(1),
            objective.toFixed(1),
            show(found.schedule),
          );
        const base = K.a0 * space.depotCount * space.days;
        this.annealWork = misled
          ? Math.max(base, this.annealWork / K.grow)
          : Math.min(K.cap * base * space.depotCount, this.annealWork * K.grow);
        if (judge.current !== since) this.settle(since.schedule);
      });
    } else {
      this.stat('kick', () => {
        const edits = pick(random, KICKS)(draft);
        if (edits.length === 0 || !draft.edit(edits) || draft.model.cost(draft.tours) === Infinity)
          return draft.undo();
        draft.keep();
        const found = anneal(draft, { work: this.shortWork, from: K.cool, to: K.cold });
        if (found.cost > before + K.margin * since.costs.total) return;
        const objective = this.tryOut(found.schedule, limit);
        if (K.log)
          console.log(
            'kick',
            (before - found.cost).toFixed(1),
            (since.objective - objective).toFixed(1),
            objective.toFixed(1),
            show(found.schedule),
          );
        if (judge.current !== since) this.settle(since.schedule);
      });
    }
    if (K.log)
      console.log(
        '   ->',
        judge.current.objective.toFixed(1),
        this.best.objective.toFixed(1),
        budget.spent.toFixed(2),
        judge.sampleSize,
      );
  }

  private refine(): void {
    const { budget, space, judge, draft } = this;
    const startedAt = budget.spent;
    const evaluations = budget.workLeft / (this.solveWork * judge.sampleSize);
    const heat = K.heat * Math.min(1, evaluations / (K.heatN * space.depotCount * space.days));
    const arms = ['small', 'replan', ...(allowsTransshipment(this.outlook.variant) ? ['order'] : [])].map(
      (name) => ({ name, work: 0, recentWork: 1, gain: 0 }),
    );
    let loaded: Verdict | undefined;
    while (!budget.isSpent) {
      const done = (budget.spent - startedAt) / (1 - startedAt);
      const temperature = space.legCost * heat * (1 - done) ** 2;
      const total = arms.reduce((sum, arm) => sum + Math.max(0, arm.gain) / arm.recentWork, 1e-30);
      const due = (arm: (typeof arms)[0]): number =>
        arm.work / ((arm.name === 'small' ? 0.4 : 0.15) + Math.max(0, arm.gain) / arm.recentWork / total);
      const arm = arms.reduce((a, b) => (due(b) < due(a) ? b : a));
      const [work, gain] = this.stat(arm.name, () => {
        if (arm.name === 'replan') {
          loaded = undefined;
          return this.replan();
        }
        const isStale =
          this.modelledAt !== judge.current && budget.work - this.modelledWork > 10 * this.builder.work;
        if (isStale) this.remodel();
        if (isStale || loaded !== judge.current) {
          this.setTerms(0, 1);
          draft.load(judge.current.schedule);
        }
        loaded = this.step(arm.name === 'order', temperature) ? judge.current : undefined;
      });
      arm.work += work;
      arm.recentWork = arm.recentWork * 0.95 + work;
      arm.gain = arm.gain * 0.95 + gain;
    }
  }

  /** Tries the most promising of some small changes. False if the draft no longer holds the current schedule. */
  private step(isOrder: boolean, temperature: number): boolean {
    const { draft, judge, budget, space } = this;
    const { random, model, tours } = draft;
    const { objective } = judge.current;
    const rise = acceptedRise(random, temperature);
    const soft = (K.stepSoft * space.legCost) / this.outlook.network.fleet.capacity;
    model.overloadPenalty = Math.min(
      model.table.roomValue * logUniform(random, K.pl, K.ph),
      model.table.loadDeviation > 0 ? Infinity : soft * logUniform(random, 1, 100),
    );
    const before = model.cost(tours);
    const until = budget.work + K.pool * this.solveWork * judge.sampleSize;
    let chosen: { schedule: Schedule; estimate: number; score: number } | undefined;
    do {
      let isAllowed = true;
      if (!isOrder && random() < K.rr) this.ruin.apply(4);
      else {
        const edits = pick(random, isOrder ? ORDER : SMALL)(draft);
        isAllowed = edits.length > 0 && draft.edit(edits);
      }
      const estimate = isAllowed ? model.cost(tours) - before : Infinity;
      const score = estimate - acceptedRise(random, K.noise * (isOrder ? this.orderError : this.error));
      if (score < (chosen?.score ?? rise)) {
        const schedule = tours.schedule();
        const known = judge.recall(schedule);
        if (known === undefined || (known < objective + rise && Math.abs(known - objective) > 1e-9))
          chosen = { schedule, estimate, score };
      }
      draft.undo();
    } while (budget.work < until && !budget.isSpent);
    if (!chosen) return true;
    const was = judge.current;
    const found = this.tryOut(chosen.schedule, objective + rise);
    const miss = Math.min(Math.abs(found - objective - chosen.estimate), space.legCost);
    if (isOrder) this.orderError += 0.1 * (miss - this.orderError);
    else this.error += 0.1 * (miss - this.error);
    if (judge.current !== was) draft.follow(judge.current.schedule);
    return true;
  }
  private orderError = 0;
}
export const show = (s: Schedule): string =>
  s
    .map((d) =>
      d
        .filter((r) => r.length)
        .map((r) => r.length)
        .join('+'),
    )
    .join('|');
