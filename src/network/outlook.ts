import type { DemandLaw } from '../demand/law.js';
import { isDrivingDay } from './calendar.js';
import { lawsOn, type Network, scheduledArrivals, shutDepots } from './network.js';
import type { Route } from './route.js';
import type { Variant } from './variant.js';

/** What holds on one day, as far as it is known. */
export interface DayConditions {
  readonly day: number;
  readonly vehicles: number;
  /** Like `Network.km`, and the very same array unless a road is longer that day. */
  readonly km: Float64Array;
  /** Units that reach the warehouse, by part. */
  readonly supply: Float64Array;
  /** By cell. Days with the same laws share one array. */
  readonly demand: readonly DemandLaw[];
  /** Depots that no route may visit. */
  readonly forbidden: readonly number[];
  /** Depots that some route must visit. */
  readonly pinned: readonly number[];
  /** Routes to be driven exactly so. Each takes a vehicle; the other vehicles are free. */
  readonly fixedRoutes: readonly Route[];
}

/** Units of one day's demand for one cell whose customers have not been served yet, and still wait. */
export interface WaitingOrder {
  readonly cell: number;
  /** The day of the demand. It is lost at the close of this day plus its part's `waitDays`. */
  readonly day: number;
  readonly units: number;
  /** It came with recorded sales, so a live twin waits to be told of the hand-over. */
  readonly recorded?: true;
}

/** The units under one service target, over all closed days. */
export interface ServiceTotal {
  readonly demanded: number;
  /** By the reason why they were lost. */
  readonly lost: Readonly<Partial<Record<string, number>>>;
}

/** All that a planner may know on the morning of `firstDay`. Plain data; it holds no realised demand. */
export interface Outlook {
  readonly network: Network;
  readonly variant: Variant;
  readonly firstDay: number;
  /** Units by cell before `firstDay`'s supply arrives. A count may have put a depot above its capacity. */
  readonly stock: Float64Array;
  /** The customers who still wait on that morning, oldest first. */
  readonly waiting?: readonly WaitingOrder[];
  /** By service target; absent until a day has closed under one. */
  readonly service?: readonly ServiceTotal[];
  /** Days to plan: the network's horizon, or fewer when its last day is near. */
  readonly horizon: number;
  /** From `firstDay` on. Reaches past the horizon, so that its end can be valued, but never past the last day. */
  readonly days: readonly DayConditions[];
}

/** Days that an outlook shows beyond the horizon: long enough to see a held lot arrive. */
const DAYS_PAST_HORIZON = 21;

/** The whole fleet, or none on a day with no driving. */
export function vehiclesOn(network: Network, day: number): number {
  return isDrivingDay(network.calendar, day) ? network.fleet.vehicles : 0;
}

/** The conditions of `day` when nothing is disrupted. */
export function normalConditions(network: Network, day: number): DayConditions {
  return {
    day,
    vehicles: vehiclesOn(network, day),
    km: network.km,
    supply: scheduledArrivals(network, day),
    demand: lawsOn(network, day),
    forbidden: shutDepots(network, day),
    pinned: [],
    fixedRoutes: [],
  };
}

/** The outlook from `firstDay`; by default that of day 1 with nothing disrupted. */
export function outlookOf(
  network: Network,
  variant: Variant,
  firstDay = 1,
  stock = network.openingStock,
  conditionsOn = (day: number): DayConditions => normalConditions(network, day),
): Outlook {
  const daysLeft = Math.max(0, network.lastDay - firstDay + 1);
  const length = Math.min(network.horizon + DAYS_PAST_HORIZON, daysLeft);
  const days = Array.from({ length }, (_, offset) => conditionsOn(firstDay + offset));
  return { network, variant, firstDay, stock, horizon: Math.min(network.horizon, daysLeft), days };
}
