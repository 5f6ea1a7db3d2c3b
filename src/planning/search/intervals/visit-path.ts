import { NONE } from '../../recourse/flow-problem.js';
import type { SearchSpace } from '../search-space.js';
import type { Budget } from '../stopping-rule.js';
import { Load, type Tours } from '../tours.js';
import type { CostModel } from './cost-model.js';
import { OPENING } from './interval-table.js';
import { VisitOptions } from './visit-options.js';

/** Each day keeps two ways to reach it: the cheapest, and the best when stock in advance counts too. */
const CHEAPEST = 0;
const BEST_STOCKED = 1;
const LABELS_A_DAY = 2;

/**
 * Chooses one depot's visits as a shortest path over the days. A label is a way to arrive at a visit. It knows
 * how much the visits before could have brought in advance, which relieves a vehicle that is nearly full.
 */
export class VisitPath {
  private steps = 0;
  private readonly options: VisitOptions;
  /** By label. */
  private readonly cost: Float64Array;
  private readonly advance: Float64Array;
  private readonly advanceCost: Float64Array;
  private readonly previous: Int32Array;
  /** The option taken at the previous label's visit. */
  private readonly option: Int32Array;
  /** What a unit of room in advance counts for when labels are compared. */
  private advanceWorth = 0;

  constructor(
    private readonly space: SearchSpace,
    private readonly model: CostModel,
    private readonly budget: Budget,
  ) {
    this.options = new VisitOptions(space);
    const labels = (space.days + 1) * LABELS_A_DAY;
    this.cost = new Float64Array(labels);
    this.advance = new Float64Array(labels);
    this.advanceCost = new Float64Array(labels);
    this.previous = new Int32Array(labels);
    this.option = new Int32Array(labels);
  }

  /** Gives `depot`, which has no free visits, its best ones. `dayWeights` scale what each day's km seem to cost. */
  insert(tours: Tours, depot: number, dayWeights: Float64Array): void {
    this.options.findInsertions(tours, depot, dayWeights);
    this.plan(tours, depot);
  }

  /** Works out the loads and costs of `depots` for the visits that they have. */
  reload(tours: Tours, depots: readonly number[]): void {
    for (const depot of depots) {
      tours.unload(depot);
      this.options.keepVisits(tours, depot);
      this.plan(tours, depot);
    }
  }

  private plan(tours: Tours, depot: number): void {
    const { space, options, model } = this;
    const { table } = model;
    this.advanceWorth = model.overloadPenalty / 2;
    for (let label = 0; label < this.cost.length; label++) {
      this.cost[label] = Infinity;
      this.advance[label] = 0;
    }
    for (let to = 0; to <= space.days; to++) {
      this.reach(to, table.cost[table.indexOf(depot, OPENING, to)], 0, 0, NONE, NONE);
      if (to < space.days && options.isRequired[to]) break;
    }
    for (let day = 0; day < space.days; day++) {
      const first = day * space.slotsPerDay;
      for (let option = first; option < first + options.count[day]; option++)
        this.leave(tours, depot, day, option);
    }
    const end = space.days * LABELS_A_DAY + CHEAPEST;
    if (this.cost[end] === Infinity) tours.depotCost[depot] = Infinity;
    else this.apply(tours, depot, end);
    this.budget.add(150 + 2 * options.stopsScanned + 9 * this.steps);
    options.stopsScanned = this.steps = 0;
  }

  /** Extends the labels of day `from` by a visit under `option` to each later day. */
  private leave(tours: Tours, depot: number, from: number, option: number): void {
    const { space, options, model, advance } = this;
    const { table, overloadPenalty } = model;
    const slot = options.slot[option];
    const carried = tours.slotLoad[slot * Load.figures + Load.firm];
    const free = model.freeRoom(carried);
    const roomPrice = model.roomPrice(tours, slot);
    const visitCost =
      options.cost[option] +
      space.chargeOf(from * space.siteCount + depot) -
      overloadPenalty * model.overload(carried);
    const cheapest = from * LABELS_A_DAY + CHEAPEST;
    const lastLabel =
      advance[cheapest + BEST_STOCKED] > advance[cheapest] ? cheapest + BEST_STOCKED : cheapest;

    for (let to = from + 1, at = table.indexOf(depot, from, to); to <= space.days; to++, at++) {
      const [need, headroom, earliness] = [table.load[at], table.headroom[at], table.earlinessCost[at]];
      const fillGain = Math.min(headroom, Math.max(0, free - need)) * Math.max(0, -earliness - roomPrice);
      for (let label = cheapest; label <= lastLabel; label++) {
        const drawn = Math.min(advance[label], Math.max(0, need - free));
        const brought = need - drawn;
        const loading = overloadPenalty * model.overload(carried + brought) + roomPrice * brought;
        const cost =
          this.cost[label] +
          visitCost +
          table.cost[at] +
          drawn * this.advanceCost[label] +
          loading -
          fillGain;
        const ahead = Math.min(headroom, advance[label] - drawn + Math.max(0, free - brought));
        this.reach(to, cost, ahead, Math.max(0, earliness), label, option);
        this.steps++;
      }
      if (to < space.days && options.isRequired[to]) break;
    }
  }

  private reach(
    day: number,
    cost: number,
    advance: number,
    advanceCost: number,
    previous: number,
    option: number,
  ): void {
    const first = day * LABELS_A_DAY;
    const stocked = first + BEST_STOCKED;
    if (cost < this.cost[first + CHEAPEST])
      this.setLabel(first + CHEAPEST, cost, advance, advanceCost, previous, option);
    if (cost - this.cost[stocked] < this.advanceWorth * (advance - this.advance[stocked])) {
      this.setLabel(stocked, cost, advance, advanceCost, previous, option);
    }
  }

  private setLabel(
    label: number,
    cost: number,
    advance: number,
    advanceCost: number,
    previous: number,
    option: number,
  ): void {
    this.cost[label] = cost;
    this.advance[label] = advance;
    this.advanceCost[label] = advanceCost;
    this.previous[label] = previous;
    this.option[label] = option;
  }

  /** Walks the path backwards. What a vehicle has no room for is owed by the visit before. */
  private apply(tours: Tours, depot: number, end: number): void {
    const { space, options, model } = this;
    const { table } = model;
    const dayOf = (label: number): number => (label === NONE ? OPENING : Math.floor(label / LABELS_A_DAY));
    let [cost, owed, label] = [0, 0, end];
    for (; this.previous[label] !== NONE; label = this.previous[label]) {
      const [arrival, option] = [this.previous[label], this.option[label]];
      const [day, slot] = [dayOf(arrival), options.slot[option]];
      const visit = day * space.siteCount + depot;
      const at = table.indexOf(depot, day, dayOf(label));
      const before = table.indexOf(depot, dayOf(this.previous[arrival]), day);
      const need = table.load[at] + owed;
      const free = model.freeRoom(tours.slotLoad[slot * Load.figures + Load.firm]);
      const drawn = Math.min(this.advance[arrival], Math.max(0, need - free));
      const fill = table.earlinessCost[at] < 0 ? table.headroom[at] - owed : 0;
      const filledBefore = table.earlinessCost[before] < 0 ? table.headroom[before] - drawn : 0;

      if (options.position[option] !== NONE)
        tours.insert(slot, options.position[option], depot, options.extraKm[option]);
      tours.setLoad(visit, need - drawn, fill - filledBefore, -fill * table.earlinessCost[at]);
      cost += table.cost[at] + owed * table.earlinessCost[at] + space.chargeOf(visit);
      owed = drawn;
    }
    tours.depotCost[depot] = cost + table.cost[table.indexOf(depot, OPENING, dayOf(label))];
  }
}
