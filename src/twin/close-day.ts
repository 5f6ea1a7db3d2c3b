import type { Costs } from '../network/costs.js';
import type { Network } from '../network/network.js';
import type { Outlook } from '../network/outlook.js';
import { BrokenRule } from './broken-rule.js';
import { MAX_DAYS_LATE } from './check-event.js';
import { demandFactors, outlookFor } from './conditions.js';
import { sellOwnStock, substituteWhereCheaper } from './counter.js';
import type { Dispatch, LoadedRoute, PartQuantity, Substitution } from './dispatch.js';
import { drive, type DrivenRoute } from './drive.js';
import { enforceRoutes } from './enforce.js';
import type { TwinEvent } from './events.js';
import { learnFrom } from './learning.js';
import { explainLostSales, type LostSale } from './lost-sales.js';
import { type Morning, openDay } from './morning.js';
import { operate, servableOrders } from './operate.js';
import type { Plan } from './plan.js';
import type { Policy } from './policy.js';
import type { Twin, TwinState } from './state.js';
import type { Correction } from './stock-book.js';
import { type DayTallies, tallyDay } from './tally-day.js';

/** What happened on one day. Survives a trip through JSON. */
export interface DayRecord {
  readonly day: number;
  readonly supply: readonly PartQuantity[];
  readonly routes: readonly DrivenRoute[];
  readonly demand: readonly (PartQuantity & { readonly depot: number })[];
  readonly substitutions: readonly Substitution[];
  readonly lostSales: readonly LostSale[];
  readonly notReported: readonly number[];
  readonly corrections: readonly Correction[];
  readonly cost: Costs;
}

export interface ClosedDay {
  readonly state: TwinState;
  readonly record: DayRecord;
  readonly tallies: DayTallies;
}

/**
 * Closes the day after `state`'s: applies the events not yet applied, has the policy load `plan`'s committed
 * routes, and settles. Simulations, stress tests and the live service all close their days here.
 */
export async function closeDay(
  twin: Twin,
  state: TwinState,
  plan: Plan,
  events: readonly TwinEvent[],
): Promise<ClosedDay> {
  const morning = openDay(twin.network, state, events);
  const outlook = outlookFor(twin.network, twin.settings.variant, morning.state);
  const orders = servableOrders(twin.network, morning.demand, morning.closed);
  return settle(twin, morning, outlook, await decideDispatch(twin.policy, outlook, plan, orders));
}

/** Closes a day again with the decisions that `record` holds, asking no policy. */
export function replayDay(
  twin: Pick<Twin, 'network' | 'settings'>,
  state: TwinState,
  events: readonly TwinEvent[],
  record: Pick<DayRecord, 'routes' | 'substitutions'>,
): ClosedDay {
  const morning = openDay(twin.network, state, events);
  const outlook = outlookFor(twin.network, twin.settings.variant, morning.state);
  const routes = record.routes.map(({ stops }) => stops);
  return settle(twin, morning, outlook, { routes, substitutions: record.substitutions });
}

/** The policy's decisions for the outlook's first day. It sees `orders` only when the timing lets it. */
export async function decideDispatch(
  policy: Policy,
  outlook: Outlook,
  plan: Plan,
  orders: Float64Array,
): Promise<Dispatch> {
  const knownOrders = outlook.network.timing === 'orders-first' ? orders.slice() : null;
  const routes = await loadRoutes(policy, outlook, plan, knownOrders);
  const counters = sellOwnStock(drive(outlook, routes).stock, orders);
  const substitutions =
    policy.substitute?.(outlook, plan, counters) ?? substituteWhereCheaper(outlook, counters);
  return { routes, substitutions };
}

/** The policy's loads for the committed routes, as far as the day's news still lets them be driven. */
export async function loadRoutes(
  policy: Policy,
  outlook: Outlook,
  plan: Plan,
  orders: Float64Array | null,
): Promise<LoadedRoute[]> {
  const committed = enforceRoutes(outlook.network, outlook.days[0], plan.days[0] ?? []);
  const loaded = await policy.load(outlook, { ...plan, days: [committed, ...plan.days.slice(1)] }, orders);
  const visited = loaded.map((route) => route.map(({ depot }) => depot));
  if (JSON.stringify(visited) !== JSON.stringify(committed)) {
    throw new BrokenRule(outlook.firstDay, 'the loads do not follow the committed routes stop for stop');
  }
  return loaded;
}

function settle(
  { network, settings }: Pick<Twin, 'network' | 'settings'>,
  { day, state, demand, closed, notReported, corrections }: Morning,
  outlook: Outlook,
  dispatch: Dispatch,
): ClosedDay {
  const operations = operate(outlook, dispatch, demand, closed);
  const { deliveries, closing, cost } = operations;
  const learning = learnFrom(network, settings.learning, state.learning, {
    day,
    demand,
    unobserved: [...closed, ...notReported],
    factors: demandFactors(network, state.disruptions, day),
  });
  return {
    state: withoutThePast({ ...state, day, stock: [...closing.stock], learning }),
    record: {
      day,
      supply: nonZero(network, outlook.days[0].supply).map(({ part, quantity }) => ({ part, quantity })),
      routes: deliveries.routes,
      demand: nonZero(network, demand),
      substitutions: dispatch.substitutions,
      lostSales: explainLostSales(outlook, deliveries, closing.unmet, closed),
      notReported,
      corrections,
      cost,
    },
    tallies: tallyDay(outlook, demand, dispatch.substitutions, operations),
  };
}

function nonZero({ partCount }: Network, byCell: Float64Array): DayRecord['demand'] {
  const lines: DayRecord['demand'][number][] = [];
  byCell.forEach((quantity, cell) => {
    if (quantity > 0) lines.push({ depot: Math.floor(cell / partCount), part: cell % partCount, quantity });
  });
  return lines;
}

/** Forgets what no event can still refer to, so that the state does not grow with the twin's age. */
function withoutThePast(state: TwinState): TwinState {
  const isRecent = (day: number): boolean => day > state.day - MAX_DAYS_LATE;
  return {
    ...state,
    disruptions: state.disruptions.filter(({ toDay }) => toDay > state.day),
    supplyChanges: state.supplyChanges.filter(({ day }) => isRecent(day)),
    countedOn: Object.fromEntries(Object.entries(state.countedOn).filter(([, day]) => isRecent(day))),
    instructions: state.instructions.filter(({ day }) => day > state.day),
  };
}
