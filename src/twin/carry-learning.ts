import { sumOf } from '../demand/history.js';
import { startLevel } from '../demand/level.js';
import { isFitted, seasonsByPart } from '../network/forecast.js';
import { cellOf, type Network, siteOf } from '../network/network.js';
import { currentCell } from '../network/supersession.js';
import { learnedDemand } from './learned-laws.js';
import { expectationsOf, type Learning, Lessons, packLevel } from './lessons.js';
import { pooledTotals, restartedPart } from './part-lessons.js';
import { daysSeen, noQuietDays, withSites } from './quiet-days.js';

/** A twin that began small learns as a catalogue does once it has grown past this many cells. */
const MAX_GROWN_CELLS = 50_000;

/**
 * What has been learned of `before`, for `after`; `cellAfter` finds an old cell there. A law that somebody has set
 * anew replaces what was learned. One that was fitted again does not.
 */
export function carriedLearning(
  before: Network,
  after: Network,
  learning: Learning | null,
  cellAfter: (old: number) => number | undefined,
): Learning | null {
  const oldSites = after.sites.map(({ id }) => before.siteIndex.get(id));
  const grown = after.demand.length > MAX_GROWN_CELLS ? noQuietDays(after) : undefined;
  if (!learning) return grown ? { levels: {}, runs: {}, quiet: grown } : null;
  const quiet = learning.quiet
    ? withSites(learning.quiet, oldSites)
    : grown && { ...grown, mode: 'fitted' as const };
  const seen = quiet && daysSeen(quiet);
  const levels: Record<number, readonly number[]> = {};
  const runs: Record<number, readonly number[]> = {};

  const emptySince: Record<number, readonly number[]> = {};
  const [oldSeasons, seasons] = [before, after].map((each) =>
    seasonsByPart(each).map((season) => JSON.stringify(season)),
  );

  const isKept = new Uint8Array(after.demand.length);
  const { heirs, bereft } = successions(before, after, cellAfter);
  before.demand.forEach((laws, old) => {
    const cell = cellAfter(old);
    if (cell === undefined || bereft.has(cell) || currentCell(after, cell) !== cell) return;
    // What was learned is net of the season.
    if (oldSeasons[old % before.partCount] !== seasons[cell % after.partCount]) return;
    const isSameLaw =
      laws === after.demand[cell] || JSON.stringify(laws) === JSON.stringify(after.demand[cell]);
    if (isSameLaw && learning.runs[old]) runs[cell] = learning.runs[old];
    if (!isSameLaw && (after.evidenceDays[cell] === 0 || laws.length === 0)) return;
    isKept[cell] = 1;
    if (learning.levels[old]) levels[cell] = learning.levels[old];
    // A twin that turns into a catalogue counts its days anew.
    if (learning.emptySince?.[old] && !quiet === !learning.quiet) emptySince[cell] = learning.emptySince[old];
  });
  // A law that is new has had none of its site's quiet days.
  after.demand.forEach((laws, cell) => {
    const days = seen?.[siteOf(after, cell)];
    if (days && laws.length > 0 && !isKept[cell]) levels[cell] = packLevel(undefined, days);
  });

  const lessons = new Lessons(before, learning);
  for (const [cell, sources] of heirs) {
    const evidence = sources.filter((old) => lessons.learns(old)).map((old) => lessons.level(old).evidence);
    if (evidence.length === 0) continue;
    const learned = expectationsOf({ demand: learnedDemand(before, learning) });
    const level = startLevel(
      sumOf(sources, (old) => learned.means[old]),
      Math.min(...evidence),
    );
    levels[cell] = packLevel(level, seen?.[siteOf(after, cell)]);
    delete emptySince[cell];
    isKept[cell] = 0;
  }
  const byCell = {
    levels,
    runs,
    ...(quiet && { quiet }),
    ...(learning.emptySince && { emptySince }),
    ...(learning.unmetDays && { unmetDays: oldSites.map((old) => learning.unmetDays![old ?? -1] ?? 0) }),
  };
  return learning.parts
    ? { ...byCell, parts: carriedParts(before, after, learning.parts, byCell, isKept) }
    : byCell;
}

/** A part that is sold at the same depots as before goes on. Any other starts anew from what its cells have learned. */
function carriedParts(
  before: Network,
  after: Network,
  oldParts: NonNullable<Learning['parts']>,
  byCell: Learning,
  isKept: Uint8Array,
): Learning['parts'] {
  const oldTotals = pooledTotals(before);
  const parts: Record<number, readonly number[]> = {};
  pooledTotals(after).forEach((total, part) => {
    if (!total) return;
    const old = before.partIndex.get(after.parts[part].id) ?? -1;
    const cells = after.sites
      .map((_, site) => cellOf(after, site, part))
      .filter((cell) => isFitted(after, cell));
    if (oldParts[old] && oldTotals[old]?.depots === cells.length && cells.every((cell) => isKept[cell])) {
      parts[part] = oldParts[old];
    } else {
      const { means } = expectationsOf({ demand: learnedDemand(after, byCell) });
      parts[part] = restartedPart(
        sumOf(cells, (cell) => means[cell]),
        total,
      );
    }
  });
  return parts;
}

/**
 * `heirs`: the new cells that have taken over another's demand, each with the old cells that it now stands for.
 * `bereft`: those that no longer have the demand of a part that they had replaced.
 */
function successions(
  before: Network,
  after: Network,
  cellAfter: (old: number) => number | undefined,
): { heirs: Map<number, number[]>; bereft: Set<number> } {
  const [heirs, bereft] = [new Map<number, number[]>(), new Set<number>()];
  for (let old = before.partCount; old < before.demand.length; old++) {
    const [cell, formerHeir] = [cellAfter(old), cellAfter(currentCell(before, old))];
    if (cell === undefined || formerHeir === undefined) continue;
    const heir = currentCell(after, cell);
    if (heir !== currentCell(after, formerHeir)) bereft.add(formerHeir);
    if (heir === cell || cell !== formerHeir) continue;
    const site = siteOf(before, old);
    const own = before.partIndex.get(after.parts[heir % after.partCount].id);
    heirs.set(heir, [...(heirs.get(heir) ?? (own === undefined ? [] : [cellOf(before, site, own)])), old]);
  }
  return { heirs, bereft };
}
