import { NONE } from '../recourse/flow-problem.js';
import { below } from './chance.js';
import type { Draft, Edit } from './draft.js';

/** Draws a change to the draft's routes; none if the draw leads nowhere. */
export type RouteMove = (draft: Draft) => readonly Edit[];

const NEAREST = 8;

interface Visit {
  readonly day: number;
  readonly depot: number;
  readonly slot: number;
  readonly route: readonly number[];
  readonly position: number;
}

function visitOf({ space, tours }: Draft, day: number, depot: number): Visit | undefined {
  const slot = tours.slotOf[day * space.siteCount + depot];
  if (slot === NONE) return undefined;
  return { day, depot, slot, route: tours.stops[slot], position: tours.stops[slot].indexOf(depot) };
}

function anyVisit(draft: Draft): Visit | undefined {
  const { space, random } = draft;
  for (let tries = 0; tries < 2 * space.days; tries++) {
    const visit = visitOf(draft, below(random, space.days), 1 + below(random, space.depotCount));
    if (visit) return visit;
  }
  return undefined;
}

/** Another visit on the same day, to a depot nearby. */
function visitNear(draft: Draft, { day, depot }: Visit): Visit | undefined {
  let skip = below(draft.random, NEAREST);
  let visit: Visit | undefined;
  for (const neighbour of draft.space.neighbours[depot]) {
    if (neighbour === depot || draft.tours.slotOf[day * draft.space.siteCount + neighbour] === NONE) continue;
    if (skip-- === 0) visit = visitOf(draft, day, neighbour);
    if (visit) break;
  }
  return visit;
}

function anySlotOn({ space, random }: Draft, day: number): number {
  return day * space.slotsPerDay + below(random, space.vehicles[day]);
}

/** `route` with `depot` where it adds the fewest km. */
function withStop({ space }: Draft, slot: number, route: readonly number[], depot: number): number[] {
  const { km } = space.outlook.days[space.dayOf(slot)];
  const leg = (from = 0, to = 0): number => km[from * space.siteCount + to];
  let [best, shortest] = [0, Infinity];
  for (let at = 0; at <= route.length; at++) {
    const before = at > 0 ? route[at - 1] : 0;
    const after = at < route.length ? route[at] : 0;
    const detour = leg(before, depot) + leg(depot, after) - leg(before, after);
    if (detour < shortest) [best, shortest] = [at, detour];
  }
  return route.toSpliced(best, 0, depot);
}

const ofOneVisit =
  (edit: (draft: Draft, visit: Visit) => readonly Edit[]): RouteMove =>
  (draft) => {
    const visit = anyVisit(draft);
    return visit ? edit(draft, visit) : [];
  };

const ofTwoVisits = (edit: (draft: Draft, one: Visit, other: Visit) => readonly Edit[]): RouteMove =>
  ofOneVisit((draft, one) => {
    const other = visitNear(draft, one);
    return other ? edit(draft, one, other) : [];
  });

export const addVisit: RouteMove = (draft) => {
  const { space, random, tours } = draft;
  const [day, depot] = [below(random, space.days), 1 + below(random, space.depotCount)];
  const slot = anySlotOn(draft, day);
  return visitOf(draft, day, depot) ? [] : [[slot, withStop(draft, slot, tours.stops[slot], depot)]];
};

export const dropVisit = ofOneVisit((_, { slot, route, position }) => [[slot, route.toSpliced(position, 1)]]);

/** To another vehicle, on the same day or another. */
export const shiftVisit = ofOneVisit((draft, { depot, slot, route, position }) => {
  const target = anySlotOn(draft, below(draft.random, draft.space.days));
  const stops = draft.tours.stops[target];
  if (stops.includes(depot)) return [];
  return [
    [slot, route.toSpliced(position, 1)],
    [target, withStop(draft, target, stops, depot)],
  ];
});

/** Two routes, on any days, trade a stop each. */
export const swapVisits = ofOneVisit((draft, one) => {
  const other = anyVisit(draft);
  if (!other || one.route.includes(other.depot) || other.route.includes(one.depot)) return [];
  return [
    [one.slot, withStop(draft, one.slot, one.route.toSpliced(one.position, 1), other.depot)],
    [other.slot, withStop(draft, other.slot, other.route.toSpliced(other.position, 1), one.depot)],
  ];
});

/** Puts a few consecutive stops, either way round, next to a visit nearby. */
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
    const shift = below(random, 2);
    const [first, end] = [
      Math.min(one.position, other.position) + shift,
      Math.max(one.position, other.position) + shift,
    ];
    return [[one.slot, one.route.toSpliced(first, end - first, ...one.route.slice(first, end).reverse())]];
  }
  const route = random() < 0.5 ? other.route : other.route.toReversed();
  const cut = route.indexOf(other.depot);
  return [
    [one.slot, [...one.route.slice(0, one.position + 1), ...route.slice(cut)]],
    [other.slot, [...route.slice(0, cut), ...one.route.slice(one.position + 1)]],
  ];
});

export const reverseRoute = ofOneVisit((_, { slot, route }) => [[slot, route.toReversed()]]);

/** Keeps a route's ring of stops, but calls at the warehouse elsewhere in it. */
export const rotateRoute = ofOneVisit(({ random }, { slot, route, position }) => {
  const rotated = [...route.slice(position), ...route.slice(0, position)];
  return [[slot, random() < 0.5 ? rotated : rotated.reverse()]];
});

/** Hands a route's first stops, or all of them, to the end of another vehicle's route on the same day. */
export const splitOrMerge = ofOneVisit((draft, { day, slot, route, position }) => {
  const target = anySlotOn(draft, day);
  const stops = draft.tours.stops[target];
  const cut = stops.length > 0 ? route.length : position;
  if (target === slot) return [];
  return [
    [slot, route.slice(cut)],
    [target, [...stops, ...route.slice(0, cut)]],
  ];
});

/** Drives a route on another day, in exchange for that vehicle's route. Stops that are taken there fall away. */
export const moveRoute = ofOneVisit((draft, { day, slot, route }) => {
  const { space, tours, random } = draft;
  const otherDay = below(random, space.days);
  if (otherDay === day) return [];
  const target = anySlotOn(draft, otherDay);
  const fitting = (stops: readonly number[], on: number, into: number): number[] =>
    stops.filter((depot) => [NONE, into].includes(tours.slotOf[on * space.siteCount + depot]));
  return [
    [slot, fitting(tours.stops[target], day, slot)],
    [target, fitting(route, otherDay, target)],
  ];
});

/** Changes all the routes of one day: to `source`'s routes, or with NONE to no routes. */
function copyDay({ space, tours }: Draft, day: number, source: number): Edit[] {
  return Array.from({ length: space.slotsPerDay }, (_, vehicle): Edit => {
    const route = source === NONE ? [] : tours.stops[source * space.slotsPerDay + vehicle];
    return [day * space.slotsPerDay + vehicle, route];
  }).filter(([slot]) => space.isFree(slot));
}

/** Trades all the routes of two days, most often of neighbouring ones. */
export const swapDays = ofOneVisit((draft, { day }) => {
  const { space, random } = draft;
  const other = random() < 0.7 ? day + 2 * below(random, 2) - 1 : below(random, space.days);
  if (other === day || other < 0 || other >= space.days) return [];
  return [...copyDay(draft, day, other), ...copyDay(draft, other, day)];
});

export const repeatDay = ofOneVisit((draft, { day }) => {
  const other = below(draft.random, draft.space.days);
  return other === day ? [] : copyDay(draft, other, day);
});

export const closeDay = ofOneVisit((draft, { day }) => copyDay(draft, day, NONE));
