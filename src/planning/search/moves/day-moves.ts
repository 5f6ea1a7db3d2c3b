/** Moves of whole routes and days. */
import type { Route } from '../../../network/route.js';
import { NONE } from '../../recourse/flow-problem.js';
import { below, shuffle } from '../chance.js';
import type { Draft, Edit } from '../draft.js';
import { Duty } from '../search-space.js';
import { anySlotOn, type Move, ofOneVisit, shortened, withStops } from './move.js';

function freeSlotsOn({ space }: Draft, day: number): number[] {
  const first = day * space.slotsPerDay;
  return Array.from({ length: space.slotsPerDay }, (_, vehicle) => first + vehicle).filter((slot) =>
    space.isFree(slot),
  );
}

function routesOn(draft: Draft, day: number): Route[] {
  return freeSlotsOn(draft, day)
    .map((slot) => draft.tours.stops[slot])
    .filter((route) => route.length > 0);
}

/** Gives `day` these routes, as far as it has vehicles for them and allows their stops. */
function setDay(draft: Draft, day: number, routes: readonly Route[]): Edit[] {
  const { duty, siteCount } = draft.space;
  const isOpen = (depot: number): boolean =>
    [Duty.free, Duty.pinned].some((each) => each === duty[day * siteCount + depot]);
  return freeSlotsOn(draft, day).map((slot, at) => [
    slot,
    at < routes.length ? routes[at].filter(isOpen) : [],
  ]);
}

/** Gives `day` one tour through `depots`, cut into about equal routes for a random number of vehicles. */
function divide(draft: Draft, day: number, depots: readonly number[], vehicles: number): Edit[] {
  const { random, space } = draft;
  const slot = day * space.slotsPerDay;
  const order = [...depots];
  shuffle(random, order);
  const ring = shortened(draft, slot, withStops(draft, slot, [], order));
  const turn = vehicles > 1 && random() < 0.5 ? below(random, ring.length) : 0;
  const tour = [...ring.slice(turn), ...ring.slice(0, turn)];
  const cut = (vehicle: number): number => Math.round((tour.length * vehicle) / vehicles);
  const routes = Array.from({ length: vehicles }, (_, vehicle) =>
    shortened(draft, slot, tour.slice(cut(vehicle), cut(vehicle + 1))),
  );
  return setDay(draft, day, routes);
}

/** Visits every depot on a random day. */
export const serveAll: Move = (draft) => {
  const day = below(draft.random, draft.space.days);
  return divide(draft, day, draft.space.depots, 1 + below(draft.random, freeSlotsOn(draft, day).length));
};

/** Divides a day's visits anew among as many vehicles as now, or one more or fewer. */
export const redivideDay = ofOneVisit((draft, { day }) => {
  const routes = routesOn(draft, day);
  const vehicles = Math.min(freeSlotsOn(draft, day).length, routes.length - 1 + below(draft.random, 3));
  return vehicles > 0 ? divide(draft, day, routes.flat(), vehicles) : [];
});

/** Trades all the routes of two days, most often of neighbouring ones. */
export const swapDays = ofOneVisit((draft, { day }) => {
  const { space, random } = draft;
  const other = random() < 0.7 ? day + 2 * below(random, 2) - 1 : below(random, space.days);
  if (other === day || other < 0 || other >= space.days) return [];
  return [...setDay(draft, day, routesOn(draft, other)), ...setDay(draft, other, routesOn(draft, day))];
});

export const repeatDay = ofOneVisit((draft, { day }) => {
  const other = below(draft.random, draft.space.days);
  return other === day ? [] : setDay(draft, other, routesOn(draft, day));
});

export const closeDay = ofOneVisit((draft, { day }) => setDay(draft, day, []));

/** Drives a route on another day, in exchange for that vehicle's route. Stops that are taken there fall away. */
export const moveRoute = ofOneVisit((draft, { day, slot, route }) => {
  const { space, tours, random } = draft;
  const otherDay = below(random, space.days);
  if (otherDay === day) return [];
  const target = anySlotOn(draft, otherDay);
  const fitting = (stops: Route, on: number, into: number): Route =>
    stops.filter((depot) => [NONE, into].includes(tours.slotOf[on * space.siteCount + depot]));
  return [
    [slot, fitting(tours.stops[target], day, slot)],
    [target, fitting(route, otherDay, target)],
  ];
});
