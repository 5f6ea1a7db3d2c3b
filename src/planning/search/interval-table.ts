/** In place of an interval's first day: the days before a depot's first visit. */
export const OPENING = -1;

/**
 * The search's model of the second stage. A depot's cost is a sum over intervals, each from one visit up to the
 * next (or from the opening, or up to the horizon's end). All figures are means over scenarios, and all are
 * indexed by `indexOf`. Loads are in units of room.
 */
export class IntervalTable {
  /** Up to a constant for each depot. */
  readonly cost: Float64Array;
  /** What the visit must bring to last until the next. */
  readonly load: Float64Array;
  /** What the depot could take on top of that. */
  readonly headroom: Float64Array;
  /** The cost of bringing a unit of room with this visit rather than the next. Below 0 it is a gain. */
  readonly earlinessCost: Float64Array;
  /** What a unit of room on a vehicle saves, on average over all deliveries. */
  roomValue = 0;
  /** The standard deviation of a full vehicle's load over the scenarios. */
  loadDeviation = 0;
  /** Entries for each depot. */
  readonly stride: number;

  constructor(
    siteCount: number,
    private readonly days: number,
  ) {
    this.stride = (days + 1) ** 2;
    this.cost = new Float64Array(siteCount * this.stride);
    this.load = new Float64Array(siteCount * this.stride);
    this.headroom = new Float64Array(siteCount * this.stride);
    this.earlinessCost = new Float64Array(siteCount * this.stride);
  }

  /** `to` is the day of the next visit, or the number of days if there is none. */
  indexOf(depot: number, from: number, to: number): number {
    return depot * this.stride + (from + 1) * (this.days + 1) + to;
  }
}
