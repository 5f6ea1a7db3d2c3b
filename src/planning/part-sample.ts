import type { Random } from '../demand/random.js';
import type { Outlook } from '../network/outlook.js';
import { outlookOfParts } from '../network/some-parts.js';
import { substitutionFamilies } from './recourse/families.js';
import type { Premises } from './value/premises.js';
import type { Premium } from './value/warehouse-prices.js';

/** A few parts that stand for a whole catalogue. */
export interface PartSample {
  readonly outlook: Outlook;
  /** The catalogue's premiums, as those of the sample's parts. */
  readonly premiums: readonly Premium[];
}

/** What makes a part likely to be drawn: the sales that depend on a visit, the room of its sales, and that of one unit. */
const INTEREST = { stake: 0.55, flow: 0.25, size: 0.2 };

/**
 * Draws about `count` parts, each with a chance π in proportion to its interest, and multiplies its costs and its size by
 * 1/π. So every sum over parts keeps its mean (Horvitz and Thompson 1952), and routes can be searched in a time that does
 * not grow with the catalogue. A part with much at stake is sure to be drawn. Substitutes are drawn together.
 */
export function sampleParts(
  premises: Premises,
  premiums: readonly Premium[],
  count: number,
  random: Random,
): PartSample {
  const { partCount, substitutions } = premises.network;
  const interest = interestOf(premises);
  const families = substitutionFamilies(partCount, substitutions)
    .map((parts) => ({ parts, interest: parts.reduce((sum, part) => sum + interest[part], 0) }))
    .sort((a, b) => b.interest / b.parts.length - a.interest / a.parts.length);

  const weights = new Map<number, number>();
  let [placesLeft, interestLeft] = [count, families.reduce((sum, family) => sum + family.interest, 0)];
  // Systematic sampling down the sorted list: a family is drawn when the chances so far pass the next whole number.
  let position = random();
  for (const { parts, interest } of families) {
    const chance = Math.min(1, (Math.max(1, placesLeft) * interest) / parts.length / interestLeft || 1);
    if (chance === 1) [placesLeft, interestLeft] = [placesLeft - parts.length, interestLeft - interest];
    if ((position += chance) < 1) continue;
    position--;
    for (const part of parts) weights.set(part, 1 / chance);
  }

  const places = new Map([...weights.keys()].map((part, place) => [part, place]));
  return {
    outlook: outlookOfParts(premises.outlook, weights),
    premiums: premiums
      .filter(([part]) => places.has(part))
      .map(([part, day, premium]) => [places.get(part)!, day, premium * weights.get(part)!]),
  };
}

/** By part. */
function interestOf(premises: Premises): Float64Array {
  const { network, outlook, demand } = premises;
  const { partCount, siteCount, lostSaleCost, size, minStock } = network;
  const [stake, flow] = [new Float64Array(partCount), new Float64Array(partCount)];
  const span = demand.between(0, outlook.horizon);
  // No more can be saved than the network has.
  const inNetwork = outlook.stock.slice(0, partCount);
  for (const { supply } of outlook.days.slice(0, outlook.horizon))
    supply.forEach((units, part) => (inNetwork[part] += units));
  const short = new Float64Array(partCount);
  const addStake = (cell: number, units: number): void => {
    stake[cell % partCount] += units * lostSaleCost[cell];
    short[cell % partCount] += units;
  };
  for (let depot = 1; depot < siteCount; depot++) {
    const left = premises.ownStock(depot, outlook.horizon);
    for (let part = 0, cell = depot * partCount; part < partCount; part++, cell++) {
      const sold = outlook.stock[cell] - left[part];
      addStake(cell, Math.max(0, span.mean(cell) - sold, minStock[cell] - left[part]));
      inNetwork[part] += left[part];
      flow[part] += demand.dailyMean(cell) * size[part];
    }
  }
  for (const { cell, units } of outlook.waiting ?? []) addStake(cell, units);
  stake.forEach((_, part) => (stake[part] *= Math.min(1, (inNetwork[part] + 0.1) / short[part])));

  const [stakes, flows, sizes] = [stake, flow, size].map(shares);
  return stakes.map(
    (share, part) => INTEREST.stake * share + INTEREST.flow * flows[part] + INTEREST.size * sizes[part],
  );
}

function shares(amounts: Float64Array): Float64Array {
  const total = amounts.reduce((sum, amount) => sum + amount);
  return amounts.map((amount) => amount / total || 0);
}
