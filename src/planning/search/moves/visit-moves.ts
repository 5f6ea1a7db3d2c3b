/** Moves that change who is visited when. */
import { below, logUniform } from '../chance.js';
import type { Draft } from '../draft.js';
import { anyVisit, isUnvisited, likelySlot, type Move, ofOneVisit, withStops } from './move.js';

/** From 2 up to half the depots, small numbers most often. */
const severalOf = ({ random, space }: Draft): number =>
  Math.floor(logUniform(random, 2, 3 + space.depotCount / 2));

function adding(countOf: (draft: Draft) => number): Move {
  return (draft) => {
    const { space, random, tours } = draft;
    // A day that has routes is the likelier place for one more visit.
    const day = (random() < 0.7 ? anyVisit(draft)?.day : undefined) ?? below(random, space.days);
    const nearest = space.neighbours[1 + below(random, space.depotCount)];
    const depots = nearest.filter((depot) => isUnvisited(draft, day, depot)).slice(0, countOf(draft));
    if (depots.length === 0) return [];
    const slot = likelySlot(draft, day, depots[0]);
    return [[slot, withStops(draft, slot, tours.stops[slot], depots)]];
  };
}

function dropping(countOf: (draft: Draft) => number): Move {
  return ofOneVisit((draft, { slot, route, position }) => [
    [slot, route.toSpliced(position, countOf(draft))],
  ]);
}

/** Consecutive stops go to another vehicle, on the same day or another. Those visited then already just fall away. */
function shifting(countOf: (draft: Draft) => number): Move {
  return ofOneVisit((draft, { day, depot, slot, route, position }) => {
    const { space, random, tours } = draft;
    const otherDay = (random() < 0.6 ? anyVisit(draft)?.day : undefined) ?? below(random, space.days);
    const target = likelySlot(draft, otherDay, depot);
    const rest = [...route];
    const depots = rest
      .splice(position, countOf(draft))
      .filter((stop) => otherDay === day || isUnvisited(draft, otherDay, stop));
    if (target === slot || depots.length === 0) return [];
    return [
      [slot, rest],
      [target, withStops(draft, target, tours.stops[target], depots)],
    ];
  });
}

export const addVisit = adding(() => 1);
export const addCluster = adding(severalOf);
export const dropVisit = dropping(() => 1);
export const dropStops = dropping(severalOf);
export const shiftVisit = shifting(() => 1);
export const shiftStops = shifting(severalOf);

/** Two routes, on any days, trade a stop each. */
export const swapVisits = ofOneVisit((draft, one) => {
  const other = anyVisit(draft);
  if (!other || one.route.includes(other.depot) || other.route.includes(one.depot)) return [];
  return [
    [one.slot, withStops(draft, one.slot, one.route.toSpliced(one.position, 1), [other.depot])],
    [other.slot, withStops(draft, other.slot, other.route.toSpliced(other.position, 1), [one.depot])],
  ];
});
