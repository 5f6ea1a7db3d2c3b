/** Moves that keep each day's visits and change their vehicles or their order. */
import { below, shuffle } from '../chance.js';
import type { Edit } from '../draft.js';
import { anySlotOn, ofOneVisit, ofTwoVisits, shortened, withStops } from './move.js';

/** Puts up to three consecutive stops, either way round, next to a visit nearby. */
export const moveStops = ofTwoVisits(({ random }, one, other) => {
  const rest = [...one.route];
  const stops = rest.splice(one.position, 1 + below(random, 3));
  if (stops.includes(other.depot)) return [];
  if (random() < 0.5) stops.reverse();
  const target = one.slot === other.slot ? rest : other.route;
  const joined: Edit = [
    other.slot,
    target.toSpliced(target.indexOf(other.depot) + below(random, 2), 0, ...stops),
  ];
  return one.slot === other.slot ? [joined] : [[one.slot, rest], joined];
});

/** Makes two visits neighbours: within a route by reversing what lies between, else by trading the routes' ends. */
export const joinVisits = ofTwoVisits(({ random }, one, other) => {
  if (one.slot === other.slot) {
    const first = Math.min(one.position, other.position) + below(random, 2);
    const length = Math.abs(one.position - other.position);
    if (length < 2) return [];
    return [
      [one.slot, one.route.toSpliced(first, length, ...one.route.slice(first, first + length).reverse())],
    ];
  }
  const route = random() < 0.5 ? other.route : other.route.toReversed();
  const cut = route.indexOf(other.depot);
  return [
    [one.slot, [...one.route.slice(0, one.position + 1), ...route.slice(cut)]],
    [other.slot, [...route.slice(0, cut), ...one.route.slice(one.position + 1)]],
  ];
});

export const reverseRoute = ofOneVisit((_, { slot, route }) =>
  route.length > 1 ? [[slot, route.toReversed()]] : [],
);

/** Keeps a route's ring of stops, but calls at the warehouse elsewhere in it. */
export const rotateRoute = ofOneVisit(({ random }, { slot, route, position }) => {
  const rotated = [...route.slice(position), ...route.slice(0, position)];
  return position > 0 ? [[slot, random() < 0.5 ? rotated : rotated.reverse()]] : [];
});

/** Another short way through the same stops: those around one depot are put in afresh. */
export const reshuffleRoute = ofOneVisit((draft, { depot, slot, route }) => {
  const { space, random } = draft;
  const taken = space.neighbours[depot]
    .filter((other) => route.includes(other))
    .slice(0, 2 + below(random, 12));
  shuffle(random, taken);
  const rest = route.filter((stop) => !taken.includes(stop));
  const stops = shortened(draft, slot, withStops(draft, slot, rest, taken));
  return stops.every((stop, at) => stop === route[at]) ? [] : [[slot, stops]];
});

/** Hands a route's first stops to an idle vehicle, or all its stops to the end of another route that day. */
export const splitOrMerge = ofOneVisit((draft, { day, slot, route, position }) => {
  const target = anySlotOn(draft, day);
  const stops = draft.tours.stops[target];
  const cut = stops.length > 0 ? route.length : position;
  if (target === slot || cut === 0) return [];
  const joined = [...stops, ...route.slice(0, cut)];
  return [
    [slot, route.slice(cut)],
    [target, draft.random() < 0.5 ? joined : shortened(draft, target, joined)],
  ];
});
