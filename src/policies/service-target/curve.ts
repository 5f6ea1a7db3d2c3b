import { InputError } from '../../input-error.js';
import type { Network } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import { DAYS_A_YEAR } from '../../network/price-defaults.js';
import { targetsByCell } from '../../network/service-targets.js';
import type { ServiceTarget } from '../../network/spec.js';
import { unknownId } from '../../network/unknown-id.js';
import type { Plan } from '../../twin/plan.js';
import { type AverageDay, LongRun } from './long-run.js';

/** A class of parts, a depot, a class at a depot or, with neither, the network. */
export type Scope = Omit<ServiceTarget, 'fillRate'>;

/** One fill rate, and what it takes in the depots. Costs are a year's, at the network's own rates. */
export interface CurvePoint {
  readonly fillRate: number;
  /** What a lost unit has to be taken to cost. Null where each item has its own. */
  readonly shortagePrice: number | null;
  readonly stockUnits: number;
  /** At the parts' prices; null if no part has one. */
  readonly stockValue: number | null;
  readonly holding: number;
  readonly substitution: number;
  readonly lostSales: number;
  /** Of those three. */
  readonly total: number;
}

/** Cost and stock against fill rate. Survives a trip through JSON. */
export interface ServiceCurve {
  /** From the lowest fill rate up, as far as the depots' room and the user's limits allow. Empty without demand. */
  readonly points: readonly CurvePoint[];
  /** With no target: each item stocked by its own lost-sale cost. */
  readonly atOwnCosts: CurvePoint | null;
  /** A year of the routes that all points share. */
  readonly routing: number;
}

const USUAL_FILL_RATES = [0.8, 0.85, 0.9, 0.92, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99, 0.995];
/** Each price tried is this many times the one before, … */
const RUNG = 1.7;
/** … for at most so many prices each way from the first. */
const MOST_RUNGS = 12;
/** A smaller gain in the fill rate is none. */
const FLAT = 0.0005;

/**
 * The least-cost way to each of `fillRates` for the cells of `scope`, from the valuation: see `LongRun`. It climbs a
 * ladder of shortage prices and interpolates, which stands for stocking some cells at one rung and some at the next.
 */
export function serviceCurve(
  outlook: Outlook,
  plan?: Plan,
  scope: Scope = {},
  fillRates: readonly number[] = USUAL_FILL_RATES,
): ServiceCurve {
  const { sites, parts } = outlook.network;
  const wanted = [...new Set(fillRates)].sort((a, b) => a - b);
  const [lowest, highest] = [wanted[0], wanted[wanted.length - 1]];
  const inScope = targetsByCell([{ ...scope, fillRate: lowest }], sites, parts);
  const longRun = new LongRun(outlook, inScope, plan);
  const routing = DAYS_A_YEAR * longRun.routing;
  const isPriced = parts.some(({ price }) => price !== undefined);
  const pointAt = (price?: number): CurvePoint => pointOf(longRun.at([price])[0], price, isPriced);

  const atOwnCosts = pointAt();
  if (Number.isNaN(atOwnCosts.fillRate)) return { points: [], atOwnCosts: null, routing };
  const [start] = longRun.roughPrices([1 - wanted[wanted.length >> 1]]);
  const ladder = [pointAt(start)];
  for (let rung = 1; rung <= MOST_RUNGS && ladder[0].fillRate > lowest; rung++)
    ladder.unshift(pointAt(start / RUNG ** rung));
  for (let rung = 1; rung <= MOST_RUNGS && ladder.at(-1)!.fillRate < highest; rung++)
    ladder.push(pointAt(start * RUNG ** rung));

  const points = wanted.flatMap((fillRate) => {
    const above = ladder.findIndex((point) => point.fillRate >= fillRate);
    return above > 0 ? between(ladder[above - 1], ladder[above], fillRate) : [];
  });
  // Where no price gets as low or as high as was asked, the curve ends at what can be had.
  const best = Math.max(...ladder.map(({ fillRate }) => fillRate));
  if (ladder[0].fillRate >= lowest) points.unshift(ladder[0]);
  const top = ladder.find(({ fillRate }) => fillRate > best - FLAT)!;
  if (best < highest && top.fillRate > (points.at(-1)?.fillRate ?? -1)) points.push(top);
  return { points, atOwnCosts, routing };
}

export function classesOf({ parts }: Network): string[] {
  return [...new Set(parts.flatMap((part) => part.class ?? []))].sort();
}

/** Throws an InputError if the network has no such class or depot. */
export function checkScope(network: Network, scope: Scope): void {
  const known = {
    class: new Set(classesOf(network)),
    depot: new Set(network.sites.slice(1).map(({ id }) => id)),
  };
  for (const where of ['class', 'depot'] as const) {
    const id = scope[where];
    if (id === undefined || known[where].has(id)) continue;
    const message = unknownId(where, id.slice(0, 200), known[where]);
    throw new InputError('There is no such curve.', [{ where, message }]);
  }
}

function pointOf(day: AverageDay, price: number | undefined, isPriced: boolean): CurvePoint {
  const [holding, substitution, lostSales] = [day.holding, day.substitution, day.lostSales].map(
    (cost) => DAYS_A_YEAR * cost,
  );
  return {
    fillRate: 1 - day.lost / day.demanded,
    shortagePrice: price ?? null,
    stockUnits: day.stock,
    stockValue: isPriced ? day.stockValue : null,
    holding,
    substitution,
    lostSales,
    total: holding + substitution + lostSales,
  };
}

function between(low: CurvePoint, high: CurvePoint, fillRate: number): CurvePoint {
  const share = (fillRate - low.fillRate) / (high.fillRate - low.fillRate);
  const mixed = (field: keyof CurvePoint): number => low[field]! + share * (high[field]! - low[field]!);
  return {
    fillRate,
    shortagePrice: mixed('shortagePrice'),
    stockUnits: mixed('stockUnits'),
    stockValue: low.stockValue === null ? null : mixed('stockValue'),
    holding: mixed('holding'),
    substitution: mixed('substitution'),
    lostSales: mixed('lostSales'),
    total: mixed('total'),
  };
}
