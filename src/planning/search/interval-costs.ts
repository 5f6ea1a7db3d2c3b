import type { SubstitutionRule } from '../../network/network.js';
import type { Outlook } from '../../network/outlook.js';
import type { ClosingValue } from '../recourse/closing-value.js';
import type { Scenario } from '../scenarios.js';
import { IntervalTable, OPENING } from './interval-table.js';
import type { Market } from './market.js';

/**
 * Fills an interval table, scenario by scenario, as if each depot were alone: it sells its own stock first, and
 * at a visit buys and sells any quantity at the market's prices.
 */
export class IntervalCosts {
  private readonly days: number;
  /** For the depot in hand, by `part * days + day`: its own stock at closing, and the demand that this misses. */
  private readonly own: Float64Array;
  private readonly unmet: Float64Array;
  /** For the depot in hand, by day: the room of its own stock at the moment that must fit. */
  private readonly ownRoom: Float64Array;
  /** For the depot in hand, as a table of one site: sums over its parts. */
  private readonly sums: IntervalTable;
  /** Like `sums`: the load that is still in the depot when it must fit, and the lost sales that the load saves. */
  private readonly stored: Float64Array;
  private readonly saving: Float64Array;
  private table: IntervalTable;
  private totals = { scenarios: 0, load: 0, saving: 0 };

  constructor(
    private readonly outlook: Outlook,
    private readonly rulesFor: readonly (readonly SubstitutionRule[])[],
    private readonly market: Market,
    private readonly closingValue?: ClosingValue,
  ) {
    const { network, horizon } = outlook;
    this.days = horizon;
    this.own = new Float64Array(network.partCount * horizon);
    this.unmet = new Float64Array(network.partCount * horizon);
    this.ownRoom = new Float64Array(horizon);
    this.sums = new IntervalTable(1, horizon);
    this.stored = new Float64Array(this.sums.stride);
    this.saving = new Float64Array(this.sums.stride);
    this.table = new IntervalTable(network.siteCount, horizon);
  }

  /** Adds `scenario` at the market's current prices. */
  add(scenario: Scenario): void {
    const { partCount, siteCount } = this.outlook.network;
    this.totals.scenarios++;
    for (let depot = 1; depot < siteCount; depot++) {
      for (const list of [this.sums.cost, this.sums.load, this.sums.earlinessCost, this.stored, this.saving])
        list.fill(0);
      this.sellOwnStock(depot, scenario);
      for (let part = 0; part < partCount; part++) {
        this.addOpening(depot, part);
        for (let from = 0; from < this.days; from++) this.addVisit(depot, part, from, scenario);
      }
      this.addWithinCapacity(depot);
    }
  }

  /** The table of the scenarios added since the last call. */
  finish(): IntervalTable {
    const { table, totals } = this;
    for (const list of [table.cost, table.load, table.headroom, table.earlinessCost]) {
      for (let at = 0; at < list.length; at++) list[at] /= totals.scenarios;
    }
    table.roomValue = totals.load > 0 ? totals.saving / totals.load : 0;
    this.table = new IntervalTable(this.outlook.network.siteCount, this.days);
    this.totals = { scenarios: 0, load: 0, saving: 0 };
    return table;
  }

  private sellOwnStock(depot: number, scenario: Scenario): void {
    const { partCount, size, timing } = this.outlook.network;
    this.ownRoom.fill(0);
    for (let part = 0; part < partCount; part++) {
      const cell = depot * partCount + part;
      let left = this.outlook.stock[cell];
      for (let day = 0; day < this.days; day++) {
        const sold = Math.min(left, scenario[day][cell]);
        this.ownRoom[day] += size[part] * (timing === 'loads-first' ? left : left - sold);
        left -= sold;
        this.own[part * this.days + day] = left;
        this.unmet[part * this.days + day] = scenario[day][cell] - sold;
      }
    }
  }

  /** Before the first visit, only substitutes that are already there can save a sale. */
  private addOpening(depot: number, part: number): void {
    const { days, own, unmet, market, closingValue, sums } = this;
    const { partCount, lostSaleCost } = this.outlook.network;
    const cell = depot * partCount + part;
    let missed = 0;
    for (let to = 1; to <= days; to++) {
      missed += unmet[part * days + to - 1];
      let cost = missed * lostSaleCost[cell];
      let left = missed;
      for (const { substitute, unitCost } of this.rulesFor[part]) {
        if (left === 0) break;
        const units = Math.min(left, own[substitute * days + to - 1]);
        const isNeededLater = own[substitute * days + days - 1] < units;
        const replacement = isNeededLater ? market.buy[market.indexOf(depot, substitute, to)] : 0;
        const worth = Math.min(replacement, lostSaleCost[cell - part + substitute]);
        const saving = lostSaleCost[cell] - unitCost - worth;
        if (saving <= 0) continue;
        cost -= units * saving;
        left -= units;
      }
      if (to === days && closingValue) {
        cost +=
          closingValue.unitValue[cell] * Math.max(0, closingValue.units[cell] - own[part * days + days - 1]);
      }
      sums.cost[sums.indexOf(0, OPENING, to)] += cost;
    }
  }

  private addVisit(depot: number, part: number, from: number, scenario: Scenario): void {
    const { days, own, unmet, sums, closingValue } = this;
    const { buy, sell } = this.market;
    const { partCount, lostSaleCost, holdingCost, size, timing } = this.outlook.network;
    const cell = depot * partCount + part;
    const prices = cell * days;
    const holding = holdingCost[cell];
    const lostSale = lostSaleCost[cell];
    const closingStock = own[part * days + days - 1];
    const wantedAtEnd = closingValue ? closingValue.units[cell] : 0;
    const surplus = Math.max(0, closingStock - wantedAtEnd);
    const surplusGain = Math.max(0, sell[prices + from] + holding * (days - from));
    let [cost, load, stored, saving] = [0, 0, 0, 0];

    for (let day = from, at = sums.indexOf(0, from, from + 1); day < days; day++, at++) {
      const wanted = scenario[day][cell];
      if (wanted > 0) {
        const missed = unmet[part * days + day];
        const otherwise = Math.min(lostSale, this.substitutePrice(cell, part, from, day));
        const price = Math.min(otherwise, buy[prices + from] + holding * (day - from));
        const resale = sell[prices + from] + holding * (day - from);
        cost += missed * price - (wanted - missed) * Math.max(0, resale - otherwise);
        if (price < lostSale) {
          load += missed * size[part];
          saving += missed * (lostSale - price);
          if (day > from || timing === 'loads-first') stored += missed * size[part];
        }
      }

      const to = day + 1;
      const held = holding * (to - from);
      const valueThen = to < days ? buy[prices + to] : 0;
      if (to === days && closingValue && wantedAtEnd > closingStock) {
        const [units, value] = [wantedAtEnd - closingStock, closingValue.unitValue[cell]];
        const price = Math.min(value, buy[prices + from] + held);
        cost += units * price;
        saving += units * (value - price);
        if (price < value) [load, stored] = [load + units * size[part], stored + units * size[part]];
      }
      // Own stock can be lent until the next visit, and what is never needed goes to the best bidder.
      const laterGain = to < days ? Math.max(0, sell[prices + to] + holding * (days - to)) : 0;
      const neededLater = own[part * days + day] - surplus;
      const buyBack =
        to < days ? Math.min(lostSale, valueThen) : closingValue ? closingValue.unitValue[cell] : 0;
      const lending = neededLater * Math.max(0, sell[prices + from] + held - buyBack);
      sums.cost[at] += cost - lending - surplus * Math.max(0, surplusGain - laterGain);
      sums.load[at] += load;
      sums.earlinessCost[at] +=
        (Math.min(lostSale, buy[prices + from]) + held - Math.min(lostSale, valueThen)) / size[part];
      this.stored[at] += stored;
      this.saving[at] += saving;
    }
  }

  /** The least that it costs to meet a unit of demand on `day` with a substitute brought on day `from`. */
  private substitutePrice(cell: number, part: number, from: number, day: number): number {
    let least = Infinity;
    for (const { substitute, unitCost } of this.rulesFor[part]) {
      const other = cell - part + substitute;
      const holding = this.outlook.network.holdingCost[other] * (day - from);
      least = Math.min(least, this.market.buy[other * this.days + from] + holding + unitCost);
    }
    return least;
  }

  /** Moves the depot's sums into the table. What does not fit in the depot is not brought, and saves nothing. */
  private addWithinCapacity(depot: number): void {
    const { table, sums, totals, days } = this;
    const { capacity, fleet, partCount } = this.outlook.network;
    for (let from = OPENING; from < days; from++) {
      const room = from === OPENING ? 0 : Math.max(0, capacity[depot] - this.ownRoom[from]);
      for (let to = from + 1; to <= days; to++) {
        const at = sums.indexOf(0, from, to);
        const entry = table.indexOf(depot, from, to);
        const excess = Math.max(0, this.stored[at] - room);
        table.cost[entry] += sums.cost[at] + (excess > 0 ? (this.saving[at] * excess) / sums.load[at] : 0);
        table.load[entry] += sums.load[at] - excess;
        table.headroom[entry] += Math.min(fleet.capacity, room + excess - this.stored[at]);
        table.earlinessCost[entry] += sums.earlinessCost[at] / partCount;
        totals.load += sums.load[at];
        totals.saving += this.saving[at];
      }
    }
  }
}
