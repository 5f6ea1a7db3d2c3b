import { IntervalTable } from './interval-table.js';
import type { SearchSpace } from './search-space.js';
import { Load, type Tours } from './tours.js';

/** A ramp this many standard deviations to each side of the capacity matches a normal load's mean overload. */
const RAMP_DEVIATIONS = 1.6;

/** A quick estimate of what a schedule costs: routing, the depots' intervals, and the vehicles' loads. */
export class CostModel {
  table: IntervalTable;
  /** For each unit of room by which a vehicle is expected to be overloaded. */
  overloadPenalty = 0;
  /** By visit, added to its cost. */
  readonly visitBias: Float64Array;
  private readonly capacity: number;
  private ramp = 0;

  constructor(private readonly space: SearchSpace) {
    this.table = new IntervalTable(space.siteCount, space.days);
    this.visitBias = new Float64Array(space.days * space.siteCount);
    this.capacity = space.outlook.network.fleet.capacity;
  }

  setTable(table: IntervalTable): void {
    this.table = table;
    this.ramp = Math.min(this.capacity, RAMP_DEVIATIONS * table.loadDeviation);
  }

  /** The expected room above a vehicle's capacity when its mean load is `load`. */
  overload(load: number): number {
    const excess = load - this.capacity;
    if (excess <= -this.ramp) return 0;
    return excess >= this.ramp ? excess : (excess + this.ramp) ** 2 / (4 * this.ramp);
  }

  /** The room that a vehicle with `load` can still take with little risk. */
  freeRoom(load: number): number {
    return Math.max(0, this.capacity - this.ramp / 2 - load);
  }

  /** The optional load's gain that is lost with each further unit of firm load in `slot`. */
  roomPrice(tours: Tours, slot: number): number {
    const share = this.optionalShare(tours, slot);
    if (share === 1) return 0;
    const at = slot * Load.figures;
    return (2 * (1 - share) * tours.slotLoad[at + Load.gain]) / tours.slotLoad[at + Load.optional];
  }

  /** Without the overload's penalty. Infinity if the tours break a rule. */
  baseCost(tours: Tours): number {
    const { space } = this;
    let cost = 0;
    for (let slot = 0; slot < space.slotCount; slot++) {
      if (tours.stops[slot].length === 0) continue;
      if (space.isTooLong(tours.km[slot])) return Infinity;
      // The best of the optional load goes first, so half of it earns three quarters of the gain.
      const share = this.optionalShare(tours, slot);
      const gain = tours.slotLoad[slot * Load.figures + Load.gain] * share * (2 - share);
      cost += tours.km[slot] * space.outlook.network.fleet.costPerKm - gain;
    }
    for (let depot = 1; depot < space.siteCount; depot++) cost += tours.depotCost[depot];
    return cost;
  }

  totalOverload({ slotLoad }: Tours): number {
    let room = 0;
    for (let at = Load.firm; at < slotLoad.length; at += Load.figures) room += this.overload(slotLoad[at]);
    return room;
  }

  cost(tours: Tours): number {
    return this.baseCost(tours) + this.overloadPenalty * this.totalOverload(tours);
  }

  private optionalShare({ slotLoad }: Tours, slot: number): number {
    const room = this.freeRoom(slotLoad[slot * Load.figures + Load.firm]) + 1e-9;
    const optional = slotLoad[slot * Load.figures + Load.optional];
    return optional <= room ? 1 : room / optional;
  }
}
