import type { Network } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import type { Valuation } from '../../planning/value/valuation.js';
import type { Plan } from '../../twin/plan.js';
import { pooled } from '../../twin/pooled-stock.js';
import { routesAhead } from '../memory.js';
import { asPlanned } from '../service-target/with-service-targets.js';
import { valuationOf } from '../value-dispatch.js';
import { valuationWithPlenty } from './plenty.js';
import { type Shelves, shelvesBetween } from './shelves.js';

/** A depot's next visit and the one after it, as day offsets. */
export interface Cycle {
  readonly from: number;
  readonly to: number;
}

/** Something that may hold a level up or down. */
export type Circumstance = 'warehouse-short' | 'substitute' | 'customers-wait' | 'depot-full' | 'own-limits';

/** The network without each circumstance. */
const WITHOUT: Record<Exclude<Circumstance, 'warehouse-short'>, (network: Network) => Partial<Network>> = {
  substitute: () => ({ substitutions: [] }),
  'customers-wait': ({ waitDays }) => ({ waitDays: waitDays.map(() => 0) }),
  'depot-full': ({ capacity }) => ({ capacity: capacity.slice().fill(Infinity, 1) }),
  'own-limits': ({ minStock, maxStock }) => ({
    minStock: minStock.map(() => 0),
    maxStock: maxStock.map(() => Infinity),
  }),
};

/** The levels that a plan's next visits stock up to. A depot is valued only when it is first asked about. */
export class StockLevels {
  /** As the planner saw it: with the service targets' prices, and with replaced parts' stock as their successors'. */
  readonly outlook: Outlook;
  /** By cell, each part's own units. */
  readonly bookStock: Float64Array;
  readonly valuation: Valuation;
  private readonly shelves = new Map<number, Shelves>();
  private readonly whatIfs = new Map<Circumstance, Valuation>();

  constructor(
    outlook: Outlook,
    readonly plan: Plan,
  ) {
    this.outlook = asPlanned(pooled(outlook), plan);
    this.bookStock = outlook.stock;
    this.valuation = valuationOf(this.outlook, plan);
  }

  /** Undefined if operations end before a vehicle comes. */
  cycleOf(depot: number): Cycle | undefined {
    const from = this.valuation.nextVisit(depot, -1);
    return from < this.valuation.premises.endDay
      ? { from, to: this.valuation.nextVisit(depot, from) }
      : undefined;
  }

  shelvesOf(depot: number): Shelves | undefined {
    const cycle = this.cycleOf(depot);
    if (cycle && !this.shelves.has(depot))
      this.shelves.set(depot, shelvesBetween(this.valuation, depot, cycle.from, cycle.to));
    return this.shelves.get(depot);
  }

  /** The level that the same visit would stock up to, were it not for `circumstance`. */
  levelWithout(circumstance: Circumstance, depot: number, part: number, { from, to }: Cycle): number {
    return Math.round(this.without(circumstance).afterVisit(depot, from, to).level[part]);
  }

  without(circumstance: Circumstance): Valuation {
    if (!this.whatIfs.has(circumstance)) this.whatIfs.set(circumstance, this.valuationWithout(circumstance));
    return this.whatIfs.get(circumstance)!;
  }

  private valuationWithout(circumstance: Circumstance): Valuation {
    const { outlook, plan } = this;
    const { demand } = this.valuation.premises;
    if (circumstance === 'warehouse-short')
      return valuationWithPlenty(outlook, routesAhead(outlook, plan), demand);
    const changed = {
      ...outlook,
      network: { ...outlook.network, ...WITHOUT[circumstance](outlook.network) },
    };
    return valuationOf(changed, plan);
  }
}
