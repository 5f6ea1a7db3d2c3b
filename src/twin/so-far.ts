import { meanOf } from '../demand/law.js';
import { cellOf } from '../network/network.js';
import type { Outlook, WaitingOrder } from '../network/outlook.js';
import { currentCell } from '../network/supersession.js';
import { Amounts } from './amounts.js';
import { correctionsByFacts } from './close-day.js';
import { outlookFor, outlookForOneDay } from './conditions.js';
import type { Loading } from './dispatch.js';
import type { TwinEvent } from './events.js';
import { loadVehicles } from './loading.js';
import { type Morning, morningOf } from './morning.js';
import { operate, type Operations } from './operate.js';
import type { Plan } from './plan.js';
import type { OrderLine } from './policy.js';
import { withArrivalsBooked } from './purchasing/order-book.js';
import { decideOrders } from './purchasing/place-orders.js';
import type { Twin, TwinState } from './state.js';
import type { Correction } from './stock-book.js';
import { asConfirmed } from './visits.js';
import { lastDayOf } from './waiting.js';

/** The open day's books as they stand. */
export interface DaySoFar {
  readonly morning: Morning;
  /** Of that day alone. */
  readonly outlook: Outlook;
  readonly driven: Loading;
  /** `closing.stock` is the stock now. */
  readonly operations: Operations;
  /** Where more has left than the book held. */
  readonly shortfalls: readonly Correction[];
}

/** Books the day's supply, `loading` as confirmed, and the sales and demand that `events` tell of. */
export function daySoFar(
  { network, settings }: Pick<Twin, 'network' | 'settings'>,
  state: TwinState,
  events: readonly TwinEvent[],
  loading: Loading = { routes: [] },
): DaySoFar {
  const morning = morningOf(network, state, events);
  const outlook = outlookForOneDay(network, settings.variant, morning.state);
  const driven = asConfirmed(network, loading, morning.confirmations);
  const operations = operate(
    outlook,
    { ...driven, substitutions: [] },
    morning.demand,
    morning.closed,
    morning,
  );
  return {
    morning,
    outlook,
    driven,
    operations,
    shortfalls: correctionsByFacts(network, morning, operations),
  };
}

/** A waiting order of the open day, with its units that are on the shelf, and those that are only planned to be. */
export type CoveredOrder = WaitingOrder & { readonly atDepot: number; readonly comingToday: number };

/** Who waits now: the soonest lost first, then the most at stake. Stock and `planned` drops go to the oldest. */
export function waitingSoFar(
  { outlook, morning, driven, operations }: DaySoFar,
  planned?: Loading,
): CoveredOrder[] {
  const { network } = outlook;
  const { stock, waiting, expired } = operations.closing;
  const [held, coming] = [new Amounts(), new Amounts()];
  for (const { cell } of [...expired, ...waiting]) held.set(cell, stock[cell]);
  const booked = new Set([
    ...morning.confirmations.keys(),
    ...driven.routes.flat().map(({ depot }) => depot),
  ]);
  for (const { depot, drop } of planned?.routes.flat() ?? []) {
    if (booked.has(depot)) continue;
    for (const { part, quantity } of drop)
      coming.add(currentCell(network, cellOf(network, depot, part)), quantity);
  }
  const atStake = ({ cell, units }: WaitingOrder): number => units * network.lostSaleCost[cell];
  return [...expired, ...waiting]
    .map((order) => {
      const atDepot = held.take(order.cell, order.units);
      return { ...order, atDepot, comingToday: coming.take(order.cell, order.units - atDepot) };
    })
    .sort((a, b) => lastDayOf(network, a) - lastDayOf(network, b) || atStake(b) - atStake(a));
}

/** The state that closing now would leave, if the depots that have been silent today sell their mean. */
function eveningSoFar({ morning, outlook, operations }: DaySoFar): TwinState {
  const { network } = outlook;
  const stock = [...operations.closing.stock];
  for (const depot of morning.notReported) {
    for (let cell = cellOf(network, depot, 0); cell < cellOf(network, depot + 1, 0); cell++)
      stock[cell] = Math.max(0, stock[cell] - Math.round(meanOf(outlook.days[0].demand[cell])));
  }
  const { waiting } = operations.closing;
  return { ...withArrivalsBooked(network, morning.state), day: morning.day, stock, waiting };
}

/** What the open day's close is likely to call for. */
export interface Evening {
  /** Provisional loads for the plan's second day. */
  readonly loading: Loading;
  /** What to order from the suppliers that take orders today. */
  readonly proposals: readonly OrderLine[];
}

export async function lookToEvening(
  twin: Twin,
  state: TwinState,
  events: readonly TwinEvent[],
  plan: Plan,
  today: Loading,
): Promise<Evening> {
  const { network, settings, policy } = twin;
  const drives = Boolean(plan.days[1]?.length);
  if (!drives && network.suppliers.length === 0) return { loading: { routes: [] }, proposals: [] };
  const evening = eveningSoFar(daySoFar(twin, state, events, today));
  const rest = { ...plan, firstDay: evening.day + 1, days: plan.days.slice(1) };
  const known = { state: evening, orders: null };
  return {
    loading: drives
      ? await loadVehicles(policy, outlookFor(network, settings.variant, evening), rest, known)
      : { routes: [] },
    proposals: await decideOrders(twin, evening, plan),
  };
}
