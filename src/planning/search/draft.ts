import type { Random } from '../../demand/random.js';
import type { Route } from '../../network/route.js';
import { NONE } from '../recourse/flow-problem.js';
import type { Schedule } from '../schedule.js';
import { CostModel } from './cost-model.js';
import { Duty, type SearchSpace } from './search-space.js';
import type { Budget } from './stopping-rule.js';
import { Tours } from './tours.js';
import { VisitOptions } from './visit-options.js';
import { VisitPath } from './visit-path.js';

/** A new route for a slot. */
export type Edit = readonly [slot: number, route: Route];

const isSameRoute = (one: Route, other: Route): boolean =>
  one.length === other.length && one.every((depot, at) => depot === other[at]);

/** The schedule that moves work on. Changes are tried on `tours`, then kept or undone. */
export class Draft {
  readonly model: CostModel;
  readonly tours: Tours;
  /** Changes tried so far. */
  moves = 0;
  private readonly kept: Tours;
  private readonly options: VisitOptions;
  private readonly path: VisitPath;

  constructor(
    readonly space: SearchSpace,
    readonly random: Random,
    readonly budget: Budget,
  ) {
    this.model = new CostModel(space);
    this.tours = new Tours(space);
    this.kept = new Tours(space);
    this.options = new VisitOptions(space);
    this.path = new VisitPath(space, this.model, this.options);
  }

  /** Starts over from `schedule`, at the model's current terms. */
  load(schedule: Schedule): void {
    const { space, tours } = this;
    const depots = space.neighbours[0];
    for (const depot of depots) tours.unload(depot);
    for (let slot = 0; slot < space.slotCount; slot++) {
      tours.setRoute(slot, schedule[space.dayOf(slot)][slot % space.slotsPerDay] ?? []);
    }
    // The first pass cannot see how full the vehicles will be.
    for (let pass = 0; pass < 2; pass++) for (const depot of depots) this.reload(depot);
    this.keep();
  }

  /** Like `load`, but quick when `schedule` differs from the draft in a few routes. */
  follow(schedule: Schedule): void {
    const edits = schedule
      .flat()
      .map((route, slot): Edit => [slot, route])
      .filter(([slot, route]) => !isSameRoute(route, this.tours.stops[slot]));
    this.edit(edits);
    this.keep();
  }

  keep(): void {
    this.tours.commitTo(this.kept);
    this.countMove();
  }

  undo(): void {
    this.tours.revertTo(this.kept);
    this.countMove();
  }

  /** Takes `depots` off their routes, and gives each in turn its best visits. */
  reinsert(depots: readonly number[], dayWeightsOf: (turn: number) => Float64Array): void {
    const { tours } = this;
    tours.remove(depots);
    depots.forEach((depot, turn) => {
      this.options.findInsertions(tours, depot, dayWeightsOf(turn), this.random);
      this.path.plan(tours, depot);
    });
  }

  /** Replaces whole routes. False if the day's conditions do not allow that; the draft must then be undone. */
  edit(edits: readonly Edit[]): boolean {
    const { space, tours } = this;
    const moved: number[] = [];
    for (const [slot, route] of edits) {
      if (!space.isFree(slot)) return false;
      const firstVisit = space.dayOf(slot) * space.siteCount;
      for (const depot of route) {
        const from = tours.slotOf[firstVisit + depot];
        if (from === slot) continue;
        const isTaken = from !== NONE && !edits.some(([other]) => other === from);
        if (isTaken || space.duty[firstVisit + depot] === Duty.forbidden) return false;
        moved.push(depot);
      }
      const staying = new Set(route);
      for (const depot of tours.stops[slot]) if (!staying.has(depot)) moved.push(depot);
      this.budget.add(30 * route.length);
    }
    const depots = [...new Set(moved)];
    for (const depot of depots) tours.unload(depot);
    for (const [slot, route] of edits) tours.setRoute(slot, route);
    for (const depot of depots) this.reload(depot);
    return true;
  }

  private reload(depot: number): void {
    this.tours.unload(depot);
    this.options.keepVisits(this.tours, depot);
    this.path.plan(this.tours, depot);
  }

  private countMove(): void {
    const { options, path, space } = this;
    this.moves++;
    this.budget.add(
      600 + 2 * space.siteCount + 5 * space.slotCount + 4 * options.stopsScanned + 20 * path.steps,
    );
    options.stopsScanned = path.steps = 0;
  }
}
