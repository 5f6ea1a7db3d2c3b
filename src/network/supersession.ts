import { sumOf } from '../demand/history.js';
import { type DemandLaw, MAX_MEAN_DEMAND, meanOf, MIN_PROBABILITY, varianceOf } from '../demand/law.js';
import { type Network, onDay, periodOf, type SubstitutionRule } from './network.js';
import { MAX_CYCLE_DAYS, type PartSpec } from './spec.js';

const CURRENT = -1;

/** By part, the last of the parts that replace it one after another; -1 for a current part. There must be no cycle. */
export function successorsOf(parts: readonly PartSpec[], partIndex: ReadonlyMap<string, number>): Int32Array {
  const next = Int32Array.from(parts, ({ replacedBy }) =>
    replacedBy === undefined ? CURRENT : partIndex.get(replacedBy)!,
  );
  for (const part of next.keys()) {
    const chain: number[] = [];
    let last = part;
    for (; next[last] !== CURRENT; last = next[last]) chain.push(last);
    for (const replaced of chain) next[replaced] = last;
  }
  return next;
}

/** The part that a customer who asks for `part` is booked under: its successor, or itself. */
export function currentPart({ replacedBy }: Pick<Network, 'replacedBy'>, part: number): number {
  return replacedBy[part] === CURRENT ? part : replacedBy[part];
}

/** The same for a cell. */
export function currentCell(network: Pick<Network, 'replacedBy' | 'partCount'>, cell: number): number {
  const part = cell % network.partCount;
  return cell - part + currentPart(network, part);
}

/** Moves the `units` (by cell) of replaced parts to their successors, in place. */
export function passOn(network: Network, units: Float64Array): Float64Array {
  for (const cell of replacedCells(network)) {
    units[currentCell(network, cell)] += units[cell];
    units[cell] = 0;
  }
  return units;
}

/** `network` with each replaced part's demand passed to its successor, and a rule that uses up its stock. */
export function withSupersession(network: Network): Network {
  const cells = replacedCells(network);
  if (cells.length === 0) return network;
  const demand = [...network.demand];
  const [holdingCost, lostSaleCost, evidenceDays] = [
    network.holdingCost,
    network.lostSaleCost,
    network.evidenceDays,
  ].map((byCell) => byCell.slice());
  for (const cell of cells) {
    const heir = currentCell(network, cell);
    // Where the successor is no item yet, it takes over the old part's terms with its customers.
    if (demand[heir].length === 0) {
      holdingCost[heir] ||= holdingCost[cell];
      lostSaleCost[heir] ||= lostSaleCost[cell];
    }
    if (demand[cell].some((law) => meanOf(law) > 0)) {
      demand[heir] = sumOfCycles(demand[heir], demand[cell]);
      lostSaleCost[heir] ||= lostSaleCost[cell];
      evidenceDays[heir] ||= evidenceDays[cell];
    }
    demand[cell] = [];
    evidenceDays[cell] = 0;
  }
  const listed = network.substitutions.filter(
    ({ substitute, wanted }) => network.replacedBy[substitute] !== wanted,
  );
  const usingUp = [...network.replacedBy].flatMap((wanted, substitute): SubstitutionRule | [] =>
    wanted === CURRENT ? [] : { substitute, wanted, unitCost: 0, preferred: true },
  );
  return {
    ...network,
    demand,
    holdingCost,
    lostSaleCost,
    evidenceDays,
    substitutions: [...listed, ...usingUp],
  };
}

function replacedCells({ replacedBy, siteCount, partCount }: Network): number[] {
  const cells: number[] = [];
  replacedBy.forEach((successor, part) => {
    if (successor !== CURRENT)
      for (let site = 0; site < siteCount; site++) cells.push(site * partCount + part);
  });
  return cells;
}

function sumOfCycles(a: readonly DemandLaw[], b: readonly DemandLaw[]): readonly DemandLaw[] {
  if (a.length === 0) return b;
  const length = Math.min(MAX_CYCLE_DAYS, periodOf([a, b]));
  return Array.from({ length }, (_, at) => sumOfLaws([onDay(a, at + 1), onDay(b, at + 1)]));
}

/** A law with the mean of the laws' sum, and its variance unless that is below Poisson's. */
function sumOfLaws(laws: readonly DemandLaw[]): DemandLaw {
  const selling = laws.filter((law) => meanOf(law) > 0);
  if (selling.length < 2) return selling[0] ?? laws[0];
  const mean = Math.min(MAX_MEAN_DEMAND, sumOf(laws, meanOf));
  const variance = sumOf(laws, varianceOf);
  if (variance === 0) return { kind: 'constant', quantity: Math.round(mean) };
  if (variance <= mean * (1 + 1e-6)) return { kind: 'poisson', rate: mean };
  const mu = Math.max(MIN_PROBABILITY, mean / variance);
  return { kind: 'negative-binomial', r: (mean * mu) / (1 - mu), mu };
}
