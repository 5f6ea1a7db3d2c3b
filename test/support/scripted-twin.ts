import { closeDay } from '../../src/twin/close-day.js';
import { parseEvent } from '../../src/twin/events.js';
import { parseSettings } from '../../src/twin/settings.js';
import { initialState } from '../../src/twin/state.js';
import { tinyNetwork } from './tiny-network.js';

/** Indices in the tiny network. */
export const [W, A, B] = [0, 1, 2];
export const [PAD, COPY] = [0, 1];

/** `stop(A, { [PAD]: 2 }, { [COPY]: 1 })` drops two pads at A and picks up one copy. */
export function stop(depot, drop = {}, pickUp = {}) {
  const lines = (units) =>
    Object.entries(units).map(([part, quantity]) => ({ part: Number(part), quantity }));
  return { depot, drop: lines(drop), pickUp: lines(pickUp) };
}

let events = 0;
export const event = (day, type, fields = {}) =>
  parseEvent({ version: 1, id: `e${String(++events).padStart(5, '0')}`, twin: 't', day, type, ...fields });

export const lines = (units) => Object.entries(units).map(([part, quantity]) => ({ part, quantity }));
export const report = (day, depot, units = {}) =>
  event(day, 'demand.reported', { depot, lines: lines(units) });

/** Closes one day of the tiny network with the given loads, whatever they are. */
export function closeWith({
  routes = [],
  events = [],
  network = tinyNetwork(),
  state,
  settings,
  substitute,
}) {
  const start = state ?? initialState(network);
  const plan = { firstDay: start.day + 1, days: [routes.map((route) => route.map(({ depot }) => depot))] };
  const policy = { name: 'scripted', plan: () => plan, load: () => routes, substitute };
  return closeDay({ network, settings: parseSettings(settings), policy }, start, plan, events);
}
