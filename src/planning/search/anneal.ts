import { K } from '../recourse/simplex.js';
import type { Schedule } from '../schedule.js';
import { acceptedRise, pick } from './chance.js';
import type { Draft } from './draft.js';
import { joinVisits, moveRoute, moveStops, splitOrMerge, swapDays, swapVisits } from './route-moves.js';
import { RuinAndRecreate } from './ruin-and-recreate.js';
import { shortenRoute } from './shorten-route.js';

const ROUTE_MOVES = [
  joinVisits,
  joinVisits,
  joinVisits,
  joinVisits,
  moveStops,
  moveStops,
  swapVisits,
  swapVisits,
  splitOrMerge,
  moveRoute,
];
const STEPS_A_ROUND = 50;

export interface Cooling {
  readonly work: number;
  /** Temperatures, in legs. */
  readonly from: number;
  readonly to: number;
}

/** Anneals the draft under its model, and returns the best schedule met with its cost there. */
export function anneal(draft: Draft, cooling: Cooling, leave = false): { schedule: Schedule; cost: number } {
  const { model, tours, budget, random, space } = draft;
  const ruinAndRecreate = new RuinAndRecreate(draft);
  const fullPenalty = model.overloadPenalty;
  const startedAt = budget.work;
  let best = { schedule: tours.schedule(), cost: model.cost(tours) };
  // Passing through overloads is the only way between some tight packings.
  const leastPenalty = Math.min(
    fullPenalty,
    (K.soft * space.legCost) / space.outlook.network.fleet.capacity || fullPenalty,
  );
  model.overloadPenalty = Math.min(fullPenalty, 30 * leastPenalty);

  for (
    let done = 0, round = 0;
    done < 1 && !budget.isSpent;
    done = (budget.work - startedAt) / cooling.work
  ) {
    const temperature = space.legCost * cooling.from * (cooling.to / cooling.from) ** done;
    if (round++ % Math.ceil(space.depotCount / K.opt) === 0) shortenRoutes(draft);
    if (leave && done > 0.3) {
      leave = false;
      best = {
        schedule: tours.schedule(),
        cost: model.baseCost(tours) + fullPenalty * model.totalOverload(tours),
      };
    }
    let cost = model.cost(tours);
    let wasWithinCapacity = false;
    for (let step = 0; step < STEPS_A_ROUND; step++) {
      const draw = random();
      let isAllowed = true;
      if (draw < K.swapDays) isAllowed = draft.edit(swapDays(draft));
      else if (draw < K.plain) isAllowed = draft.edit(pick(random, ROUTE_MOVES)(draft));
      else ruinAndRecreate.apply(K.most);
      const base = isAllowed ? model.baseCost(tours) : Infinity;
      const overload = model.totalOverload(tours);
      if (base + fullPenalty * overload < best.cost - 1e-9)
        best = { schedule: tours.schedule(), cost: base + fullPenalty * overload };
      if (base + model.overloadPenalty * overload < cost + acceptedRise(random, temperature)) {
        cost = base + model.overloadPenalty * overload;
        draft.keep();
      } else {
        draft.undo();
      }
    }
    wasWithinCapacity = model.totalOverload(tours) < 1e-6;
    const penalty = model.overloadPenalty * (wasWithinCapacity ? K.down : K.up);
    model.overloadPenalty = Math.min(fullPenalty, Math.max(leastPenalty, penalty));
  }
  model.overloadPenalty = fullPenalty;
  return best;
}

function shortenRoutes(draft: Draft): void {
  const { space, tours, budget } = draft;
  tours.stops.forEach((route, slot) => {
    if (route.length < 3 || !space.isFree(slot)) return;
    tours.setRoute(slot, shortenRoute(route, space.outlook.days[space.dayOf(slot)].km, space.siteCount));
    budget.add(4 * route.length ** 2);
  });
  draft.keep();
}
