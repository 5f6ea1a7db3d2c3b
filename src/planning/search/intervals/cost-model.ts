import type { SearchSpace } from '../search-space.js';
import { Load, type Tours } from '../tours.js';
import type { IntervalTable } from './interval-table.js';

/** What a schedule costs by the interval table: routing, the depots' intervals, and the vehicles' loads. */
export class CostModel {
  /** For each unit of room by which a vehicle is overloaded. */
  overloadPenalty = 0;
  /** The load that a vehicle carries at no risk. */
  private readonly capacity: number;

  constructor(
    private readonly space: SearchSpace,
    readonly table: IntervalTable,
  ) {
    this.capacity = space.outlook.network.fleet.capacity - table.safetyMargin;
  }

  /** The room that does not fit. Along the table's ramp it counts only in part. */
  overload(load: number): number {
    const excess = load - this.capacity;
    if (excess <= 0) return 0;
    const ramp = this.table.overloadRamp;
    return excess < ramp ? (excess * excess) / (2 * ramp) : excess - ramp / 2;
  }

  /**
   * How much of its safety stock the visit of interval `at` leaves behind on a vehicle that would else carry `load`: until
   * the next unit, with the `laterPrice` of bringing it afterwards, costs as much as the overload that it spares.
   */
  deferral(at: number, load: number, laterPrice: number): number {
    const { deferrable, deferralCost, deferredShare, overloadRamp } = this.table;
    if (deferrable[at] === 0 || load <= this.capacity) return 0;
    const slope = this.overloadPenalty / overloadRamp;
    const room =
      (slope * (load - this.capacity) - laterPrice * deferredShare[at]) / (slope + deferralCost[at]);
    return Math.max(0, Math.min(deferrable[at], room));
  }

  /** What a unit of room costs on a vehicle that is just full. */
  get fullPrice(): number {
    const { overloadRamp, safetyMargin } = this.table;
    return overloadRamp > 0 ? (this.overloadPenalty * safetyMargin) / overloadRamp : this.overloadPenalty;
  }

  freeRoom(load: number): number {
    return load < this.capacity ? this.capacity - load : 0;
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
