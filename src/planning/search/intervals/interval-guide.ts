import { K } from '../tuning.js';
import type { Schedule } from '../../schedule.js';
import { acceptedRise, logUniform, pick } from '../chance.js';
import type { Draft, Edit } from '../draft.js';
import type { Guide } from '../guide.js';
import { moveRoute, swapDays } from '../moves/day-moves.js';
import { joinVisits, moveStops, splitOrMerge } from '../moves/order-moves.js';
import { shortened } from '../moves/move.js';
import { addVisit, dropVisit, shiftVisit, swapVisits } from '../moves/visit-moves.js';
import { CostModel } from './cost-model.js';
import type { IntervalTable } from './interval-table.js';
import { RuinAndRecreate } from './ruin-and-recreate.js';
import { VisitPath } from './visit-path.js';

const ROUTE_MOVES = [
  joinVisits,
  joinVisits,
  joinVisits,
  joinVisits,
  moveStops,
  moveStops,
  swapVisits,
  swapVisits,
  splitOrMerge,
  moveRoute,
];
const SMALL_MOVES = [
  addVisit,
  dropVisit,
  shiftVisit,
  shiftVisit,
  swapVisits,
  swapVisits,
  moveStops,
  joinVisits,
  splitOrMerge,
  moveRoute,
];
const STEPS_A_ROUND = 50;

/** Guides the search by the depots' interval costs, under which a depot's best visit days are a shortest path. */
export class IntervalGuide implements Guide {
  private readonly model: CostModel;
  private readonly path: VisitPath;
  private readonly ruinAndRecreate: RuinAndRecreate;
  /** The overload penalty at which a second vehicle's worth of load costs one leg. */
  private readonly leastPenalty: number;
  /** Each excursion is longer than the last, up to a length beyond which a fresh start is worth more. */
  private excursionWork: number;
  private readonly longestWork: number;

  constructor(
    private readonly draft: Draft,
    table: IntervalTable,
  ) {
    const { space } = draft;
    this.model = new CostModel(space, table);
    this.path = new VisitPath(space, this.model, draft.budget);
    this.ruinAndRecreate = new RuinAndRecreate(draft, table, this.path);
    this.leastPenalty = Math.min(
      table.roomValue,
      space.legCost / space.outlook.network.fleet.capacity || Infinity,
    );
    this.excursionWork = K.a0 * space.depotCount * space.days;
    this.longestWork = K.cap * space.depotCount * this.excursionWork;
  }

  get isAtLongest(): boolean {
    return this.excursionWork === this.longestWork;
  }

  /** Gives every depot its visits, one after another, and anneals the result. */
  construct(mostWork: number): Schedule {
    const { draft, model } = this;
    this.load(draft.space.start);
    this.ruinAndRecreate.rebuild();
    if (model.cost(draft.tours) < Infinity) draft.keep();
    else draft.undo();
    return this.anneal(Math.min(mostWork, this.excursionWork), K.hot);
  }

  explore(from: Schedule, mostWork: number): Schedule {
    const { random } = this.draft;
    const work = mostWork < 2.5 * this.excursionWork ? mostWork : this.excursionWork;
    this.excursionWork = Math.min(K.grow * work, this.longestWork);
    this.load(from);
    return this.anneal(work, K.hot * logUniform(random, K.hotLow, 1));
  }

  load(schedule: Schedule): void {
    const { draft, model } = this;
    model.overloadPenalty = model.table.roomValue;
    draft.load(schedule);
    // The first pass cannot see how full the vehicles will be.
    for (let pass = 0; pass < 2; pass++) this.path.reload(draft.tours, draft.space.depots);
    draft.keep();
  }

  propose(): number {
    const { draft, model } = this;
    const { random, tours } = draft;
    // The second stage may find room where the model sees none, so some overloads are put to the test.
    model.overloadPenalty = Math.min(
      model.table.roomValue,
      this.leastPenalty * logUniform(random, K.stepSoft, 100 * K.stepSoft),
    );
    const before = model.cost(tours);
    if (random() < K.rr) this.ruinAndRecreate.apply(K.rrMost);
    else if (!this.edit(pick(random, SMALL_MOVES)(draft))) return Infinity;
    return model.cost(tours) - before;
  }

  keep(): void {
    this.draft.keep();
  }

  private edit(edits: readonly Edit[]): boolean {
    const moved = this.draft.edit(edits);
    if (moved) this.path.reload(this.draft.tours, moved);
    return moved !== undefined;
  }

  /** Returns the best schedule met once the start has had time to melt. */
  private anneal(work: number, heat: number): Schedule {
    const { draft, model, leastPenalty } = this;
    const { tours, budget, random, space } = draft;
    const fullPenalty = model.table.roomValue;
    const startedAt = budget.work;
    let best = { schedule: tours.schedule(), cost: model.cost(tours) };
    let hasMelted = false;
    model.overloadPenalty = Math.min(fullPenalty, 30 * leastPenalty);

    for (let done = 0, round = 0; done < 1 && !budget.isSpent; done = (budget.work - startedAt) / work) {
      const temperature = space.legCost * heat * (K.cold / heat) ** done;
      if (round++ % Math.ceil(space.depotCount / K.opt) === 0) this.shortenRoutes();
      if (done > 0.3 && !hasMelted) [hasMelted, best.cost] = [true, Infinity];
      let cost = model.cost(tours);
      for (let step = 0; step < STEPS_A_ROUND; step++) {
        const base = this.move() ? model.baseCost(tours) : Infinity;
        const overload = model.totalOverload(tours);
        if (base + fullPenalty * overload < best.cost - 1e-9) {
          best = { schedule: tours.schedule(), cost: base + fullPenalty * overload };
        }
        if (base + model.overloadPenalty * overload < cost + acceptedRise(random, temperature)) {
          cost = base + model.overloadPenalty * overload;
          draft.keep();
        } else {
          draft.undo();
        }
      }
      // Passing through overloads is the only way between some tight packings, so they are allowed half the time.
      const penalty = model.overloadPenalty * (model.totalOverload(tours) > 1e-6 ? K.up : K.down);
      model.overloadPenalty = Math.min(fullPenalty, Math.max(leastPenalty, penalty));
    }
    return best.schedule;
  }

  private move(): boolean {
    const { draft } = this;
    const draw = draft.random();
    if (draw < K.swapDays) return this.edit(swapDays(draft));
    if (draw < K.plain) return this.edit(pick(draft.random, ROUTE_MOVES)(draft));
    this.ruinAndRecreate.apply(K.most);
    return true;
  }

  private shortenRoutes(): void {
    const { draft } = this;
    draft.tours.stops.forEach((route, slot) => {
      if (route.length > 2 && draft.space.isFree(slot))
        draft.tours.setRoute(slot, shortened(draft, slot, route));
    });
    draft.keep();
  }
}
