import { NONE } from '../../recourse/flow-problem.js';
import { shortestDetour } from '../moves/shortest-detour.js';
import { Duty, type SearchSpace } from '../search-space.js';
import { Load, type Tours } from '../tours.js';

/** The ways in which one depot could be visited. A day's options are numbered on from its first slot. */
export class VisitOptions {
  /** By day. */
  readonly count: Int32Array;
  /** By day, whether one of the options must be taken. */
  readonly isRequired: Uint8Array;
  /** By option. */
  readonly slot: Int32Array;
  /** NONE where the depot is on the route already. */
  readonly position: Int32Array;
  readonly extraKm: Float64Array;
  /** The cost of `extraKm` as it appears to the search, which sometimes favours a day. */
  readonly cost: Float64Array;
  stopsScanned = 0;

  constructor(private readonly space: SearchSpace) {
    this.count = new Int32Array(space.days);
    this.isRequired = new Uint8Array(space.days);
    this.slot = new Int32Array(space.slotCount);
    this.position = new Int32Array(space.slotCount);
    this.extraKm = new Float64Array(space.slotCount);
    this.cost = new Float64Array(space.slotCount);
  }

  /** Offers only the visits that `depot` has, and requires them all. */
  keepVisits(tours: Tours, depot: number): void {
    for (let day = 0; day < this.space.days; day++) {
      const visit = day * this.space.siteCount + depot;
      const slot = tours.slotOf[visit];
      this.count[day] = 0;
      this.isRequired[day] = +(slot !== NONE || this.space.duty[visit] === Duty.pinned);
      if (slot !== NONE) this.offer(day, slot, NONE, 0, 0);
    }
  }

  /** Offers the shortest detour on each route, and one new route a day. `dayWeights` scale their costs. */
  findInsertions(tours: Tours, depot: number, dayWeights: Float64Array): void {
    const { space } = this;
    const { costPerKm } = space.outlook.network.fleet;
    for (let day = 0; day < space.days; day++) {
      const visit = day * space.siteCount + depot;
      const duty = space.duty[visit];
      this.count[day] = 0;
      this.isRequired[day] = +(duty === Duty.pinned || duty === Duty.fixed);
      if (duty === Duty.fixed) this.offer(day, tours.slotOf[visit], NONE, 0, 0);
      if (duty === Duty.fixed || duty === Duty.forbidden) continue;
      const firstSlot = day * space.slotsPerDay;
      let hasNewRoute = false;
      for (let slot = firstSlot + space.fixedRoutes[day]; slot < firstSlot + space.vehicles[day]; slot++) {
        if (tours.stops[slot].length === 0) {
          if (hasNewRoute) continue;
          hasNewRoute = true;
        }
        this.offerShortestDetour(tours, day, slot, depot, costPerKm * dayWeights[day]);
      }
    }
  }

  private offerShortestDetour(tours: Tours, day: number, slot: number, depot: number, perKm: number): void {
    const { siteCount, outlook } = this.space;
    const { km } = outlook.days[day];
    const route = tours.stops[slot];
    const { position, extraKm } = shortestDetour(route, depot, km, siteCount);
    this.stopsScanned += route.length + 1;
    if (this.space.isTooLong(tours.km[slot] + extraKm)) return;

    const load = tours.slotLoad[slot * Load.figures + Load.firm];
    const first = day * this.space.slotsPerDay;
    for (let option = first; option < first + this.count[day]; option++) {
      const isEmptier = tours.slotLoad[this.slot[option] * Load.figures + Load.firm] <= load;
      if (isEmptier && this.extraKm[option] <= extraKm) return;
    }
    this.offer(day, slot, position, extraKm, perKm * extraKm);
  }

  private offer(day: number, slot: number, position: number, extraKm: number, cost: number): void {
    const option = day * this.space.slotsPerDay + this.count[day]++;
    this.slot[option] = slot;
    this.position[option] = position;
    this.extraKm[option] = extraKm;
    this.cost[option] = cost;
  }
}
