import type { Premises } from './premises.js';
import { STEP_END } from './steps.js';
import { StockValues } from './stock-values.js';
import type { Transport } from './transport.js';

/** The terms on which a depot trades with the vehicle that calls. Arrays are by part. */
export interface Offer {
  readonly depot: number;
  /** What a unit dropped costs, and what one picked up earns. */
  readonly buyingPrices: Float64Array;
  readonly sellingPrices: Float64Array;
  /** The share of what is dropped that has to come from other depots. */
  readonly transshippedShares: Float64Array;
}

/** The chance that a unit which has to come from another depot is not to be had earlier on the route. */
const MISSING_CHANCE = 0.3;
/** The chance that the day's demand fills the vehicle. */
const FULL_CHANCE = 0.3;
/** What room then costs, as a share of the sales that it could carry, if loads varied by a whole vehicle. */
const FULL_SURCHARGE = 1.2;
/** Days. Stock that has to wait so long for a customer has lost half of its worth. */
const HALF_WORTH_DAYS = 14;
/** Days. Stock that nobody asks for is taken to be held so long. */
const DEAD_STOCK_DAYS = 365;

/**
 * What stock is worth as a vehicle arrives, from its value v once that has left. A unit above the buying price spares
 * a purchase, and one below the selling price can be sold:
 *
 *   W = buy + risk · (v − buy)  if v > buy;   W = v + chance · (sell − v)  if v < sell;   else W = v.
 *
 * The risk is that the unit cannot be brought. A full vehicle leaves the least valuable units behind, so that part of
 * it levels off with v. `depotRoomPrice` is what the depot charges for room if it is full.
 */
export function valuesOnArrival(
  premises: Premises,
  transport: Transport,
  offer: Offer,
  { start, top, value: after }: StockValues,
  depotRoomPrice: number,
): StockValues {
  const { size, partCount, lostSaleCost } = premises.network;
  const { sellingChance } = premises;
  const orderCosts = premises.orderCosts(offer.depot, offer.buyingPrices);
  const value = new Float64Array(after.length);
  for (let part = 0; part < partCount; part++) {
    const buy = offer.buyingPrices[part];
    const sell = offer.sellingPrices[part];
    const missing = offer.transshippedShares[part] * (sellingChance > 0 ? MISSING_CHANCE : 1);
    const surcharge = FULL_SURCHARGE * transport.salePerRoom * transport.loadSpread ** 2 * size[part] + 1e-12;
    const riskOf = (gain: number): number =>
      gain * (missing + ((1 - missing) * FULL_CHANCE * surcharge) / (gain + surcharge));

    const at = start[part];
    value[at] = orderCosts[part] + riskOf(lostSaleCost[offer.depot * partCount + part] - orderCosts[part]);
    for (let step = 1; step <= top[part]; step++) {
      const kept = after[at + step] - depotRoomPrice * size[part];
      value[at + step] =
        kept > buy ? buy + riskOf(kept - buy) : kept + sellingChance * Math.max(0, sell - kept);
    }
  }
  return new StockValues(start, top, value);
}

/**
 * What stock is worth after the last day priced. Up to a level that serves one `interval`, a unit spares a purchase at
 * `prices`. Any more has to wait for a customer, so it loses that worth by degrees and is held meanwhile.
 * A part whose sales would not pay for its holding has no such level.
 */
export function finalValues(
  { network, demand, holdingCost, longestCover }: Premises,
  depot: number,
  interval: number,
  prices: Float64Array,
  tops: Int32Array,
): StockValues {
  const start = new Int32Array(network.partCount);
  const length = tops.reduce((end, top, part) => (start[part] = end) + top + 1, 0);
  const value = new Float64Array(length);
  for (let part = 0, cell = depot * network.partCount; part < network.partCount; part++, cell++) {
    const mean = demand.dailyMean(cell);
    // The interval that has just ended counts towards the longest cover.
    const cover = Math.max(0, Math.min(interval, longestCover[cell] - interval));
    const isWorthStocking = mean * network.lostSaleCost[cell] > holdingCost[cell];
    const level = isWorthStocking ? mean * cover + 2 * Math.sqrt(demand.dailyVariance(cell) * cover) : 0;
    value[start[part]] = Math.min(prices[part], network.lostSaleCost[cell]);
    for (let step = 1; step <= tops[part]; step++) {
      const excess = STEP_END[step - 1] - level;
      const unsoldDays = excess < 0 ? 0 : Math.min(DEAD_STOCK_DAYS, (excess + 1) / mean);
      const kept = HALF_WORTH_DAYS / (HALF_WORTH_DAYS + unsoldDays);
      value[start[part] + step] = kept * prices[part] - unsoldDays * Math.max(0, holdingCost[cell]);
    }
  }
  return new StockValues(start, tops, value);
}
