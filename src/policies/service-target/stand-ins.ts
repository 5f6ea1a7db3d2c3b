import { randomStream } from '../../demand/random.js';
import type { Outlook } from '../../network/outlook.js';
import { outlookOfParts } from '../../network/some-parts.js';
import { MAX_UNITS } from '../../network/spec.js';
import { sampleParts } from '../../planning/part-sample.js';
import { DemandAhead } from '../../planning/value/demand-ahead.js';
import { Premises } from '../../planning/value/premises.js';

/** A catalogue with more cells than this is stood for by as many, or by so many parts if that is more. */
const SAMPLE = { cells: 12_000, fewestParts: 300 };

/**
 * Parts that stand for the outlook's, each with its weight as `outlookOfParts` takes it. However small a service target
 * is, it has an equal stake in the draw, which its cells share by their demand and by the cost of holding it.
 */
export function standIns(outlook: Outlook): { outlook: Outlook; weights: readonly number[] } {
  const { network } = outlook;
  const { partCount, siteCount, targetOf, holdingCost } = network;
  const count = Math.max(SAMPLE.fewestParts, Math.round(SAMPLE.cells / siteCount));
  if (partCount <= count) return { outlook, weights: network.parts.map(() => 1) };

  const demand = DemandAhead.byLaws(outlook);
  const totals: { units: number; holding: number }[] = [];
  targetOf.forEach((target, cell) => {
    if (target < 0) return;
    const total = (totals[target] ??= { units: 0, holding: 0 });
    total.units += demand.dailyMean(cell);
    total.holding += demand.dailyMean(cell) * holdingCost[cell];
  });
  const stakes = holdingCost.map((holding, cell) => {
    const total = totals[targetOf[cell]];
    return total?.units > 0 ? 1 / total.units + (holding / total.holding || 0) : 0;
  });
  const atStake: Outlook = {
    ...outlook,
    network: { ...network, lostSaleCost: stakes },
    // No part is to count less for being out of stock.
    stock: outlook.stock.slice().fill(MAX_UNITS, 0, partCount),
  };
  const drawn = sampleParts(new Premises(atStake, demand), [], count, randomStream(0, 'long-run')).outlook
    .network;
  const weights = new Map(
    drawn.parts.map(({ id }, place) => {
      const part = network.partIndex.get(id)!;
      return [part, drawn.size[place] / network.size[part]];
    }),
  );
  return { outlook: outlookOfParts(outlook, weights), weights: [...weights.values()] };
}
