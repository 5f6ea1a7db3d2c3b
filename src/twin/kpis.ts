import { type Costs, costsOf } from '../network/costs.js';

/** Figures that add up over days, from which every KPI follows. */
export const TALLY_FIELDS = [
  'routing',
  'holding',
  'transshipment',
  'substitution',
  'lostSales',
  'demanded',
  'substituted',
  'lost',
  'delivered',
  'transshipped',
  'km',
  /** Room in use at each route's fullest point, and the room that those vehicles offered. */
  'vehicleLoad',
  'vehicleRoom',
  /** Closing stock and mean daily demand, both in units. */
  'stock',
  'meanDemand',
  /** The cost of waiting, the units that began to wait, and those of `lost` that had waited. */
  'waiting',
  'backordered',
  'expired',
  /** Order and line costs, which the warehouse bears. */
  'ordering',
] as const;

export type Tally = Record<(typeof TALLY_FIELDS)[number], number>;

/** A ratio is null while it has nothing to divide by. */
export interface Kpis {
  readonly cost: Costs;
  readonly unitsDemanded: number;
  readonly unitsLost: number;
  /** Not served on their own day, and not lost on it either. */
  readonly unitsBackordered: number;
  readonly unitsSubstituted: number;
  readonly unitsDelivered: number;
  readonly unitsTransshipped: number;
  readonly km: number;
  /** The share of demanded units that were not lost: served by the part or a substitute, or still waited for. */
  readonly fillRate: number | null;
  /** The share that was served on the day of the demand. */
  readonly sameDayFillRate: number | null;
  readonly fillRateWithoutSubstitutes: number | null;
  /** The share of a vehicle's room in use at its route's fullest point. */
  readonly vehicleFill: number | null;
  /** Mean closing stock over mean daily demand. */
  readonly daysOfCover: number | null;
}

export function sumTallies(tallies: readonly Tally[]): Tally {
  const totals = TALLY_FIELDS.map((field) => [field, tallies.reduce((sum, tally) => sum + tally[field], 0)]);
  return Object.fromEntries(totals) as Tally;
}

export function kpisOf(tally: Tally): Kpis {
  const ratio = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);
  // A short period may lose, or give substitutes for, more of earlier days' demand than it has of its own.
  const shareBut = (units: number): number | null =>
    ratio(Math.max(0, tally.demanded - units), tally.demanded);
  return {
    cost: costsOf((kind) => tally[kind], tally.waiting, tally.ordering),
    unitsDemanded: tally.demanded,
    unitsLost: tally.lost,
    unitsBackordered: tally.backordered,
    unitsSubstituted: tally.substituted,
    unitsDelivered: tally.delivered,
    unitsTransshipped: tally.transshipped,
    km: tally.km,
    fillRate: shareBut(tally.lost),
    sameDayFillRate: shareBut(tally.lost - tally.expired + tally.backordered),
    fillRateWithoutSubstitutes: shareBut(tally.lost + tally.substituted),
    vehicleFill: ratio(tally.vehicleLoad, tally.vehicleRoom),
    daysOfCover: ratio(tally.stock, tally.meanDemand),
  };
}
