import type { Valuation } from '../value/valuation.js';
import { waitingShare } from '../value/waiting.js';
import type { Loading } from './loading.js';

/** The share of a need that nothing but a unit in the warehouse would meet in time: of a known one, and of one that may arise. */
const RELIANCE = { known: 0.7, future: 0.5 };
/** Each further unit is this much less likely to be needed for what may arise. */
const FURTHER_UNIT = 0.5;
/** So many of the warehouse's last units are looked at, beside those for waiting customers. */
const LAST_UNITS = 6;

/**
 * A rent takes a part's stock to be well spread. The warehouse's last units are worth more than that, since any depot can
 * have them at its next visit: the kth is worth the kth greatest need that today's loads leave.
 */
export class WarehouseReserve {
  /** By site, its next visit. */
  private readonly nextVisits: number[];

  constructor(
    private readonly valuation: Valuation,
    private readonly day: number,
  ) {
    this.nextVisits = valuation.premises.network.sites.map((_, site) => valuation.nextVisit(site, day));
  }

  /** What the warehouse's `k`th unit of `part` is worth above its price, to depots other than `except`. */
  premium({ stock, unmet }: Loading, part: number, k: number, except: number): number {
    const { valuation, day } = this;
    const { premises, prices } = valuation;
    const { network } = premises;
    const { partCount, siteCount, lostSaleCost, waitDays } = network;
    if (!premises.isRented(part) || k > LAST_UNITS + premises.waiting.unitsByPart[part]) return 0;
    const needs: number[] = [];
    let future = 0;
    for (let depot = 1; depot < siteCount; depot++) {
      const visit = this.nextVisits[depot];
      if (depot === except || visit >= Math.min(premises.endDay, prices.days)) continue;
      const cell = depot * partCount + part;
      const { values, saleChances } = valuation.afterVisit(depot, visit);
      const price = prices.on(visit)[part] + valuation.transport.roomPrice * network.size[part];
      const gainOf = (unit: number): number => Math.max(0, values.lastUnit(part, unit) - price);
      const chanceOf = (unit: number): number =>
        unit <= values.top[part] ? saleChances[values.start[part] + unit] : 0;
      const sale = Math.max(0, lostSaleCost[cell] - price);
      for (let unit = waitDays[part] > 0 ? Math.min(k, unmet[cell]) : 0; unit > 0; unit--) needs.push(sale);
      for (let unit = 1; unit <= k && gainOf(stock[cell] + unit) > 0; unit++)
        needs.push(gainOf(stock[cell] + unit));
      if (stock[cell] > 0) future += chanceOf(1) * gainOf(stock[cell]);
      future += chanceOf(stock[cell] + 1) * waitingShare(network, part, visit - day) * sale;
    }
    needs.forEach((need, at) => (needs[at] = RELIANCE.known * need));
    for (let unit = 0; unit < Math.min(k, LAST_UNITS); unit++)
      needs.push(RELIANCE.future * future * FURTHER_UNIT ** unit);
    return needs.sort((a, b) => b - a)[k - 1] ?? 0;
  }

  /** The units of `part` above those that may carry a premium. */
  freeUnits({ stock }: Loading, part: number): number {
    const { premises } = this.valuation;
    return stock[part] - (premises.isRented(part) ? LAST_UNITS + premises.waiting.unitsByPart[part] : 0);
  }
}
